// A workspace's settings, and what they are in a clear workspace of each dialect.
import type { Settings } from '../values/settings.ts';
import type { Dialect } from './dialect.ts';

export const MIN_WIDTH = 30;
export const MAX_WIDTH = 390;
export const DEFAULT_WIDTH = 120;
/** The largest origin, which keeps every index within the integer kind. */
export const LARGEST_ORIGIN = 1_000_000;

export const originRange = ({ takesAnyOrigin }: Dialect): [least: number, most: number] =>
  takesAnyOrigin ? [-LARGEST_ORIGIN, LARGEST_ORIGIN] : [0, 1];

/** The settings that belong to a workspace and are saved with it. */
export interface WorkspaceSettings extends Settings {
  dialect: Dialect;
  /** ⎕LX, ⎕TRAP, ⎕ERROR, ⎕SF, ⎕TIMELIMIT and ⎕AUS. */
  latent: string;
  trap: string;
  error: string;
  inputPrompt: string;
  timeLimit: number;
  autosave: number;
  /** )ECHO: whether an error report shows the line. */
  echo: boolean;
  mode: 'KEYWORD' | 'ESCAPE';
  /** The last fuzz that 6⌶ was given, since the tolerance cannot tell the largest ones apart. */
  fuzz?: number;
}

export const MOST_TOLERANCE = 1e-8;
/** APL\360's fuzz is a mask of the low bits that comparison ignores. Ten bits are a tolerance of 1E¯13. */
const TOLERANCE_OF_ONE_BIT = 1e-13 / 1024;

export const toleranceOfFuzz = (mask: number): number =>
  mask === 0 ? 0 : Math.min((mask + 1) * TOLERANCE_OF_ONE_BIT, MOST_TOLERANCE);

export const fuzzOf = ({ fuzz, tolerance }: WorkspaceSettings): number =>
  fuzz !== undefined && toleranceOfFuzz(fuzz) === tolerance
    ? fuzz
    : Math.max(0, Math.round(tolerance / TOLERANCE_OF_ONE_BIT) - 1);

export function clearSettings(dialect: Dialect, width = DEFAULT_WIDTH): WorkspaceSettings {
  return {
    dialect,
    origin: dialect.origin,
    tolerance: dialect.tolerance,
    digits: 10,
    width: Math.min(Math.max(width, MIN_WIDTH), MAX_WIDTH),
    link: dialect.random.seed,
    latent: '',
    trap: '',
    error: '',
    inputPrompt: '⎕:\r\n      ',
    timeLimit: 0,
    autosave: 0,
    echo: true,
    mode: 'KEYWORD',
  };
}

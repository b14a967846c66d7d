// A workspace's settings, and what they are in a clear workspace of each dialect.
import type { Settings } from '../values/settings.ts';
import type { Dialect } from './dialect.ts';

export const MIN_WIDTH = 30;
export const MAX_WIDTH = 390;
export const DEFAULT_WIDTH = 120;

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
}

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

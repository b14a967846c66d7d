// )INPUT and )OUTPUT: a file in place of the keyboard, or of the paper. They outlast )CLEAR and )LOAD.
import { decodeMnemonics, encodeMnemonics } from '../characters/mnemonics.ts';
import { errorMessage } from '../dialects/dialect.ts';
import { AplError, fail } from '../errors/errors.ts';
import type { Context } from '../machine/context.ts';
import type { Redirection } from '../machine/open-files.ts';
import { readLine, writeText } from './ascii.ts';
import { assignmentOf } from './assignment.ts';
import { closeChannel, openedFor } from './channels.ts';
import { DEVICES } from './devices.ts';
import { parseFileName, prefixesFor } from './names.ts';

type Way = 'input' | 'output';

/** Does a transfer. On an error, it ends that redirection and tells the terminal why. */
function orRevert<Result>(way: Way, context: Context, transfer: () => Result): Result | undefined {
  try {
    return transfer();
  } catch (error) {
    if (!(error instanceof AplError)) throw error;
    stop(way, context);
    context.host.print(`${errorMessage(error, context.settings.dialect)}\n`);
    return undefined;
  }
}

function stop(way: Way, context: Context): void {
  const redirection = context.files[way];
  context.files[way] = undefined;
  if (redirection) orRevert(way, context, () => closeChannel(redirection, context));
}

function chooseTerminalSet(set: string | undefined, context: Context): void {
  context.files.terminalSet = set === 'APL' || set === 'TTY' ? set : undefined;
  context.sendPreferences();
}

export function redirect(way: Way, argument: string, context: Context): void {
  const { user, terminal } = context.host;
  const parsed = parseFileName(argument, prefixesFor(context));
  const [set, ...more] = parsed.switches;
  if (more.length > 0 || ![undefined, 'APL', 'TTY'].includes(set)) fail('PARAMETER');
  const isTerminal = argument.split('/')[0].trim() === '' || parsed.device === 'TTY';
  if (way === 'output') chooseTerminalSet(isTerminal ? set : undefined, context);
  if (isTerminal) return stop(way, context);

  const assignment = assignmentOf(parsed, 'AS', user, way.toUpperCase());
  const redirection: Redirection = {
    assignment,
    aplCharacters: set ? set === 'APL' : terminal.hasAplCharacters,
    byStranger: context.stranger !== undefined && !context.typed,
  };
  // The file that is being written may be the one that is named again.
  if (way === 'output') stop(way, context);
  openedFor(redirection, way === 'input' ? 'read' : 'write', context);
  stop(way, context);
  context.files[way] = redirection;
}

/** The next line of )INPUT. At the end of the file, input goes back to the terminal. */
export function redirectedLine(context: Context): string | undefined {
  const { input } = context.files;
  if (!input) return undefined;
  const line = orRevert('input', context, () => readLine(input, context));
  if (line === undefined) stop('input', context);
  return line === undefined || input.aplCharacters ? line : decodeMnemonics(line);
}

/** Sends text where )OUTPUT says. Returns false if it is left for the terminal to print in its usual way. */
export function redirectOutput(text: string, context: Context): boolean {
  const { files, host, settings } = context;
  if (files.terminalSet !== 'TTY' || !host.terminal.hasAplCharacters) return writeToFile(text, context);
  host.print(encodeMnemonics(text, settings.mode));
  return true;
}

/** Writes text to the )OUTPUT file, if any, and says whether it did. */
function writeToFile(text: string, context: Context): boolean {
  const { output } = context.files;
  if (!output) return false;
  orRevert('output', context, () => writeText(output, text, !output.aplCharacters, context));
  return context.files.output !== undefined;
}

/** Copies input, typed or from )INPUT, to the output file, so that the file reads like the terminal's paper. */
export function echoTyped(prompt: string, line: string, context: Context): void {
  writeToFile(`${prompt.replaceAll('\r\n', '\n')}${withoutKeys(line)}\n`, context);
}

/**
 * A key or password in a command: what follows a colon that ends no device's name, or a hyphen, or )PASSWORD.
 */
const SECRET = new RegExp(
  String.raw`(?<!^\s*\)\s*[A-Z]+\s+(?:[\dE]+\s+)*(?:${DEVICES})):\s*\S+|-\S+|(?<=^\s*\)\s*PAS\w*\s+)\S+`,
  'gi',
);

/** The line without any key or password, which must never be stored as typed. */
export function withoutKeys(line: string): string {
  if (!/^\s*\)/.test(line) || /^\s*\)\s*(MSG|OPR|PA\b|HI)/i.test(line)) return line;
  if (/^\s*\)\s*\d/.test(line)) return line.replace(/(?<=\d)\D.*/s, '');
  return line.replace(SECRET, '');
}

export const isInputRedirected = ({ files }: Context): boolean => files.input !== undefined;
export const stopInput = (context: Context): void => stop('input', context);
export const stopOutput = (context: Context): void => stop('output', context);

export function outputHasAplCharacters({ files, host }: Context): boolean {
  const atTerminal = files.terminalSet ? files.terminalSet === 'APL' : host.terminal.hasAplCharacters;
  return files.output?.aplCharacters ?? atTerminal;
}

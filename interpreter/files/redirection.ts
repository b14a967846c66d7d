// )INPUT and )OUTPUT: a file in place of the keyboard, or of the paper. They outlast )CLEAR and )LOAD.
import { decodeMnemonics } from '../characters/mnemonics.ts';
import { errorMessage } from '../dialects/dialect.ts';
import { AplError, fail } from '../errors/errors.ts';
import type { Context } from '../machine/context.ts';
import type { Redirection } from '../machine/open-files.ts';
import { readLine, writeText } from './ascii.ts';
import { assignmentOf } from './assignment.ts';
import { closeChannel, openedFor } from './channels.ts';
import { parseFileName } from './names.ts';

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

export function redirect(way: Way, argument: string, context: Context): void {
  const { user, terminal } = context.host;
  const parsed = parseFileName(argument);
  const [set, ...more] = parsed.switches;
  if (more.length > 0 || ![undefined, 'APL', 'TTY'].includes(set)) fail('PARAMETER');
  if (argument.split('/')[0].trim() === '' || parsed.device === 'TTY') return stop(way, context);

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

/**
 * Writes text to the )OUTPUT file, if any. Returns true if it did, so that the terminal should not get the
 * text.
 */
export function redirectOutput(text: string, context: Context): boolean {
  const { output } = context.files;
  if (!output) return false;
  orRevert('output', context, () => writeText(output, text, !output.aplCharacters, context));
  return context.files.output !== undefined;
}

/** Copies typed input to the output file, so that the file reads like the terminal's paper. */
export function echoTyped(prompt: string, line: string, context: Context): void {
  redirectOutput(`${prompt.replaceAll('\r\n', '\n')}${withoutKeys(line)}\n`, context);
}

/**
 * A key or password in a command: what follows a colon that ends no device's name, or a hyphen, or )PASSWORD.
 */
const SECRET =
  /(?<!^\s*\)\s*[A-Z]+\s+(?:[\dE]+\s+)*(?:DSK|SYS|TTY|LPT|MTA\d*|LIB\d+)):\s*\S+|-\S+|(?<=^\s*\)\s*PAS\w*\s+)\S+/gi;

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
  return files.output?.aplCharacters ?? host.terminal.hasAplCharacters;
}

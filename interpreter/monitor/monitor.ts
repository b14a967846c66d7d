// The small monitor behind )MON, )E and ⌶E. It knows the libraries and nothing of the host.
import { withoutControls } from '../characters/codes.ts';
import { decDate, decTime } from '../dialects/replies.ts';
import { AplError, fail } from '../errors/errors.ts';
import { readLine, writeText } from '../files/ascii.ts';
import { assignmentOf } from '../files/assignment.ts';
import { abandonOnFailure, closeChannel, ORGANISATIONS } from '../files/channels.ts';
import { renameWithConsent, requireConsent } from '../files/consent.ts';
import { blocksOf, matching, styleOf, tabulated } from '../files/listing.ts';
import {
  type FileName,
  fullName,
  hasWildcard,
  parseFileName,
  parsePattern,
  placeFor,
  prefixesFor,
} from '../files/names.ts';
import type { ServerCommand } from '../host/pause.ts';
import type { Listing } from '../host/storage.ts';
import type { Context } from '../machine/context.ts';
import type { Channel } from '../machine/open-files.ts';
import { charge } from '../values/budget.ts';
import { define, information, translate } from './directories.ts';

export const MONITOR_PROMPT = '@';

/** What the session does after a command: stay in the monitor, go back to APL, or sign off. */
export type NextStep = 'stay' | 'continue' | 'logout';

interface MonitorCommand {
  readonly syntax: string;
  readonly help: string;
  readonly run?: (argument: string, context: Context) => void;
  readonly nextStep?: NextStep;
  /** It came after release 1.0, and takes no abbreviation from an older command. */
  readonly added?: true;
}

/** Parses a file pattern, which must be in the user's own library, even for an operator. */
function ownPattern(text: string, context: Context): FileName {
  const { host } = context;
  const parsed = parsePattern(text, prefixesFor(context));
  return (parsed.library ?? host.user.account) === host.user.account ? parsed : fail('IMPROPER_LIBRARY');
}

function entriesLike({ name = '*', extension = '*' }: FileName, { host }: Context): Listing[] {
  return matching(host.storage.list(host.user.account, false), name, extension);
}

/** The files that a name stands for. A name with no extension will do where only one file has it. */
function filesNamed(parsed: FileName, context: Context): Listing[] {
  if (parsed.name === undefined || parsed.switches.length > 0) fail('PARAMETER');
  const entries = entriesLike(parsed, context);
  if (entries.length === 0) fail('FILE_NOT_FOUND');
  if (entries.length > 1 && !hasWildcard(parsed))
    fail('PARAMETER', `(${entries.map(fullName).join(' OR ')})`);
  return entries;
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 'S'}`;

function directory(argument: string, context: Context): void {
  const parsed = ownPattern(argument, context);
  const style = styleOf(['L', ...parsed.switches]);
  const entries = entriesLike(parsed, context);
  const { headings, lines } = tabulated(entries, style, context.host, fullName);
  const blocks = entries.reduce((sum, entry) => sum + blocksOf(entry), 0);
  const total = `TOTAL OF ${counted(blocks, 'BLOCK')} IN ${counted(entries.length, 'FILE')}`;
  for (const line of entries.length > 0 ? [...headings, ...lines, total] : [total])
    context.printer.line(line);
}

function onChannel(parsed: FileName, context: Context, use: (channel: Channel) => void): void {
  const channel = { assignment: assignmentOf(parsed, 'AS', context.host.user) };
  try {
    use(channel);
  } finally {
    closeChannel(channel, context);
  }
}

function eachLine(argument: string, context: Context, use: (line: string) => void): void {
  const parsed = ownPattern(argument, context);
  const text = { ...parsed, extension: parsed.extension ?? ORGANISATIONS.AS.extension };
  const files = filesNamed(entriesLike(text, context).length > 0 ? text : parsed, context);
  for (const { name, extension } of files) {
    onChannel({ ...parsed, name, extension }, context, (channel) => {
      for (let line; (line = readLine(channel, context)) !== undefined;) use(line);
    });
  }
}

/** TYPE: shows a file without its control characters, since other users may have been allowed to write it. */
function type(argument: string, context: Context): void {
  eachLine(argument, context, (line) =>
    context.printer.line(line.split('\t').map(withoutControls).join('\t')),
  );
}

/** PRINT: sends files to LPT: in one write, so that the printer gets all of the text or none. */
function print(argument: string, context: Context): void {
  let text = '';
  eachLine(argument, context, (line) => {
    charge(32 + 2 * line.length);
    text += `${line}\n`;
  });
  onChannel(parseFileName('LPT:'), context, (spool) =>
    abandonOnFailure(spool, context, () => writeText(spool, text, false, context)),
  );
}

function remove(argument: string, context: Context): void {
  const entries = filesNamed(ownPattern(argument, context), context);
  requireConsent('DROP', entries, context);
  context.host.storage.drop(entries, false);
  for (const entry of entries) context.printer.line(`${fullName(entry)} DELETED`);
}

/** RENAME, in either form: TOPS-20's `OLD NEW` or TOPS-10's `NEW=OLD`. */
function rename(argument: string, context: Context): void {
  const names = argument.includes('=') ? argument.split('=').reverse() : argument.split(/\s+(?!<)/);
  if (names.length !== 2) fail('PARAMETER');
  const [old, renamed] = names.map((name) => ownPattern(name, context));
  const [from] = hasWildcard(old) ? fail('PARAMETER') : filesNamed(old, context);
  const to = placeFor(renamed, from);
  renameWithConsent(from, to, renamed.protection, context);
  context.printer.line(`${fullName(from)} RENAMED ${fullName(to)}`);
}

function protect(argument: string, context: Context): void {
  const parsed = ownPattern(argument.replace(/\s+([0-7]{1,3})$/, '<$1>'), context);
  const protection = parsed.protection ?? fail('PARAMETER');
  const entries = filesNamed(parsed, context);
  requireConsent('CHANGE THE PROTECTION OF', entries, context);
  for (const entry of entries) {
    context.host.storage.rename(entry, entry, protection);
    context.printer.line(`${fullName(entry)} PROTECTED`);
  }
}

function askServer(name: ServerCommand, argument: string, context: Context): void {
  const { lines = [] } = context.ask({ kind: 'command', name, argument, typed: context.typed });
  for (const line of lines) context.printer.line(line);
}

function daytime(_: string, { host, printer }: Context): void {
  const now = host.momentOf(host.now());
  printer.line(`${decDate(now)} ${decTime(now)}`);
}

function help(_: string, { printer }: Context): void {
  for (const [name, command] of Object.entries(COMMANDS)) {
    printer.line(`${`${name} ${command.syntax}`.padEnd(22)}${command.help}`);
  }
}

const COMMANDS: Record<string, MonitorCommand> = {
  CONTINUE: { syntax: '', help: 'GO BACK TO APL', nextStep: 'continue' },
  DAYTIME: { syntax: '', help: 'THE DATE AND TIME', run: daytime },
  DEFINE: { syntax: 'NAME: [1002]', help: 'GIVE A LIBRARY A LOGICAL NAME', run: define, added: true },
  DELETE: { syntax: 'NAME', help: 'DELETE FILES; * MATCHES ANY NAME', run: remove },
  DIRECTORY: { syntax: '[NAME]', help: 'LIST YOUR WORKSPACES AND FILES', run: directory },
  HELP: { syntax: '', help: 'THIS LIST', run: help },
  INFORMATION: { syntax: 'LOGICAL', help: 'LIST THE LOGICAL NAMES', run: information, added: true },
  LOGOUT: { syntax: '', help: 'SIGN OFF', nextStep: 'logout' },
  PRINT: { syntax: 'NAME', help: 'SEND AN ASCII FILE TO LPT:', run: print },
  PROTECT: { syntax: 'NAME<055>', help: 'SET WHAT YOU, YOUR PROJECT AND OTHERS MAY DO', run: protect },
  REENTER: { syntax: '', help: 'GO BACK TO APL', nextStep: 'continue' },
  RENAME: { syntax: 'OLD NEW', help: 'RENAME A WORKSPACE OR FILE', run: rename },
  SEND: {
    syntax: 'PORT TEXT',
    help: 'SEND A MESSAGE',
    run: (text, context) => askServer('MSGN', text, context),
  },
  SYSTAT: { syntax: '', help: 'WHO IS SIGNED ON', run: (_, context) => askServer('PORTS', '', context) },
  TRANSLATE: { syntax: 'ACCOUNT', help: 'AN ACCOUNT AS AN OCTAL PAIR, OR BACK', run: translate, added: true },
  TYPE: { syntax: 'NAME', help: 'PRINT AN ASCII FILE', run: type },
};

/**
 * Runs one line of the monitor. Any beginning that only one command has will do for its name. Faults are
 * reported, and not thrown.
 */
export function monitorLine(line: string, context: Context): NextStep {
  const [, word, argument] = /^(\S*)\s*(.*)$/s.exec(line.trim()) ?? [];
  if (!word) return 'stay';
  const fitting = Object.keys(COMMANDS).filter((name) => name.startsWith(word.toUpperCase()));
  const older = fitting.filter((name) => !COMMANDS[name].added);
  const names = older.length > 0 ? older : fitting;
  if (names.length !== 1) {
    context.printer.line(
      names.length > 1 ? `?AMBIGUOUS: ${names.join(' OR ')}` : '?UNRECOGNIZED COMMAND; TRY HELP',
    );
    return 'stay';
  }
  const { run, nextStep = 'stay' } = COMMANDS[names[0]];
  try {
    run?.(argument, context);
  } catch (error) {
    if (!(error instanceof AplError) || error.kind === 'ATTENTION') throw error;
    context.printer.line(`?${error.kind === 'FILE_NOT_FOUND' ? 'FILE NOT FOUND' : error.message}`);
  }
  return nextStep;
}

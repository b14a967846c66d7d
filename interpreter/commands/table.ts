// Every system command: its name, syntax, help, and who may use it.
import { SYSTEM_LIBRARY } from '../dialects/replies.ts';
import * as files from '../files/commands.ts';
import { help } from '../help/help.ts';
import type { ServerCommand } from '../host/pause.ts';
import { type Action, withoutArgument } from './arguments.ts';
import * as contents from './contents.ts';
import { copy } from './copying.ts';
import * as environment from './environment.ts';
import { identify, password } from './identity.ts';
import { charge, signOff } from './leaving.ts';
import { clear, load, runProgram } from './loading.ts';
import * as multics from './multics.ts';
import { save } from './saving.ts';
import { stateIndicator } from './state-indicator.ts';

export interface Command {
  readonly name: string;
  /** What follows the name. Brackets mark what may be left out. */
  readonly syntax: string;
  readonly help: string;
  readonly act: Action;
  /** An operator's commands work from the keyboard only, and to anyone else do not exist. */
  readonly operator?: true;
  readonly notInDefinition?: true;
  /**
   * The command is in neither IBM's manual nor DEC's, so it gives way where an abbreviation fits one of
   * theirs too.
   */
  readonly added?: true;
}

type Row = readonly [name: string, syntax: string, help: string, act?: Action, also?: Partial<Command>];

const closed = { notInDefinition: true } as const;
const added = { added: true } as const;
const operator = { operator: true } as const;

/** The action of a row that has none of its own: it passes the command to the server. */
const askServer =
  (name: ServerCommand): Action =>
  (argument, machine) =>
    machine.output.list(machine.ask({ kind: 'command', name, argument, typed: machine.typed }).lines ?? []);

// prettier-ignore
const ROWS: Record<string, readonly Row[]> = {
  'Workspaces': [
    ['CLEAR', '', 'Replaces the active workspace with an empty one, and closes all files.', clear],
    ['WSID', '[name] [-password]', 'Tells or changes the name of the active workspace.', identify],
    ['SAVE', '[name] [-password]', 'Stores the active workspace. It replaces a stored one only if that is the name it has already.', save, closed],
    ['LOAD', 'name [-password]', 'Replaces the active workspace with a stored one, and runs its ⎕LX.', load],
    ['COPY', 'name [-password] [objects]', 'Copies global objects, or all, from a stored workspace.', copy(false)],
    ['PCOPY', 'name [-password] [objects]', 'Copies, but replaces nothing that is already here.', copy(true)],
    ['LIB', '[library or name] [/switches]', 'Lists workspaces or files. A name may hold * and ?.', files.lib],
    ['DROP', 'name [/switches]', 'Deletes stored workspaces or files. A name may hold * and ?.', files.drop],
    ['PASSWORD', '[-password]', 'Tells or changes the password that the next )SAVE sets. A hyphen alone is none.', password],
    ['SEAL', '[ON|OFF]', 'With the seal on, only you can copy from the workspace or take the seal off.', environment.seal],
    ['OWNER', '', 'Tells when, by whom and where the workspace was created.', environment.owner],
    ['SIZE', '', 'Tells the size of the workspace in memory and on disk, in pages of 2,048 bytes.', environment.size],
    ['MAXCORE', '[pages]', 'Tells or changes how large the workspace may grow, within what the account allows.', environment.maxCore],
    ['MINCORE', '[pages]', 'Tells or changes the least size that the workspace counts as.', environment.minCore],
    ['SYMBOLS', '[n]', 'Tells the size of the symbol table, or in a clear workspace changes it. The table never fills.', environment.symbols, { ...closed, ...added }],
    ['TIME', '', 'Tells the connect and CPU time spent in this workspace.', environment.time],
    ['VERSION', '', 'Tells the release that last saved the workspace.', environment.version],
  ],
  'Names': [
    ['FNS', '[letter]', 'Lists the global functions, from a letter on.', contents.listNames('function')],
    ['VARS', '[letter]', 'Lists the global variables, from a letter on.', contents.listNames('variable')],
    ['GRPS', '[letter]', 'Lists the groups, from a letter on.', contents.listNames('group')],
    ['GROUP', 'name [members]', 'Makes a group. Its own name among the members adds to it; no members disperses it.', contents.group],
    ['GRP', 'name', 'Lists the members of a group.', contents.members],
    ['ERASE', 'names', 'Erases global objects, and the members of groups.', contents.erase],
    ['SI', '', 'Lists the functions that are active, the latest first. A star marks a suspended one.', stateIndicator(false)],
    ['SIV', '', 'Like )SI, with the local names of each.', stateIndicator(true)],
  ],
  'Settings': [
    ['DIALECT', '[APLSF|TOPS20|APL360|GENERAL]', 'Tells or changes the dialect, of this workspace and of each )CLEAR.', environment.dialect, added],
    ['ORIGIN', '[n]', 'Tells or changes the index origin, ⎕IO: 0 or 1, or in GENERAL any whole number.', environment.origin],
    ['DIGITS', '[n]', 'Tells or changes how many significant digits are shown, ⎕PP.', environment.digits],
    ['WIDTH', '[n]', 'Tells or changes the width of the page, ⎕PW.', environment.width],
    ['ECHO', '[ON|OFF]', 'Whether an error report shows the line. OFF also silences errors under ∊.', environment.echo],
    ['EDIT', '[APL|MULTICS]', 'Chooses the del editor or edm for function definition.', multics.edit, added],
  ],
  'The terminal': [
    ['HELP', '[subject]', 'Explains a symbol, a system name, a command or a topic. Alone, it lists the topics.', (subject, machine) => help(subject, machine, COMMAND_GROUPS), added],
    ['KEYS', '', 'Draws where the glyphs are on this terminal.', undefined, added],
    ['TERMINAL', '[designator]', 'Tells or changes the kind of terminal.', undefined, added],
    ['MODE', '[KEYWORD|ESCAPE]', 'How a TTY prints glyphs: as .RO, or as @R.', environment.mode],
    ['TABS', '[n]', 'Tells or changes the distance between the tab stops that output may use. 0 is none.', environment.tabs],
    ['SPEED', '[baud]', 'Paces output like a real line: 134 is a 2741, and 0 is off.', undefined, added],
    ['BLOT', '[length]', 'Types a blot, to type a secret over.'],
  ],
  'Files': [
    ['CREATE', 'records name [-password] [blocking]', 'Makes a direct-access file.', files.create],
    ['INPUT', '[file] [/APL|/TTY]', 'Takes lines from an ASCII file in place of the keyboard.', files.input],
    ['OUTPUT', '[file] [/APL|/TTY]', 'Sends what would be printed to an ASCII file. Alone, it stops.', files.output],
    ['OUT', '[file] [/APL|/TTY]', 'Like )OUTPUT, but it says where the output is going.', files.out, added],
  ],
  'Other people': [
    ['PORTS', '[code]', 'Lists who is signed on: the port, and a code of three letters from the name. With a code, only those who have it.'],
    ['MSG', 'port|OPR text', 'Sends a message, and locks the keyboard until a reply or ATTN.'],
    ['MSGN', 'port|OPR text', 'Sends a message that expects no reply.'],
    ['OPR', 'text', 'Sends a message to the operator, and waits for a reply or ATTN.'],
    ['OPRN', 'text', 'Sends the operator a message that expects no reply.'],
  ],
  'Running and leaving': [
    ['R', 'name', 'Runs a workspace of library 1 in place of the active one.', runProgram(SYSTEM_LIBRARY, false)],
    ['RUN', 'name', 'Runs a workspace of your own in place of the active one.', runProgram(undefined, false)],
    ['C', 'name', 'Runs a workspace of library 1, and then comes back to this one.', runProgram(SYSTEM_LIBRARY, true), closed],
    ['CALL', 'name', 'Runs a workspace of your own, and then comes back to this one.', runProgram(undefined, true), closed],
    ['MON', '', 'Goes to the monitor. There, HELP lists its commands and CONTINUE comes back.', multics.monitor],
    ['E', 'line', 'Passes one line to the monitor. )E APL begins another APL, until )Q.', multics.passToMonitor, added],
    ['Q', '', 'Ends the innermost ⌶APL or )E APL. Outside any, goes to the monitor.', withoutArgument((machine) => multics.quit(machine, false)), added],
    ['QQ', '', 'Ends every ⌶APL and )E APL, and goes to the monitor.', withoutArgument((machine) => multics.quit(machine, true)), added],
    ['CHARGE', '', 'Tells the time and work of this session so far.', charge],
    ['OFF', '[HOLD] [:key]', 'Signs off, and discards the active workspace. HOLD keeps the line; a colon sets a new key.', signOff(false)],
    ['CONTINUE', '[HOLD] [:key]', 'Signs off, and saves the active workspace as CONTINUE for the next sign-on.', signOff(true), closed],
  ],
  'The operator': [
    ['ADD', 'number name[:key] quota [cpu]', 'Makes an account, or changes one and adds to its quota.', undefined, operator],
    ['DELETE', 'number', 'Removes an account and all that it has stored.', undefined, operator],
    ['LOCK', 'number', 'Bars an account from signing on.', undefined, operator],
    ['UNLOCK', 'number', 'Lets an account sign on again.', undefined, operator],
    ['PA', 'text', 'Tells everyone at once, and suspends their running functions.', undefined, operator],
    ['HI', '[text]', 'Sets the message shown at each sign-on. Alone, it removes it.', undefined, operator],
    ['HIPA', 'text', 'Does both )HI and )PA.', undefined, operator],
    ['WATCH', '[ON|OFF]', 'Whether you are told of each sign-on and sign-off.', undefined, { ...operator, ...added }],
    ['STATUS', '', 'Lists who is on, doing what, with what CPU, memory and locks.', undefined, { ...operator, ...added }],
    ['BOUNCE', 'port', 'Signs a user off, saving their workspace as CONTINUE.', undefined, { ...operator, ...added }],
    ['SHUTDOWN', 'minutes|OFF', 'Warns everyone, and then saves their work and stops the server. OFF cancels that.', undefined, { ...operator, ...added }],
  ],
};

export const COMMAND_GROUPS: ReadonlyMap<string, readonly Command[]> = new Map(
  Object.entries(ROWS).map(([heading, rows]) => [
    heading,
    rows.map(([name, syntax, summary, act, also]) => ({
      name,
      syntax,
      help: summary,
      act: act ?? askServer(name as ServerCommand),
      ...also,
    })),
  ]),
);

export const COMMANDS: readonly Command[] = [...COMMAND_GROUPS.values()].flat();

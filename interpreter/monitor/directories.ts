// The monitor's DEFINE, INFORMATION and TRANSLATE (APLSF manual, appendix D). A directory is a library.
import { HALF_WORD } from '../dialects/replies.ts';
import { fail } from '../errors/errors.ts';
import { DEVICES, isOneOf } from '../files/devices.ts';
import { parsePattern, prefixesFor } from '../files/names.ts';
import type { Context } from '../machine/context.ts';

const MOST_LOGICAL_NAMES = 100;

/** Takes out the words in parentheses that TOPS-20 printed as a guide. */
const withoutGuideWords = (text: string): string =>
  text
    .replace(/\([^()]*\)/g, ' ')
    .trim()
    .toUpperCase();

/** The library of `1002`, `[1002]`, `[0,1752]`, `PS:<1002>`, `LIB259:` or a logical name. Nothing is the user's own. */
function libraryIn(text: string, context: Context): number {
  const bracketed = text.replace(/<(\d+)>$/, '[$1]');
  const { library, name, extension, protection, password, switches } = parsePattern(
    bracketed,
    prefixesFor(context),
  );
  if ((name ?? extension ?? protection ?? password) !== undefined || switches.length > 0) fail('PARAMETER');
  return library ?? context.host.user.account;
}

const directoryName = (library: number): string => `PS:<${library}>`;

function list(wanted: string | undefined, { files, printer }: Context): void {
  const defined = [...files.logicalNames].filter(([name]) => name === (wanted ?? name));
  if (wanted !== undefined && defined.length === 0) fail('NO_DEVICE');
  for (const [name, library] of defined) printer.line(`${name}: => ${directoryName(library)}`);
}

/** DEFINE. With no directory it forgets the name, and with no name it lists them all. */
export function define(argument: string, context: Context): void {
  const { logicalNames } = context.files;
  const text = withoutGuideWords(argument);
  if (text === '') return list(undefined, context);
  const [, name, directory] = /^([A-Z][A-Z0-9]{0,5})(?::|\s|$)\s*(.*)$/s.exec(text) ?? fail('PARAMETER');
  if (isOneOf(DEVICES, name)) fail('PARAMETER');
  // The name outlasts the workspace, and would change what the user's own `)SAVE NAME:KEY` means.
  if (context.stranger !== undefined && !context.typed) fail('PROTECTION');
  if (directory === '') return void logicalNames.delete(name);
  if (logicalNames.size >= MOST_LOGICAL_NAMES && !logicalNames.has(name)) fail('NO_ROOM');
  logicalNames.set(name, libraryIn(directory, context));
}

/** INFORMATION LOGICAL-NAMES, of all or of one. */
export function information(argument: string, context: Context): void {
  const [, topic, name] = /^(\S+)(?:\s+(\w+):?)?$/.exec(withoutGuideWords(argument)) ?? fail('PARAMETER');
  if (!'LOGICAL-NAMES'.startsWith(topic)) fail('PARAMETER');
  list(name, context);
}

/** TRANSLATE: from a directory to its project and programmer in octal, or back. */
export function translate(argument: string, context: Context): void {
  const text = withoutGuideWords(argument);
  const library = libraryIn(text, context);
  const pair = `PS:[${Math.floor(library / HALF_WORD).toString(8)},${(library % HALF_WORD).toString(8)}]`;
  const names = [directoryName(library), pair];
  context.printer.line((text.includes(',') ? names.reverse() : names).join(' (IS) '));
}

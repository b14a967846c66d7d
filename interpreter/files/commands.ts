// The system commands that concern files and libraries rather than the active workspace.
import { fail } from '../errors/errors.ts';
import { DEFAULT_BLOCKING, type Listing } from '../host/storage.ts';
import type { CommandAction, Context } from '../machine/context.ts';
import { ORGANISATIONS } from './channels.ts';
import { noteCreation, requireConsent } from './consent.ts';
import { matching, styleOf, tabulated } from './listing.ts';
import {
  type FileName,
  fullName,
  hasWildcard,
  parseFileName,
  parsePattern,
  placeFor,
  prefixesFor,
  WORKSPACE_EXTENSION,
} from './names.ts';
import { redirect } from './redirection.ts';
import { SIGN } from './words.ts';

const BLOCKING_FACTORS = [8, 16, 32, 64, 128];

export const create: CommandAction = (argument, context, fromKeyboard) => {
  const { host } = context;
  const [, size, rest] = /^(\d+(?:E\d+)?)\s+(.*)$/is.exec(argument) ?? fail('PARAMETER');
  const parsed = parseFileName(rest, prefixesFor(context, 'direct'));
  const { password = '', protection } = parsed;
  const capacity = Number(size);
  const blocking = parsed.rest.length > 0 ? Number(parsed.rest.join(' ')) : DEFAULT_BLOCKING;
  if (capacity < 1 || capacity >= SIGN || !BLOCKING_FACTORS.includes(blocking)) fail('PARAMETER');
  if (parsed.switches.length > 0) fail('PARAMETER');
  if ((parsed.device ?? 'DSK') !== 'DSK') fail('IMPROPER_DEVICE');
  const place = placeFor(parsed, { library: host.user.account, extension: ORGANISATIONS.DA.extension });
  host.storage.createDirect(place, { capacity, blocking, password, protection, fromKeyboard });
  noteCreation(place, context);
};

export const input: CommandAction = (argument, context) => redirect('input', argument, context);
export const output: CommandAction = (argument, context) => redirect('output', argument, context);

/**
 * )OUT: the same as )OUTPUT, with a notice. In APL2 it writes a transfer file, and one who meant that would
 * otherwise find their terminal silent.
 */
export const out: CommandAction = (argument, context) => {
  redirect('output', argument, context);
  const { output } = context.files;
  if (!output || !context.typed) return;
  const { device, place } = output.assignment;
  const name = device === 'DSK' ? fullName(place) : `${device}:`;
  context.host.print(`OUTPUT NOW GOES TO ${name}; )OUTPUT ALONE BRINGS IT BACK\n`);
};

export const lib: CommandAction = (argument, context, fromKeyboard) => {
  const { host, settings, printer } = context;
  const {
    library = host.user.account,
    name = '*',
    extension = WORKSPACE_EXTENSION,
    switches,
  } = parsePattern(argument, prefixesFor(context));
  const style = styleOf(switches);
  const entries = matching(host.storage.list(library, fromKeyboard), name, extension);
  const { headings, lines } = tabulated(entries, style, host);
  const device = style.headed ? settings.dialect.replies.libraryHeading(library) : [];
  for (const line of [...headings, ...device, ...lines]) printer.line(line);
};

/** Drops all that a name stands for, or none of it, and gives what went. A wildcard passes over what is another's. */
function dropMatching(parsed: FileName, context: Context, fromKeyboard: boolean): Listing[] {
  const { storage, user } = context.host;
  const { library = user.account, name = fail('PARAMETER'), extension = WORKSPACE_EXTENSION } = parsed;
  const found = matching(storage.list(library, fromKeyboard), name, extension);
  requireConsent('DROP', found, context);
  if (!hasWildcard(parsed)) {
    storage.drop([placeFor(parsed, { library, extension })], fromKeyboard);
    return found;
  }
  const own = found.filter((entry) => entry.own);
  if (own.length === 0) fail(found.length > 0 ? 'IMPROPER_LIBRARY' : 'WS_NOT_FOUND');
  storage.drop(own, fromKeyboard);
  return own;
}

export const drop: CommandAction = (argument, context, fromKeyboard) => {
  const { host, settings, printer } = context;
  // A password is allowed and not needed. What looks like a file's name after the colon is none.
  const parsed = parsePattern(
    argument,
    prefixesFor(context, /:.*[*?.]/.test(argument) ? undefined : 'workspace'),
  );
  const style = styleOf(parsed.switches);
  const dropped = dropMatching(parsed, context, fromKeyboard);
  if (hasWildcard(parsed) || parsed.switches.length > 0) {
    const { headings, lines } = tabulated(dropped, style, host);
    for (const line of ['DROPPED:', ...headings, ...lines]) printer.line(line);
  }
  printer.line(settings.dialect.replies.stamp(host.momentOf(host.now())));
};

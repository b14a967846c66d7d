// ⎕ASS, ⎕DAS, ⎕CLS and ⎕RENAME: which file is on which channel.
import { directoryOf } from '../dialects/replies.ts';
import { AplError, fail } from '../errors/errors.ts';
import type { User } from '../host/host.ts';
import type { Place } from '../host/storage.ts';
import type { Context } from '../machine/context.ts';
import { type Assignment, CHANNELS, type Organisation } from '../machine/open-files.ts';
import { singleWhole } from '../values/arguments.ts';
import { emptyVector, isText, type Value } from '../values/array.ts';
import { stringOf, textVector } from '../values/text.ts';
import { channelList, channelNumbered, checkedChannel, closeChannel, ORGANISATIONS } from './channels.ts';
import { renameWithConsent } from './consent.ts';
import { matching } from './listing.ts';
import {
  type FileName,
  fullName,
  parseFileName,
  placeFor,
  prefixesFor,
  protectionCode,
  tapeUnit,
} from './names.ts';

const ORGANISATION_SWITCH = /^(AS|IS|BS)\*?$|^(DA|DI|BU)$/;
const SPOOL = { name: 'OUTPUT', extension: 'LPT' };

/**
 * The assignment for a parsed file name. `name` is the default where none is given; only a file on disk needs
 * one.
 */
export function assignmentOf(
  parsed: FileName,
  organisation: Organisation,
  user: User,
  name?: string,
): Assignment {
  const { device = 'DSK', password = '', protection, switches } = parsed;
  if (parsed.rest.length > 0 || parsed.tapePosition !== undefined) fail('PARAMETER');
  const named = {
    name: name ?? (device === 'DSK' ? undefined : ''),
    extension: ORGANISATIONS[organisation].extension,
  };
  return {
    device,
    place: placeFor(parsed, { library: user.account, ...(device === 'LPT' ? SPOOL : named) }),
    organisation,
    appends: switches.includes(`${organisation}*`),
    shared: switches.includes('SHARE'),
    dump: switches.includes('DUMP'),
    password,
    protection,
  };
}

function parseAssignment(text: string, context: Context): Assignment {
  const { user } = context.host;
  const isDirect = !/\/\s*(AS|IS|BS|BU)/i.test(text);
  const parsed = parseFileName(text, prefixesFor(context, isDirect ? 'direct' : undefined));
  const { device = 'DSK', switches } = parsed;
  const [given, ...more] = switches.filter((each) => each !== 'SHARE' && each !== 'DUMP');
  if (given === undefined) {
    return assignmentOf(parsed, device === 'DSK' ? 'DA' : tapeUnit(device) === undefined ? 'AS' : 'BS', user);
  }
  if (more.length > 0 || !ORGANISATION_SWITCH.test(given)) fail('PARAMETER');
  return assignmentOf(parsed, given.slice(0, 2) as Organisation, user);
}

function described({ device, place, organisation, appends, shared, dump, protection }: Assignment): string {
  return [
    device === 'DSK' ? '' : `${device}:`,
    place.name && fullName(place),
    protection === undefined ? '' : protectionCode(protection),
    device === 'DSK' || device === 'LPT' ? ` ${directoryOf(place.library)}` : '',
    `/${organisation}${appends ? '*' : ''}`,
    shared ? '/SHARE' : '',
    dump ? '/DUMP' : '',
  ].join('');
}

function freeChannel({ files }: Context): number {
  let number = CHANNELS;
  while (files.channels.has(number)) number--;
  return number;
}

/** Assigns a file and returns its channel, or 0 if the text makes no sense or no channel is free. */
function assignFile(text: string, context: Context): number {
  const [, given, rest] = /^\s*(?:(\d+)\s)?(.*)$/s.exec(text) ?? [];
  const number = given ? Number(given) : freeChannel(context);
  if (number < 1 || number > CHANNELS) return 0;
  let assignment: Assignment;
  try {
    assignment = parseAssignment(rest, context);
  } catch (error) {
    if (error instanceof AplError && error.kind === 'PARAMETER') return 0;
    throw error;
  }
  closeChannels([number], true, context);
  context.files.channels.set(number, { assignment });
  return number;
}

export function assign(right: Value, context: Context): Value {
  if (isText(right)) return assignFile(stringOf(right), context);
  const channel = context.files.channels.get(checkedChannel(singleWhole(right, context.settings)));
  return textVector(channel ? described(channel.assignment) : '');
}

function closeChannels(numbers: readonly number[], deassign: boolean, context: Context): void {
  const { channels } = context.files;
  for (const number of numbers.map(checkedChannel)) {
    const channel = channels.get(number);
    if (deassign) channels.delete(number);
    if (channel) closeChannel(channel, context);
  }
}

export function close(right: Value, context: Context): Value {
  closeChannels(channelList(right, context), false, context);
  return emptyVector();
}

export function deassign(right: Value, context: Context): Value {
  closeChannels(channelList(right, context), true, context);
  return emptyVector();
}

/**
 * Closes and deassigns every channel. What was written is stored already, so one file that will not close
 * stops neither the others nor the caller.
 */
export function closeAllFiles(context: Context): void {
  for (const number of [...context.files.channels.keys()]) {
    try {
      closeChannels([number], true, context);
    } catch (error) {
      if (!(error instanceof AplError)) throw error;
    }
  }
}

function exists({ library, name, extension }: Place, { host }: Context): boolean {
  return matching(host.storage.list(library, false), name, extension).length > 0;
}

export function rename(left: Value, right: Value, context: Context): Value {
  const channel = channelNumbered(singleWhole(right, context.settings), context);
  const { assignment } = channel;
  const parsed = parseFileName(stringOf(left), prefixesFor(context));
  if (parsed.rest.length + parsed.switches.length > 0 || parsed.password !== undefined) fail('PARAMETER');
  if (assignment.device !== 'DSK' || (parsed.device ?? 'DSK') !== 'DSK') fail('IMPROPER_DEVICE');
  const place = placeFor(parsed, assignment.place);
  closeChannel(channel, context);
  try {
    renameWithConsent(assignment.place, place, parsed.protection, context);
  } catch (error) {
    const missing = error instanceof AplError && error.kind === 'FILE_NOT_FOUND';
    if (!missing || ORGANISATIONS[assignment.organisation].kind === 'direct') throw error;
    // The file does not exist yet. Its first write will make it under the new name, and must not replace
    // another file unawares.
    if (exists(place, context)) fail('FILE_EXISTS');
  }
  channel.assignment = { ...assignment, place, protection: parsed.protection ?? assignment.protection };
  return emptyVector();
}

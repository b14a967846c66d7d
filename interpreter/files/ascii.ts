// ASCII sequential files. The text is UTF-8, with a carriage return and a line feed after each line.
import { decodeMnemonics, encodeMnemonics } from '../characters/mnemonics.ts';
import { AS_GLYPHS, AS_MNEMONIC_RECORDS } from '../characters/spellings.ts';
import { displayOf } from '../display/printer.ts';
import { fail } from '../errors/errors.ts';
import { type Context, TextToExecute } from '../machine/context.ts';
import type { Machine } from '../machine/machine.ts';
import type { Channel } from '../machine/open-files.ts';
import { closingDel, hasOpenQuote, MAX_LINE } from '../syntax/lines.ts';
import { normalise } from '../syntax/normalise.ts';
import type { Value } from '../values/array.ts';
import { charge } from '../values/budget.ts';
import { NEW_LINE, textLiteral, textVector } from '../values/text.ts';
import { endOfFile, openedFor } from './channels.ts';
import { joined, readMore, writeMore } from './streams.ts';

const LINE_FEED = 10;
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const bytesOfText = (text: string): Uint8Array => encoder.encode(text.replaceAll('\n', '\r\n'));
export const textOfBytes = (bytes: Uint8Array): string => decoder.decode(bytes).replaceAll('\r\n', '\n');

/**
 * Decodes a mode of table 7-3: ⎕, ⍞ and ⍔ input with mnemonics, then the same three in the APL character set.
 */
function modeOf(given: number | undefined, { host }: Context): { mnemonics: boolean; input: string } {
  const mode = given ?? (host.terminal.hasAplCharacters ? 4 : 1);
  return mode >= 1 && mode <= 6 ? { mnemonics: mode <= 3, input: '⎕⍞⍔'[(mode - 1) % 3] } : fail('DOMAIN');
}

/** Reads the next line, or returns undefined at the end of the file. */
export function readLine(channel: Channel, context: Context): string | undefined {
  const opened = openedFor(channel, 'read', context);
  const parts: Uint8Array[] = [];
  let end = opened.buffer.indexOf(LINE_FEED);
  while (end < 0) {
    const more = readMore(channel, opened, context);
    if (!more) break;
    parts.push(opened.buffer);
    charge(4 * opened.buffer.length);
    opened.buffer = more;
    end = more.indexOf(LINE_FEED);
  }
  parts.push(end < 0 ? opened.buffer : opened.buffer.subarray(0, end));
  opened.buffer = opened.buffer.subarray(end < 0 ? opened.buffer.length : end + 1);
  // Nulls fill out the last word of text that was written as words.
  const line = decoder.decode(joined(parts)).replaceAll('\0', '');
  if (end < 0 && line === '') return undefined;
  let last = line.length;
  while (line[last - 1] === '\r') last--;
  return line.slice(0, last);
}

function typedLine(channel: Channel, unedited: boolean, context: Context): string | undefined {
  openedFor(channel, 'read', context);
  const entry = context.read({ prompt: '', unedited });
  if (entry.kind === 'escape') return undefined;
  return entry.kind === 'line' ? entry.text : fail(entry.kind === 'tooLong' ? 'LINE_LENGTH' : 'CHARACTER');
}

/** Gives the next line as text, or undefined at the end of the file. */
type Lines = () => string | undefined;

/** The next line, with those that an open quotation runs on to. */
function wholeLine(next: Lines): string | undefined {
  let line = next();
  if (line === undefined) return undefined;
  for (let open = hasOpenQuote(normalise(line)), more; open && (more = next()) !== undefined;) {
    line += NEW_LINE + more;
    if (line.length > 2 * MAX_LINE) fail('LINE_LENGTH');
    open = hasOpenQuote(normalise(`'${more}`));
  }
  return line;
}

/** A definition, from its first line to its closing del or the end of the file. */
function definitionFrom(first: string, next: Lines): string {
  const lines = [first];
  for (let line: string | undefined = first.trimStart().slice(1); closingDel(normalise(line)) < 0;) {
    if ((line = wholeLine(next)) === undefined) break;
    charge(32 + 2 * line.length);
    lines.push(line);
  }
  return lines.join(NEW_LINE);
}

/** Reads as ⎕ does: a blank line or a definition leaves the request pending. */
function evaluated(next: Lines, machine: Machine): Value | TextToExecute {
  for (let line; (line = wholeLine(next)) !== undefined;) {
    if (machine.language.opensDefinition(normalise(line), machine))
      machine.vocabulary.define(definitionFrom(line, next), machine);
    else if (line.trim() !== '') return new TextToExecute(line);
  }
  return endOfFile();
}

export function readAscii(
  channel: Channel,
  mode: number | undefined,
  machine: Machine,
): Value | TextToExecute {
  const { mnemonics, input } = modeOf(mode, machine);
  const next: Lines = () => {
    if (channel.assignment.device === 'TTY') return typedLine(channel, input === '⍔', machine);
    const line = readLine(channel, machine);
    return line && mnemonics && input !== '⍔' ? decodeMnemonics(line) : line;
  };
  if (input === '⎕') return evaluated(next, machine);
  const line = next();
  if (line === undefined) return endOfFile();
  return machine.settings.dialect.readsScalarLines ? textLiteral(line) : textVector(line);
}

export function writeText(
  channel: Channel,
  text: string,
  mnemonics: boolean,
  context: Context,
  appending = false,
): void {
  const spelled = mnemonics ? encodeMnemonics(text, context.settings.mode) : text;
  writeMore(channel, bytesOfText(spelled), context, appending);
}

export function writeAscii(
  channel: Channel,
  value: Value,
  mode: number | undefined,
  appending: boolean,
  context: Context,
): void {
  const { mnemonics } = modeOf(mode, context);
  if (channel.assignment.device !== 'TTY') {
    const text = displayOf(value, context.settings, charge, mnemonics ? AS_MNEMONIC_RECORDS : AS_GLYPHS);
    return writeText(channel, text, mnemonics, context, appending);
  }
  openedFor(channel, 'write', context);
  context.printer.show([value], context.settings);
}

// ASCII sequential files. The text is UTF-8, with a carriage return and a line feed after each line.
import { decodeMnemonics, encodeMnemonics } from '../characters/mnemonics.ts';
import { AS_GLYPHS, AS_MNEMONIC_RECORDS } from '../characters/spellings.ts';
import { displayOf } from '../display/printer.ts';
import { fail } from '../errors/errors.ts';
import { type Context, TextToExecute } from '../machine/context.ts';
import type { Channel } from '../machine/open-files.ts';
import type { Value } from '../values/array.ts';
import { charge } from '../values/budget.ts';
import { textVector } from '../values/text.ts';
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

export function readAscii(
  channel: Channel,
  mode: number | undefined,
  context: Context,
): Value | TextToExecute {
  const { mnemonics, input } = modeOf(mode, context);
  const typed = channel.assignment.device === 'TTY';
  for (;;) {
    const line = typed ? typedLine(channel, input === '⍔', context) : readLine(channel, context);
    if (line === undefined) return endOfFile();
    const text = mnemonics && input !== '⍔' && !typed ? decodeMnemonics(line) : line;
    if (input !== '⎕') return textVector(text);
    if (text.trim() !== '') return new TextToExecute(text);
  }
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

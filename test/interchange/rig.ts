// Exporting and reading back on this thread, and the built command line for the rest.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { workspaceFromBytes } from '../../interpreter/stored/workspace.ts';
import { VOCABULARY } from '../../interpreter/vocabulary.ts';
import { TransferSource } from '../../libraries/formats/atf/reader.ts';
import { writeAtf } from '../../libraries/formats/atf/writer.ts';
import { decodeSource } from '../../libraries/formats/encodings/decode.ts';
import { linesIn, TextSource } from '../../libraries/formats/source/reader.ts';
import { writeSource } from '../../libraries/formats/source/writer.ts';
import { contentsOf } from '../../libraries/formats/statements/contents.ts';
import { scratchFolder } from '../support/server.ts';
import { TestUser } from '../support/user.ts';

export const lines = (...each: string[]) => each.map((line) => `${line}\n`).join('');

export const storedOf = (user) => user.interpreter.snapshot().workspace;
export const opened = (bytes) => workspaceFromBytes(bytes, VOCABULARY).workspace;

export function exported(bytes, format) {
  const contents = contentsOf({ bytes, runOnly: false }, new TestUser().host);
  return Buffer.concat([...(format === 'atf' ? writeAtf(contents) : writeSource('TEST', contents))]);
}

export const sourceOf = (bytes, format) =>
  format === 'atf'
    ? new TransferSource('test.atf', bytes)
    : new TextSource('test.apl', linesIn(decodeSource(bytes, 'test.apl')));

/** A user who has typed the file, which must print nothing. */
export function afterTyping(file, format = 'apl') {
  const user = new TestUser();
  const source = sourceOf(Buffer.from(file), format);
  for (let line; (line = source.next());) {
    const printed = user.type(line.text);
    if (printed && !(line.quiet && /^WAS /.test(printed))) expect.fail(`${line.text}\n${printed}`);
  }
  return user;
}

export function scratchFile(name: string, contents: string | Uint8Array) {
  const file = path.join(scratchFolder(), name);
  fs.writeFileSync(file, contents);
  return file;
}

/** Each record's first 72 columns, given a byte to a character. */
export const cards = (...records: string[]) =>
  records.map((record, at) => `${record.padEnd(72)}${String(at + 1).padStart(8, '0')}\r\n`).join('');

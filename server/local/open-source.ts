// Opens a file, or standard input, as lines of APL, whichever format it is in.
import { readFileSync } from 'node:fs';
import { decodeSource } from '../../libraries/formats/encodings/decode.ts';
import { type Format, formatOf } from '../../libraries/formats/formats.ts';
import { linesIn, type Source, TextSource } from '../../libraries/formats/source/reader.ts';
import { trying } from '../../libraries/support/usage-error.ts';
import { INPUT_NAME, readAll } from './streams.ts';

/** How a source file is written: for which kind of terminal, and in which encoding. */
export interface SourceOptions {
  readonly terminal: 'UTF8' | 'TTY';
  readonly encoding?: string;
}

export const STANDARD_STREAM = '-';

export async function openSource(
  given: string,
  options: SourceOptions & { format?: Format },
): Promise<Source> {
  const file = given === STANDARD_STREAM ? INPUT_NAME : given;
  const bytes =
    given === STANDARD_STREAM ? readAll() : trying(`Cannot read ${file}`, () => readFileSync(file));
  if ((options.format ?? formatOf(bytes, file)) === 'apl')
    return new TextSource(
      file,
      linesIn(decodeSource(bytes, file, options.encoding)),
      options.terminal === 'TTY',
    );
  const { TransferSource } = await import('../../libraries/formats/atf/reader.ts');
  return new TransferSource(file, bytes);
}

// Opens a file, or standard input, as lines of APL, whichever format it is in.
import { readFileSync } from 'node:fs';
import { beginsAsTape } from '../../libraries/formats/aws/container.ts';
import { decodeSource } from '../../libraries/formats/encodings/decode.ts';
import { formatOf, mayBeTransferFile, type ReadFormat } from '../../libraries/formats/formats.ts';
import { withDels } from '../../libraries/formats/source/function-file.ts';
import { linesIn, type Source, TextSource } from '../../libraries/formats/source/reader.ts';
import { failUsage, trying } from '../../libraries/support/usage-error.ts';
import { INPUT_NAME, readAll, tell } from './streams.ts';

/** How a source file is written: for which kind of terminal, in which encoding, and in which format. */
export interface SourceOptions {
  readonly terminal: 'UTF8' | 'TTY';
  readonly encoding?: string;
  readonly format?: ReadFormat;
}

export const STANDARD_STREAM = '-';

export async function sourceIn(bytes: Buffer, file: string, options: SourceOptions): Promise<Source> {
  if (beginsAsTape(bytes)) failUsage(`${file} is a tape; \`typeball import --format aws\` reads those.`);
  const format = options.format ?? formatOf(bytes, file);
  if (format === 'atf') {
    const { TransferSource } = await import('../../libraries/formats/atf/reader.ts');
    return new TransferSource(file, bytes, tell);
  }
  if (!options.format && mayBeTransferFile(bytes, file))
    tell(`${file}: warning: this is read as source. If it is a transfer file, give --format atf.`);
  const text = decodeSource(bytes, file, options.encoding);
  const lines = linesIn(format === 'aplf' ? withDels(text, file) : text);
  return new TextSource(file, lines, options.terminal === 'TTY', tell);
}

export function openSource(given: string, options: SourceOptions): Promise<Source> {
  if (given === STANDARD_STREAM) return sourceIn(readAll(), INPUT_NAME, options);
  const bytes = trying(`Cannot read ${given}`, () => readFileSync(given));
  return sourceIn(bytes, given, options);
}

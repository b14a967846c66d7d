// The formats in which a workspace travels, and how to tell them apart.
import { likenessToTransferFile } from './atf/recognise.ts';

export const FORMATS = ['apl', 'atf'] as const;
export type Format = (typeof FORMATS)[number];

/** A file of one function can be read, and is never written. */
export const READ_FORMATS = [...FORMATS, 'aplf'] as const;
export type ReadFormat = (typeof READ_FORMATS)[number];

export const formatByName = (file: string): Format | undefined => (/\.atf$/i.test(file) ? 'atf' : undefined);

const isNamedAsSource = (file: string): boolean => /\.apl$/i.test(file);

/** By the file's first bytes where they leave no doubt, and then by its name. */
export function formatOf(bytes: Buffer, file: string): ReadFormat {
  const likeness = likenessToTransferFile(bytes);
  if (likeness === 'certain' || (likeness === 'likely' && !isNamedAsSource(file))) return 'atf';
  return formatByName(file) ?? (/\.apl[fo]$/i.test(file) ? 'aplf' : 'apl');
}

/** Whether a file that is taken for source could as well be a transfer file that has lost its record numbers. */
export const mayBeTransferFile = (bytes: Buffer, file: string): boolean =>
  likenessToTransferFile(bytes) === 'likely' ||
  (!isNamedAsSource(file) && likenessToTransferFile(bytes) === 'possible');

// The formats in which a workspace travels, and how to tell them apart.
import { isTransferFile } from './atf/records.ts';

export const FORMATS = ['apl', 'atf'] as const;
export type Format = (typeof FORMATS)[number];

export const formatByName = (file: string): Format | undefined => (/\.atf$/i.test(file) ? 'atf' : undefined);

/** By the file's first bytes, or else by its name. */
export const formatOf = (bytes: Buffer, file: string): Format =>
  isTransferFile(bytes) ? 'atf' : (formatByName(file) ?? 'apl');

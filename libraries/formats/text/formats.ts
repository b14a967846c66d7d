// The formats in which a workspace travels, and how to tell them apart.

export const FORMATS = ['apl', 'atf'] as const;
export type Format = (typeof FORMATS)[number];

export const formatByName = (file: string): Format | undefined => (/\.atf$/i.test(file) ? 'atf' : undefined);

/** The first record of a comment or an object, with its number in columns 73 to 80. */
const FIRST_RECORD = /^(\*.|[ X][ACFN]).{70}\d{8}(\r?\n|\r|[ X*]|$)/;
/** Enough for a record in UTF-8. */
const HEAD_BYTES = 256;

/** The same in EBCDIC, where the digits are F0 to F9. */
export const isEbcdicTransferFile = (bytes: Buffer): boolean =>
  /^(\x5c.|[\x40\xe7][\xc1\xc3\xc6\xd5]).{70}[\xf0-\xf9]{8}/s.test(bytes.toString('latin1', 0, HEAD_BYTES));

export function formatOf(bytes: Buffer, file: string): Format {
  const heads = [bytes.toString('latin1', 0, HEAD_BYTES), bytes.toString('utf8', 0, HEAD_BYTES)];
  const isTransfer = heads.some((head) => FIRST_RECORD.test(head)) || isEbcdicTransferFile(bytes);
  return isTransfer ? 'atf' : (formatByName(file) ?? 'apl');
}

// The envelope of everything that is stored: a structure in JSON, and the bytes of its arrays.
//
//   0  "TBAP"    4  checksum of all that follows    8  version    12  length of the JSON    16  the JSON
//
// Numbers are little-endian, and the JSON and each array are padded to a multiple of eight bytes.
import { AplError, fail } from '../errors/errors.ts';
import { type AplArray, Kind } from '../values/array.ts';

const MAGIC = 0x50414254;
/** The version of the stored form. Raise it only with a reader for every earlier one. */
export const FORMAT_VERSION = 1;
const HEADER_BYTES = 16;

const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

export const padded = (length: number): number => Math.ceil(length / 8) * 8;

/** MurmurHash3's rounds, over all the words after the checksum's own. */
function checksumOf(words: Int32Array): number {
  let hash = words.length;
  for (let at = 2; at < words.length; at++) {
    const word = Math.imul(words[at], 0xcc9e2d51);
    hash ^= Math.imul((word << 15) | (word >>> 17), 0x1b873593);
    hash = (Math.imul((hash << 13) | (hash >>> 19), 5) + 0xe6546b64) | 0;
  }
  return hash;
}

/** An array's items. A character is stored in four bytes, however it is held. */
export type Items = Pick<AplArray, 'kind' | 'data'>;

const storedBytes = ({ kind, data }: Items): number => (kind === Kind.ByteText ? 4 : 1) * data.byteLength;

export function pack(structure: unknown, stores: readonly Items[]): Uint8Array {
  const json = encoder.encode(JSON.stringify(structure));
  let offset = HEADER_BYTES + padded(json.length);
  const bytes = new Uint8Array(stores.reduce((sum, store) => sum + padded(storedBytes(store)), offset));
  bytes.set(json, HEADER_BYTES);
  for (const store of stores) {
    const { kind, data } = store;
    if (kind === Kind.ByteText) new Int32Array(bytes.buffer, offset, data.length).set(data);
    else bytes.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), offset);
    offset += padded(storedBytes(store));
  }
  const words = new Int32Array(bytes.buffer);
  words.set([MAGIC, 0, FORMAT_VERSION, json.length]);
  words[1] = checksumOf(words);
  return bytes;
}

export const checksumIn = (packed: Uint8Array): number =>
  new DataView(packed.buffer, packed.byteOffset).getInt32(4, true);

/**
 * Checks the envelope, and gives its contents to `read`. Whatever goes wrong in `read` counts as damage,
 * since a sound structure always opens.
 */
export function unpack<Structure, T>(
  given: Uint8Array,
  read: (structure: Structure, stores: Uint8Array) => T,
): T {
  if (given.length < HEADER_BYTES || given.length % 8 !== 0) fail('DAMAGED');
  const bytes = given.byteOffset % 8 === 0 ? given : new Uint8Array(given);
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
  if (words[0] !== MAGIC || words[1] !== checksumOf(words)) fail('DAMAGED');
  if (words[2] !== FORMAT_VERSION) fail('DAMAGED', '(SAVED BY A LATER RELEASE)');
  try {
    const json = decoder.decode(bytes.subarray(HEADER_BYTES, HEADER_BYTES + words[3]));
    return read(JSON.parse(json) as Structure, bytes.subarray(HEADER_BYTES + padded(words[3])));
  } catch (error) {
    if (error instanceof AplError && ['WS_FULL', 'NO_CORE', 'ATTENTION'].includes(error.kind)) throw error;
    return fail('DAMAGED');
  }
}

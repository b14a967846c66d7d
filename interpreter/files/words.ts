// The PDP-10's 36-bit word, held as a whole number from 0. In a file it takes five bytes, as it did on
// an ANSI tape: seven bits in each, and its last bit at the top of the fifth. So a word of five ASCII
// characters is those five characters, and a text file can be read as words.
import { allocateFloats } from '../values/array.ts';
import { charge, inChunks } from '../values/budget.ts';

export const WORD_BYTES = 5;
export const WORD = 2 ** 36;
export const SIGN = 2 ** 35;
export const BLOCK_WORDS = 128;

export const signed = (word: number): number => (word >= SIGN ? word - WORD : word);
export const unsigned = (number: number): number => (number < 0 ? number + WORD : number);

export const wordsIn = (bytes: number): number => Math.ceil(bytes / WORD_BYTES);

export function bytesOfWords(words: Float64Array): Uint8Array {
  charge(WORD_BYTES * words.length);
  const bytes = new Uint8Array(WORD_BYTES * words.length);
  inChunks(words.length, (from, to) => {
    for (let at = from, byte = WORD_BYTES * from; at < to; at++) {
      const high = Math.floor(words[at] / 256);
      const low = words[at] - high * 256;
      for (let shift = 21; shift >= 0; shift -= 7) bytes[byte++] = (high >> shift) & 0x7f;
      bytes[byte++] = (low >> 1) | ((low & 1) << 7);
    }
  });
  return bytes;
}

/** Decodes bytes as words. A last word that is not all there is filled out with zeros. */
export function wordsOfBytes(bytes: Uint8Array): Float64Array {
  const words = allocateFloats(wordsIn(bytes.length));
  inChunks(words.length, (from, to) => {
    for (let at = from, byte = WORD_BYTES * from; at < to; at++) {
      let high = 0;
      for (let taken = 0; taken < 4; taken++) high = (high << 7) | (bytes[byte++] & 0x7f);
      const last = bytes[byte++];
      words[at] = high * 256 + (((last & 0x7f) << 1) | (last >> 7));
    }
  });
  return words;
}

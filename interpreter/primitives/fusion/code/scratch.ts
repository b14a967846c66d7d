// The scratch space at the start of the arena's heap, as compiled code uses it. It begins with slots, through which
// values come and go. Copies of the inputs that lie outside the arena follow, and then the temporaries.
import type { Kind } from '../../../values/array.ts';

/** The highest rank that is compiled. */
export const MAX_RANK = 4;

export const SLOT_BYTES = 32;
/** The fields of a slot, in bytes. It has a number, or else an array's address and lengths. */
export const [NUMBER, ADDRESS, LENGTHS, TYPE, OWNER] = [0, 0, 4, 20, 24];

/** What the field TYPE has. */
export const [NO_VALUE, A_NUMBER, UNREACHABLE] = [0, 1, 2];
export const arrayType = (kind: Kind, rank: number): number => 8 * (kind + 1) + rank;
export const kindOfType = (type: number): Kind => (type >> 3) - 1;
export const rankOfType = (type: number): number => type & 7;

/** A fused expression's result has the first slot, and its inputs have the next. */
export const RESULT_SLOT = 0;
export const slotOfInput = (input: number): number => SLOT_BYTES * (1 + input);

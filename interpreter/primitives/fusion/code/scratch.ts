// The scratch space at the start of the arena's heap, as a fused expression uses it.

/** The highest rank that is fused. */
export const MAX_RANK = 4;
export const MAX_INPUTS = 31;

/** Each input, and the result, has a slot: a number, or else an address and the lengths. */
export const SLOT_BYTES = 32;
export const slotOf = (input: number): number => SLOT_BYTES * input;
export const RESULT_SLOT = slotOf(MAX_INPUTS);
export const lengthIn = (slot: number, axis: number): number => slot + 4 + 4 * axis;

/** From here on are the inputs that lie outside the arena, and then the temporaries. */
export const TEMPORARIES = RESULT_SLOT + SLOT_BYTES;

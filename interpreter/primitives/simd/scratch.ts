// The scratch space at the start of the arena's heap, as the kernels of the scalar functions use it.

/** The address that stands for an argument of one number. The kernel spreads the number there. */
export const SINGLE = 0;
/** Where the caller leaves that number, and ⎕CT, as floats. */
export const SINGLE_VALUE = 64;
export const TOLERANCE = 72;

/** Items in a piece of an array that lies outside the arena, or is of too narrow a kind. */
export const STAGED_ITEMS = 2048;
/** Where such pieces of the left argument, the right and the result are put. */
export const STAGED_LEFT = 128;
export const STAGED_RIGHT = STAGED_LEFT + 8 * STAGED_ITEMS + 256;
export const STAGED_RESULT = STAGED_RIGHT + 8 * STAGED_ITEMS + 256;

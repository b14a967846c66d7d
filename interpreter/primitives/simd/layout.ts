// The memory that the kernels share, apart from the arena. Arrays are copied through it a piece at a time: the
// copy stays in the cache, and widens the items for nothing.

/** Items in a piece. */
export const PIECE = 4096;
/** The most items in one SIMD vector. A fold takes only whole vectors. */
export const LANES = 16;

/** Byte addresses of the left argument, the right, and the result. */
export const LEFT = 0;
export const RIGHT = 8 * PIECE + 64;
export const RESULT = 2 * RIGHT;

/** The side of a block of a matrix product, and the floats from row to row: a power of two would thrash the cache. */
export const BLOCK = 160;
export const BLOCK_ROW = BLOCK + 8;
export const BLOCK_BYTES = 8 * BLOCK * BLOCK_ROW;

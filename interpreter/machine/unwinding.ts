// What is thrown to leave what the machine is doing, where that is no APL error.

/** Each instance is made once, since nobody reads its stack. */
export class Unwinding extends Error {}
export const PAUSED = new Unwinding('the machine waits for an answer');
export const INPUT_ENDED = new Unwinding('⌶APL has no more lines');
export const ESCAPED = new Unwinding('the user escaped from input');
export const DISPLAY_STOPPED = new Unwinding('ATTN stopped a display');

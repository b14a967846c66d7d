// The work space that follows the arena's scratch space, as a routine uses it. After the header come the slots of the
// names that it shares with the workspace. The rest is a stack: each call has slots for its locals, and then the
// arrays that it makes.
import type { Limits } from '../../../../primitives/fusion/code/code.ts';
import { SLOT_BYTES } from '../../../../primitives/fusion/code/scratch.ts';
import { SCRATCH_BYTES, WORK_BYTES } from '../../../../values/heap.ts';

/** Longer arrays are left to the interpreter, whose own costs are then small. */
export const LIMITS: Limits = { end: WORK_BYTES, short: 1024 };

const field = (at: number): number => SCRATCH_BYTES + 8 * at;

/** The header's floats: the bill, ⎕RL, and the count of operations at which to look for a signal. */
export const [STATEMENTS, OPERATIONS, LINK, NEXT_LOOK] = [0, 1, 2, 3].map(field);
/** A loop's statement that calls or rolls first copies three of them here, in case it is abandoned. */
export const [SAVED, SAVED_BYTES] = [field(4), NEXT_LOOK - STATEMENTS];
/** The header's words: the exit for that statement, the top of the stack, and how many slots are shared. */
export const [SAVED_EXIT, TOP, SHARED] = [7, 8, 9].map(field);

export const FIRST_SLOT = field(12);
export const MAX_SHARED = 126;
export const STACK = FIRST_SLOT + MAX_SHARED * SLOT_BYTES;

/** What a slot's field OWNER says of its value. */
export enum Owner {
  /** It is a caller's, or the workspace's, and is not to be changed. */
  Other,
  /** The workspace has it under this name alone. */
  Name,
  /** The routine assigned it. */
  Routine,
}

/** What the function of a statement gives, other than 1 more than the line of a branch. */
export const [GOES_ON, GAVE_UP, ABANDONED] = [0, -1, -2];

/** A loop gives the statement at which it stopped, or else RETURNED or ABANDONED. */
export const RETURNED = 0;
export const PLACES = 1 << 14;

// The scratch space, as a routine uses it. After the header come the slots of the names that it shares with the
// workspace. The rest is a stack: each call has slots for its locals, and then the arrays that it makes.
import { SLOT_BYTES } from '../../../../primitives/fusion/code/scratch.ts';

/** The addresses of the header's floats. A statement that calls first notes the bill, in case it is abandoned. */
export const [STATEMENTS, OPERATIONS, STATEMENTS_WERE, OPERATIONS_WERE, NEXT_LOOK] = [0, 8, 16, 24, 32];
/** Those of its words: the top of the stack, and the exit for that statement. */
export const [TOP, CALLING] = [40, 44];

export const FIRST_SLOT = 2 * SLOT_BYTES;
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

// A /DI channel's wait for a file that another user has open as /DA (APLSF manual 7.8.1).
import { AplError } from '../errors/errors.ts';
import type { Context } from '../machine/context.ts';
import type { Channel } from '../machine/open-files.ts';
import { LockRefusal } from './channels.ts';

/** The file is tried this often. Its holder takes no lock that could be queued for, and so pays nothing. */
const RETRY_MS = 200;

/** Does an operation on a channel. On a /DI channel it waits while the file is one other user's; ATTN ends that. */
export function whenFree<Result>(channel: Channel, context: Context, operation: () => Result): Result {
  if (channel.assignment.organisation !== 'DI') return operation();
  for (;;) {
    try {
      if (channel.waiting) context.sleep(RETRY_MS);
      channel.waiting = false;
      return operation();
    } catch (error) {
      if (!(error instanceof AplError)) throw error;
      channel.waiting = error.kind === 'FILE_BUSY' && !(error instanceof LockRefusal);
      if (!channel.waiting) throw error;
    }
  }
}

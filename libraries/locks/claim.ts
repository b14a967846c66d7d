// One session's place in the line of one lock.
import type { Lock, LockClaim } from '../../interpreter/host/storage.ts';

export const keyOf = ({ file, lock }: Lock): string => `${file} ${lock}`;

export class Claim implements LockClaim {
  readonly file: number;
  readonly lock: number;
  readonly shared: boolean;
  readonly lapses: boolean;
  readonly automatic: LockClaim['automatic'];
  readonly key: string;
  granted = false;
  /** Nothing ahead of it in its line conflicts with it. Once true, it stays so. */
  atFront = false;
  /** When it came to the front. */
  since = Infinity;
  /** At the front, it runs until the claim is overdue. Further back, it limits a hold's wait. */
  timer: NodeJS.Timeout | undefined = undefined;
  overdue = false;

  constructor(
    asked: LockClaim,
    readonly session: number,
  ) {
    this.file = asked.file;
    this.lock = asked.lock;
    this.shared = asked.shared;
    this.lapses = asked.lapses;
    this.automatic = asked.automatic;
    this.key = keyOf(asked);
  }
}

// Which calls to the storage thread may write when the disk is full.
import type { Store } from '../../libraries/store/store.ts';
import type { Call } from './calls.ts';
import type { Priority } from './disk-space.ts';
import type { SessionEnd, SystemStore } from './system-store.ts';

/** What it takes to sign on, make room and sign off, and for the operator to stay in charge. */
const ESSENTIAL = new Set<string>([
  ...(['drop', 'discard', 'sweep', 'abandonPieces', 'abandon', 'close'] satisfies (keyof Store)[]),
  ...([
    'beginSession',
    'promote',
    'closeFiles',
    'discardMail',
    'setGreeting',
  ] satisfies (keyof SystemStore)[]),
  ...(['addAccounts', 'changeAccount', 'removeAccount'] satisfies (keyof SystemStore)[]),
]);

export function priorityOf({ method, args }: Call): Priority {
  if (method === 'endSession') return (args[0] as SessionEnd).checkpoint ? 'final' : 'essential';
  return ESSENTIAL.has(method) ? 'essential' : 'ordinary';
}

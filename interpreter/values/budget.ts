// The budget: primitives pay for memory before they take it, and look for ATTN as they work. A thread runs
// one machine at a time, so whose budget it is need not be passed down through every call.
import { emptyPool } from './store-pool.ts';

export interface Budget {
  /** Throws WS FULL unless there is room for this many more bytes. */
  charge(bytes: number): void;
  /** Throws if the user has interrupted. */
  poll(): void;
}

/** Items between two looks for ATTN: some milliseconds of even the dearest scalar function. */
export const POLL_INTERVAL = 1 << 16;

export const UNLIMITED: Budget = { charge() {}, poll() {} };

let budget = UNLIMITED;
let sincePoll = 0;

export function withBudget<T>(owner: Budget, action: () => T): T {
  const outer = budget;
  budget = owner;
  try {
    return action();
  } finally {
    budget = outer;
    if (outer === UNLIMITED) emptyPool();
  }
}

export function charge(bytes: number): void {
  budget.charge(bytes);
}

/** Throws WS FULL unless there is room, for what will be charged only once it is complete. */
export function requireRoom(bytes: number): void {
  budget.charge(bytes);
  budget.charge(-bytes);
}

/** Counts items worked on, and polls each time that they come to an interval. */
export function countWork(items: number): void {
  sincePoll += items;
  if (sincePoll < POLL_INTERVAL) return;
  sincePoll = 0;
  budget.poll();
}

/** Does a long job a range at a time, polling in between. */
export function inChunks(count: number, work: (from: number, to: number) => void): void {
  for (let from = 0; from < count; from += POLL_INTERVAL) {
    const to = Math.min(count, from + POLL_INTERVAL);
    work(from, to);
    countWork(to - from);
  }
}

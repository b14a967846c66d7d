// Waits for another thread's answer. Sleeping and waking take longer than most answers do, so it spins first.
import { Backoff } from '../support/backoff.ts';

/** About twice what it costs to sleep and be woken. */
const SPIN_MS = 0.06;

/** One for each topic, since a read is answered in that time and a commit is not. */
const backoffs = new Map<string, Backoff>();

/** Blocks until the word is not 0. */
export function spinWait(words: Int32Array, at: number, topic: string): void {
  let backoff = backoffs.get(topic);
  if (!backoff) backoffs.set(topic, (backoff = new Backoff()));
  if (backoff.isDue()) {
    const end = performance.now() + SPIN_MS;
    while (Atomics.load(words, at) === 0 && performance.now() < end);
    backoff.record(Atomics.load(words, at) !== 0);
  }
  while (Atomics.load(words, at) === 0) Atomics.wait(words, at, 0);
}

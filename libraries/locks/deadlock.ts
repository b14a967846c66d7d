// Finds a circle of sessions that wait for one another's locks.
import type { Claim } from './claim.ts';

/** Whether the session waits, through any chain of others, for itself. */
export function waitsForItself(
  session: number,
  waits: ReadonlyMap<number, { readonly claims: readonly Claim[] }>,
  lines: ReadonlyMap<string, readonly Claim[]>,
): boolean {
  const reached = new Set([session]);
  /** How far along each line its claims have been followed up, so that a long line is walked once. */
  const walked = new Map<string, number>();
  for (const waiter of reached) {
    for (const claim of waits.get(waiter)?.claims ?? []) {
      const line = lines.get(claim.key) ?? [];
      const from = walked.get(claim.key) ?? 0;
      // A sharer does not wait for the sharers just ahead of it.
      let end = line.indexOf(claim, from);
      while (claim.shared && end > from && line[end - 1].shared) end--;
      for (let at = from; at < end; at++) {
        if (line[at].session === session) return true;
        reached.add(line[at].session);
      }
      walked.set(claim.key, Math.max(from, end));
    }
  }
  return false;
}

// The queue behind ⎕ENQ and ⎕DEQ. Each lock has a line of claims, oldest first. A request joins the line
// of every lock that it names at once, and is granted when it is at the front of them all.
import {
  type Lock,
  LOCK_CODES,
  type LockClaim,
  type LockRequest,
  LONGEST_HOLD_MS,
} from '../../interpreter/host/storage.ts';
import { Claim, keyOf } from './claim.ts';
import { waitsForItself } from './deadlock.ts';

/** How long one who may only read a file can keep a writer waiting: far longer than any run of reads. */
export const LAPSE_MILLISECONDS = 5000;
/** The most locks for one session. The queue is on the main thread, so this bounds the work of any one request. */
export const MAX_LOCKS = 1000;
/** How long a request for an automatic hold stays behind a claim that would not stop a plain read. */
export const HOLD_PATIENCE_MS = 1000;

interface Wait {
  readonly claims: readonly Claim[];
  readonly answer: (code: number) => void;
}

export class LockQueue {
  private readonly lines = new Map<string, Claim[]>();
  private readonly claims = new Map<number, Map<string, Claim>>();
  private readonly waits = new Map<number, Wait>();
  /** Answers are given only once the queue is in order again, since one may bring a new request. */
  private readonly answers: (() => void)[] = [];
  private answering = false;

  constructor(private readonly lapseMs = LAPSE_MILLISECONDS) {}

  /** `answer` is called once, now or later, unless the wait is cancelled. */
  request(session: number, request: LockRequest, answer: (code: number) => void): void {
    this.withdraw(session);
    const code =
      request.action === 'enqueue'
        ? this.enqueue(session, request.locks, answer)
        : this.dequeue(session, request.locks);
    if (code !== undefined) this.answers.push(() => answer(code));
    this.giveAnswers();
  }

  /** Gives the code where that takes no waiting. Otherwise nothing is left in the queue. */
  attempt(session: number, request: LockRequest): number | undefined {
    let code: number | undefined;
    this.request(session, request, (answer) => (code = answer));
    this.cancel(session);
    return code;
  }

  /** Ends a wait with no answer. False where there was none. */
  cancel(session: number): boolean {
    const waited = this.withdraw(session) !== undefined;
    this.giveAnswers();
    return waited;
  }

  /** Gives up those of the locks that the session holds. */
  release(session: number, locks: readonly Lock[]): void {
    this.remove(this.heldAmong(session, locks));
    this.giveAnswers();
  }

  /** Takes away the locks that the session holds without having asked by ⎕ENQ. False where it had none. */
  releaseAutomatic(session: number): boolean {
    const held = [...(this.claims.get(session)?.values() ?? [])].filter(
      ({ automatic, granted }) => automatic && granted,
    );
    this.release(session, held);
    return held.length > 0;
  }

  releaseAll(session: number): void {
    this.waits.delete(session);
    this.remove([...(this.claims.get(session)?.values() ?? [])]);
    this.giveAnswers();
  }

  statusOf(session: number): { held: number; waiting: boolean } {
    const wait = this.waits.get(session);
    return {
      held: (this.claims.get(session)?.size ?? 0) - (wait?.claims.length ?? 0),
      waiting: wait !== undefined,
    };
  }

  /** Called when a lock gets its first claim, and when it loses its last. */
  protected lineOpened?(lock: Lock): void;
  protected lineClosed?(lock: Lock): void;

  private isDeadlocked(session: number): boolean {
    return waitsForItself(session, this.waits, this.lines);
  }

  /** Gives a code only for a refusal. */
  private enqueue(session: number, locks: readonly LockClaim[], answer: Wait['answer']): number | undefined {
    const own = this.claims.get(session) ?? new Map<string, Claim>();
    if (locks.length === 0) return LOCK_CODES.badCount;
    if (own.size + locks.length > MAX_LOCKS) return LOCK_CODES.overQuota;
    const keys = locks.map(keyOf);
    if (new Set(keys).size < keys.length || keys.some((key) => own.has(key)))
      return LOCK_CODES.alreadyRequested;

    const claims = locks.map((lock) => new Claim(lock, session));
    const holdsAny = own.size > 0;
    for (const claim of claims) {
      own.set(claim.key, claim);
      const line = this.lines.get(claim.key);
      if (line) line.push(claim);
      else {
        this.lines.set(claim.key, [claim]);
        this.lineOpened?.(claim);
      }
    }
    this.claims.set(session, own);
    const wait = { claims, answer };
    this.waits.set(session, wait);
    this.advance(keys);

    if (claims[0].automatic === 'hold') this.limitHoldWait(claims[0]);

    // Nobody is behind a new request, so only what the session already holds can close a circle.
    if (!holdsAny || !this.isDeadlocked(session)) return undefined;
    // Transfers can do without a hold, so no request is refused for the sake of one.
    for (const [claim] of [...this.waits.values()].map(({ claims }) => claims))
      if (claim.automatic === 'hold' && this.obstaclesTo(claim).length > 0) this.timeOut(claim);
    if (!this.isDeadlocked(session)) return undefined;
    this.withdraw(session);
    return LOCK_CODES.deadlock;
  }

  /** The claims ahead of a hold that a plain read could pass: sharers, and requests for several locks that still wait. */
  private obstaclesTo(hold: Claim): Claim[] {
    const line = this.lines.get(hold.key) ?? [];
    const isPartial = ({ granted, session }: Claim): boolean =>
      !granted && (this.waits.get(session)?.claims.length ?? 0) > 1;
    return line
      .slice(0, line.indexOf(hold))
      .filter((claim) => !claim.automatic && (claim.shared || isPartial(claim)));
  }

  /** Times out a waiting hold once an obstacle has stood for HOLD_PATIENCE_MS, since one may stay for ever. */
  private limitHoldWait(hold: Claim): void {
    if (hold.atFront) return;
    const since = Math.min(...this.obstaclesTo(hold).map((claim) => claim.since));
    const left = HOLD_PATIENCE_MS - Math.max(0, performance.now() - since);
    if (left <= 0) return this.timeOut(hold);
    hold.timer = setTimeout(() => {
      this.limitHoldWait(hold);
      this.giveAnswers();
    }, left).unref();
  }

  private timeOut({ session }: Claim): void {
    const wait = this.withdraw(session);
    this.answers.push(() => wait?.answer(LOCK_CODES.timeLimit));
  }

  private dequeue(session: number, locks: readonly Lock[]): number {
    const held = this.heldAmong(session, locks);
    this.remove(held);
    return held.length === locks.length ? LOCK_CODES.done : LOCK_CODES.notQueued;
  }

  private heldAmong(session: number, locks: readonly Lock[]): Claim[] {
    const own = this.claims.get(session);
    return locks.flatMap((lock) => own?.get(keyOf(lock)) ?? []).filter(({ granted }) => granted);
  }

  private withdraw(session: number): Wait | undefined {
    const wait = this.waits.get(session);
    this.waits.delete(session);
    if (wait) this.remove(wait.claims);
    return wait;
  }

  private remove(claims: readonly Claim[]): void {
    for (const claim of claims) {
      const { key, session } = claim;
      const line = (this.lines.get(key) ?? []).filter((other) => other !== claim);
      const own = this.claims.get(session);
      clearTimeout(claim.timer);
      if (line.length > 0) this.lines.set(key, line);
      else if (this.lines.delete(key)) this.lineClosed?.(claim);
      own?.delete(key);
      if (own?.size === 0) this.claims.delete(session);
    }
    this.advance(claims.map(({ key }) => key));
  }

  /** Brings claims to the front of these lines, and grants what that completes. */
  private advance(keys: readonly string[]): void {
    const moved = new Set<number>();
    for (const key of keys) {
      const line = this.lines.get(key) ?? [];
      for (const claim of line) {
        if (claim !== line[0] && !(claim.shared && line[0].shared)) break;
        if (claim.atFront) continue;
        claim.atFront = true;
        claim.since = performance.now();
        moved.add(claim.session);
        const timeLimit = claim.lapses
          ? this.lapseMs
          : claim.automatic === 'hold'
            ? LONGEST_HOLD_MS
            : undefined;
        clearTimeout(claim.timer);
        if (timeLimit !== undefined)
          claim.timer = setTimeout(() => this.markOverdue(claim), timeLimit).unref();
      }
    }
    for (const session of moved) {
      const wait = this.waits.get(session);
      if (!wait?.claims.every(({ atFront }) => atFront)) continue;
      for (const claim of wait.claims) claim.granted = true;
      this.waits.delete(session);
      this.answers.push(() => wait.answer(LOCK_CODES.done));
    }
    for (const key of keys) this.clearOverdue(key);
  }

  private markOverdue(claim: Claim): void {
    claim.overdue = true;
    this.clearOverdue(claim.key);
    this.giveAnswers();
  }

  /** Removes an overdue claim if a writer is waiting in its line, and an overdue hold if anyone is. */
  private clearOverdue(key: string): void {
    const line = this.lines.get(key) ?? [];
    const overdue = line.find((claim) => claim.overdue);
    if (!overdue || line.every(({ atFront, lapses }) => atFront || (lapses && overdue.lapses))) return;
    if (overdue.granted) this.remove([overdue]);
    else this.timeOut(overdue);
  }

  private giveAnswers(): void {
    if (this.answering) return;
    this.answering = true;
    try {
      for (let give = this.answers.shift(); give; give = this.answers.shift()) give();
    } finally {
      this.answering = false;
    }
  }
}

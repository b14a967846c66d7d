// Memory that the main thread shares with one worker, which is too busy to read messages while it computes.
import type { Signal } from '../../interpreter/host/host.ts';
import type { Lock } from '../../interpreter/host/storage.ts';
import type { LockNote } from '../../libraries/locks/direct-locks.ts';
import { spinWait } from './spin-wait.ts';

/** The shared words. The interpreter watches the first, as its Host's `alert`. */
enum Word {
  Signals,
  /** How many ATTNs have come in this run. */
  Attentions,
  /** How many times this run has answered `flush`: a sign that it is computing, and not just kept waiting. */
  Heartbeats,
  /** Characters that the worker has sent and the terminal has not yet found room for. */
  Unprinted,
  /** Milliseconds of this run that were spent waiting: for the disk, the terminal or a turn. */
  Waited,
  /** 1 during such a wait. */
  Waiting,
  /** The kilobytes of core that are set aside for this run. */
  Granted,
  /** On a request for locks: 0 until it comes, then MUST_WAIT, or one more than the code. */
  LockReply,
  /** How many times the job's automatic file locks have been taken away. */
  Revocations,
  /** The three words of the LockNote. */
  LockFile,
  LockNumber,
  RoomForLock,
  Count,
}

const MUST_WAIT = -1;

/** `flush` asks for any output that the worker is holding. */
const BITS = { attention: 1, interrupt: 2, yield: 4, flush: 8, park: 16 } as const;
type Flag = keyof typeof BITS;

/** How far a program may get ahead of a terminal that is not keeping up. */
const WINDOW_CHARACTERS = 64 * 1024;
/** A signal that comes between a look and a wait is seen after this long. */
const RECHECK_MS = 100;

export class Controls implements LockNote {
  readonly words: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(Word.Count * Int32Array.BYTES_PER_ELEMENT)) {
    this.words = new Int32Array(buffer);
  }

  /** Clears every word, before each run. */
  reset(granted: number): void {
    this.words.fill(0);
    this.granted = granted;
  }

  get granted(): number {
    return Atomics.load(this.words, Word.Granted);
  }

  set granted(kilobytes: number) {
    Atomics.store(this.words, Word.Granted, kilobytes);
  }

  get revocations(): number {
    return Atomics.load(this.words, Word.Revocations);
  }

  set revocations(count: number) {
    Atomics.store(this.words, Word.Revocations, count);
  }

  get directLock(): Lock {
    return { file: Atomics.load(this.words, Word.LockFile), lock: Atomics.load(this.words, Word.LockNumber) };
  }

  set directLock({ file, lock }: Lock) {
    Atomics.store(this.words, Word.LockFile, file);
    Atomics.store(this.words, Word.LockNumber, lock);
  }

  get hasRoomForLock(): boolean {
    return Atomics.load(this.words, Word.RoomForLock) !== 0;
  }

  set hasRoomForLock(has: boolean) {
    Atomics.store(this.words, Word.RoomForLock, Number(has));
  }

  /** The worker cannot go on until the terminal has caught up. */
  get outputBlocked(): boolean {
    return Atomics.load(this.words, Word.Unprinted) > WINDOW_CHARACTERS;
  }

  get attentions(): number {
    return Atomics.load(this.words, Word.Attentions);
  }

  get heartbeats(): number {
    return Atomics.load(this.words, Word.Heartbeats);
  }

  get waited(): number {
    return Atomics.load(this.words, Word.Waited);
  }

  get waiting(): boolean {
    return Atomics.load(this.words, Word.Waiting) !== 0;
  }

  set waiting(is: boolean) {
    Atomics.store(this.words, Word.Waiting, Number(is));
  }

  /** A heartbeat from inside a primitive counts double, since a primitive looks up only after much work. */
  countHeartbeat(withinLine: boolean): void {
    Atomics.add(this.words, Word.Heartbeats, withinLine ? 2 : 1);
  }

  countAttention(): void {
    Atomics.add(this.words, Word.Attentions, 1);
  }

  raise(flag: Flag): void {
    Atomics.or(this.words, Word.Signals, BITS[flag]);
    if (flag !== 'attention' && flag !== 'interrupt') return;
    Atomics.notify(this.words, Word.Signals);
    Atomics.notify(this.words, Word.Unprinted);
  }

  unpark(): void {
    this.take('park');
    Atomics.notify(this.words, Word.Signals);
  }

  isRaised(flag: Flag): boolean {
    return (Atomics.load(this.words, Word.Signals) & BITS[flag]) !== 0;
  }

  take(flag: Flag): boolean {
    return (Atomics.and(this.words, Word.Signals, ~BITS[flag]) & BITS[flag]) !== 0;
  }

  /** On the worker: takes the most urgent signal. While parked, it sleeps until there is one that it can act on. */
  takeSignal(withinLine: boolean): Signal | undefined {
    for (;;) {
      const signals = Atomics.load(this.words, Word.Signals);
      const signal = this.mostUrgent(withinLine);
      if (signal || (signals & BITS.park) === 0) return signal;
      this.wait(() => Atomics.wait(this.words, Word.Signals, signals, RECHECK_MS));
    }
  }

  /** An interrupt does all that an attention would. */
  private mostUrgent(withinLine: boolean): Signal | undefined {
    if (this.take('interrupt')) {
      this.take('attention');
      return 'interrupt';
    }
    if (withinLine) return undefined;
    return this.take('attention') ? 'attention' : this.take('yield') ? 'yield' : undefined;
  }

  /** On the worker: counts output, and blocks while the terminal is too far behind, unless the user wants to stop. */
  sent(characters: number): void {
    let unprinted = Atomics.add(this.words, Word.Unprinted, characters) + characters;
    while (unprinted > WINDOW_CHARACTERS && !this.isRaised('attention') && !this.isRaised('interrupt')) {
      this.wait(() => Atomics.wait(this.words, Word.Unprinted, unprinted, RECHECK_MS));
      unprinted = Atomics.load(this.words, Word.Unprinted);
    }
  }

  /** On the main thread: the terminal has taken this much. */
  printed(characters: number): void {
    Atomics.sub(this.words, Word.Unprinted, characters);
    Atomics.notify(this.words, Word.Unprinted);
  }

  /** On the worker: asks, and blocks until `giveLockReply`. */
  awaitLockReply(ask: () => void): number | undefined {
    Atomics.store(this.words, Word.LockReply, 0);
    ask();
    this.wait(() => spinWait(this.words, Word.LockReply, 'reply'));
    const reply = Atomics.load(this.words, Word.LockReply);
    return reply === MUST_WAIT ? undefined : reply - 1;
  }

  giveLockReply(code: number | undefined): void {
    Atomics.store(this.words, Word.LockReply, code === undefined ? MUST_WAIT : code + 1);
    Atomics.notify(this.words, Word.LockReply);
  }

  /** On the worker: runs something that blocks, and keeps its time out of the CPU time. */
  wait(block: () => void): void {
    const start = performance.now();
    this.waiting = true;
    block();
    Atomics.add(this.words, Word.Waited, Math.floor(performance.now()) - Math.floor(start));
    this.waiting = false;
  }
}

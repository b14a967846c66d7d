// The workspace's budget. What names hold is counted exactly. Temporaries are only added up as they
// are made, and the live ones are counted when the sum seems too large.
import { fail } from '../errors/errors.ts';
import type { Budget } from '../values/budget.ts';
import type { Machine } from './machine.ts';
import type { Names } from './names.ts';

/** How far a workspace may grow before the host is asked, and by how much at least it is asked. */
const LEEWAY = 1 << 18;
/** The part of the limit that calls leave free, so that a runaway recursion can be looked into. */
const DEBUGGING_SHARE = 1 / 64;

export class Memory implements Budget {
  /** The bytes charged since the instruction began. */
  working = 0;
  private temporary = 0;
  private granted = 0;

  constructor(private readonly machine: Machine) {}

  get limit(): number {
    return this.limitFor(this.machine.workspace.names);
  }

  /** What is left for the active workspace once those that wait for it have theirs. */
  private get share(): number {
    const { host, session, callers } = this.machine;
    const waiting = callers.reduce(
      (sum, { workspace, inputBytes, output }) =>
        sum + workspace.names.bytes + inputBytes + 4 * output.length,
      0,
    );
    return Math.min(host.user.memory, session.maxCore) - waiting;
  }

  get available(): number {
    return Math.max(0, this.limit - this.held);
  }

  /** The bytes that calls can take before WS FULL. */
  get forCalls(): number {
    return Math.max(0, this.callLimit - this.held);
  }

  private get callLimit(): number {
    return this.limit * (1 - DEBUGGING_SHARE);
  }

  private get held(): number {
    return this.machine.workspace.names.bytes;
  }

  /** Starts the count afresh. Call it whenever the limit changes, or another workspace becomes active. */
  reset(): void {
    this.working = this.temporary = 0;
    this.grant(this.held + LEEWAY);
  }

  charge(bytes: number): void {
    if (this.held + this.temporary + bytes > this.granted) {
      this.temporary = this.working + this.onStack();
      this.require(this.held + this.temporary + bytes, this.limit, LEEWAY / 4);
    }
    this.working += bytes;
    this.temporary += bytes;
  }

  /** Whether so many more bytes are sure to be had, between two statements. */
  hasGranted(bytes: number): boolean {
    this.working = 0;
    return this.held + bytes <= this.granted;
  }

  chargeFrame(bytes: number): void {
    if (this.held + bytes > this.granted) this.require(this.held + bytes, this.callLimit);
  }

  /** Throws unless a workspace of this size would fit in place of the active one. */
  admit(bytes: number): void {
    this.require(bytes, this.limit);
  }

  /** Like `admit`, for a workspace that has been stored, perhaps by release 1.0. */
  admitStored(names: Names): void {
    this.require(names.bytes, this.limitFor(names));
  }

  poll(): void {
    const { host } = this.machine;
    if (host.alert[0] !== 0 && host.takeSignal(true) === 'interrupt') fail('ATTENTION');
  }

  /**
   * The most bytes that a workspace with these names may hold. Release 1.0 charged less for nested arrays,
   * and what it stored must still open and work. So a workspace that is past its share is held to that
   * release's rates until it fits.
   */
  private limitFor({ bytes, partBytes }: Names): number {
    const { share } = this;
    return bytes > share + LEEWAY ? share + partBytes : share;
  }

  private grant(bytes: number): void {
    this.granted = Math.min(bytes, this.callLimit);
  }

  /** It asks for more while `margin` is still left, or else each small array would soon lead back here. */
  private require(bytes: number, limit: number, margin = 0): void {
    if (bytes > limit) fail('WS_FULL');
    if (bytes <= this.granted && (bytes + margin <= this.granted || this.granted >= this.callLimit)) return;
    const { host, session } = this.machine;
    const others = Math.min(host.user.memory, session.maxCore) - this.share;
    const ample = Math.min(bytes + Math.max(LEEWAY, bytes / 8), limit);
    if (host.reserve(Math.ceil(others + ample))) this.grant(ample);
    else if (!host.reserve(Math.ceil(others + bytes))) fail('NO_CORE');
  }

  private onStack(): number {
    const { stack, top } = this.machine.workspace;
    let bytes = 0;
    for (let at = top?.base ?? 0; at < stack.length; at++) {
      const value = stack[at];
      if (typeof value === 'object' && value.holders === 0) bytes += value.bytes;
    }
    return bytes;
  }
}

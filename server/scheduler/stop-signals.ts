// The signals that are to stop a job. They wait here while it is not running, so that none is lost.
import type { Controls } from '../worker/controls.ts';

/** Every primitive looks for an interrupt many times a second, so a thread that has not by now is broken. */
const IGNORED_MS = 20_000;

const STOP_SIGNALS = ['attention', 'interrupt'] as const;
type StopSignal = (typeof STOP_SIGNALS)[number];

export class StopSignals {
  private controls: Controls | undefined;
  private raised = { attention: false, interrupt: false };
  private attentions = 0;
  private interruptedAt: number | undefined;
  private cpuAtLine = 0;
  private overLimit = false;

  get pending(): boolean {
    return STOP_SIGNALS.some((signal) => this.raised[signal]);
  }

  get interrupting(): boolean {
    return this.controls?.isRaised('interrupt') ?? this.raised.interrupt;
  }

  /** The first suspends at the end of the line, and a second does not wait for that. */
  attention(): void {
    this.raise(this.attentions++ === 0 ? 'attention' : 'interrupt');
  }

  raise(signal: StopSignal): void {
    if (this.controls) this.controls.raise(signal);
    else this.raised[signal] = true;
  }

  /** Says whether any was waiting. */
  clear(): boolean {
    const { pending } = this;
    this.raised.attention = this.raised.interrupt = false;
    return pending;
  }

  /** The user has typed a line, so ATTNs and CPU time are counted afresh. */
  newLine(cpu: number): void {
    [this.attentions, this.cpuAtLine, this.overLimit] = [0, cpu, false];
  }

  attach(controls: Controls): void {
    for (const signal of STOP_SIGNALS) if (this.raised[signal]) controls.raise(signal);
    this.clear();
    this.controls = controls;
  }

  detach(): void {
    for (const signal of STOP_SIGNALS) this.raised[signal] ||= this.controls?.take(signal) ?? false;
    this.controls = this.interruptedAt = undefined;
  }

  /** Interrupts a line that is over its limit, again and again if that is trapped. True the first time. */
  exceeds(limit: number, cpu: number): boolean {
    if (limit === 0 || cpu - this.cpuAtLine <= limit) return false;
    this.raise('interrupt');
    const first = !this.overLimit;
    this.overLimit = true;
    return first;
  }

  ignoredTooLong(now: number): boolean {
    const ignored = this.interrupting && !this.controls?.waiting;
    this.interruptedAt = ignored ? (this.interruptedAt ?? now) : undefined;
    return now - (this.interruptedAt ?? now) > IGNORED_MS;
  }
}

// The signals that stop a job: attention and interrupt. They wait here while it is not running, so that none is lost.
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

  get pending(): boolean {
    return STOP_SIGNALS.some((signal) => this.raised[signal]);
  }

  get interrupting(): boolean {
    return this.controls?.isRaised('interrupt') ?? this.raised.interrupt;
  }

  /** The user's ATTN. The first suspends at the end of the line, and a second interrupts at once. */
  attention(): void {
    this.raise(this.attentions++ === 0 ? 'attention' : 'interrupt');
  }

  raise(signal: StopSignal): void {
    if (this.controls) this.controls.raise(signal);
    else this.raised[signal] = true;
  }

  /** Forgets the signals that are waiting, and says whether there were any. */
  clear(): boolean {
    const { pending } = this;
    this.raised.attention = this.raised.interrupt = false;
    return pending;
  }

  /** The next ATTN is a first one again. */
  newLine(): void {
    this.attentions = 0;
  }

  /** A run begins: signals that were waiting, and those to come, go to its thread. */
  attach(controls: Controls): void {
    for (const signal of STOP_SIGNALS) if (this.raised[signal]) controls.raise(signal);
    this.clear();
    this.controls = controls;
  }

  /** The run has ended: signals that it did not take are kept for the next. */
  detach(): void {
    for (const signal of STOP_SIGNALS) this.raised[signal] ||= this.controls?.take(signal) ?? false;
    this.controls = this.interruptedAt = undefined;
  }

  /** Whether the thread has computed on through an interrupt for so long that it must be ended. */
  ignoredTooLong(now: number): boolean {
    const ignored = this.interrupting && !this.controls?.waiting;
    this.interruptedAt = ignored ? (this.interruptedAt ?? now) : undefined;
    return now - (this.interruptedAt ?? now) > IGNORED_MS;
  }
}

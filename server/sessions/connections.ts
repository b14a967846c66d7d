// Takes each call that comes in, by whatever kind of line, unless there are too many.
import type { System } from '../service/system.ts';
import { networkOf } from '../support/addresses.ts';
import { type ConnectionLimits, mostFrom } from '../support/connection-limits.ts';
import type { Terminal } from '../terminals/interfaces/terminal.ts';
import { Caller, type CallerRules } from './connection.ts';

export type ReceptionRules = CallerRules & ConnectionLimits;

export class Reception {
  private readonly callers = new Set<Caller>();
  private readonly byNetwork = new Map<string, number>();

  constructor(
    private readonly system: System,
    private readonly rules: ReceptionRules,
  ) {}

  accept(terminal: Terminal): void {
    const { log } = this.system;
    const { address } = terminal;
    const network = networkOf(address);
    const refusal = this.refusalFor(network);
    if (refusal) {
      log.warn({ address, refusal }, 'connection refused');
      terminal.print(`${refusal}\n`);
      return terminal.close();
    }
    log.info({ address }, 'connected');
    const caller = new Caller(this.system, this.rules, terminal, network, () => {
      log.info({ address }, 'disconnected');
      this.callers.delete(caller);
      this.tally(network, -1);
    });
    this.callers.add(caller);
    this.tally(network, 1);
  }

  /** Resolves when everyone's work is saved. */
  async dismissAll(message: string): Promise<void> {
    await Promise.all([...this.callers].map((caller) => caller.dismiss(message)));
    // Those whose lines had dropped already.
    await Promise.all(this.system.roster.sessions().map((session) => session.leave('shutdown')));
  }

  private refusalFor(network: string): string | undefined {
    const { rules } = this;
    if (this.callers.size >= rules.maxConnections) return 'ALL LINES ARE BUSY; TRY AGAIN LATER';
    if ((this.byNetwork.get(network) ?? 0) >= mostFrom(network, rules))
      return 'TOO MANY CONNECTIONS FROM YOUR ADDRESS';
    return undefined;
  }

  private tally(network: string, change: number): void {
    const count = (this.byNetwork.get(network) ?? 0) + change;
    if (count > 0) this.byNetwork.set(network, count);
    else this.byNetwork.delete(network);
  }
}

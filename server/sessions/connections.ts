// All open connections. It accepts each new terminal, from whichever listener, unless there are too many.
import { networkOf } from '../support/addresses.ts';
import { type ConnectionLimits, mostFrom } from '../support/connection-limits.ts';
import type { Terminal } from '../terminals/interfaces/terminal.ts';
import { Connection } from './connection.ts';
import type { SignOnRules } from './sign-on.ts';
import type { System } from './system.ts';

export type ConnectionRules = SignOnRules & ConnectionLimits;

export class Connections {
  private readonly open = new Set<Connection>();
  private readonly byNetwork = new Map<string, number>();

  constructor(
    private readonly system: System,
    private readonly rules: ConnectionRules,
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
    const connection = new Connection(this.system, this.rules, terminal, network, () => {
      log.info({ address }, 'disconnected');
      this.open.delete(connection);
      this.count(network, -1);
    });
    this.open.add(connection);
    this.count(network, 1);
  }

  /** Ends every connection, and resolves when everyone's work is saved. */
  async dismissAll(message: string): Promise<void> {
    await Promise.all([...this.open].map((connection) => connection.dismiss(message)));
    // Those whose lines had dropped already.
    await Promise.all(this.system.roster.sessions().map((session) => session.leave('shutdown')));
  }

  private refusalFor(network: string): string | undefined {
    const { rules } = this;
    if (this.open.size >= rules.maxConnections) return 'ALL LINES ARE BUSY; TRY AGAIN LATER';
    if ((this.byNetwork.get(network) ?? 0) >= mostFrom(network, rules))
      return 'TOO MANY CONNECTIONS FROM YOUR ADDRESS';
    return undefined;
  }

  private count(network: string, change: number): void {
    const total = (this.byNetwork.get(network) ?? 0) + change;
    if (total > 0) this.byNetwork.set(network, total);
    else this.byNetwork.delete(network);
  }
}

// The roster of sessions and ports: who is signed on, and where.
import { userCode } from '../../interpreter/dialects/replies.ts';
import type { Terminal } from '../terminals/interfaces/terminal.ts';
import { headingOf } from './greeting.ts';
import { Port } from './port.ts';
import type { Session } from './session.ts';

export class Roster {
  /** The operators who asked to hear of sign-ons and sign-offs. */
  readonly watchers = new Set<Session>();
  /** Accounts whose sign-on has been accepted, and whose session is about to begin. */
  readonly signingOn = new Set<number>();
  /** By number. There is no port 0. */
  private readonly ports: (Port | undefined)[] = [undefined];
  private readonly byPort = new Map<Port, Session>();
  private readonly byAccount = new Map<number, Session>();
  /** The listing is cached, since ⌶23 asks for it and may do so in a loop. */
  private listed: string[] | undefined;

  get guests(): number {
    return this.byPort.size - this.byAccount.size;
  }

  /** In order of port. */
  sessions(): Session[] {
    return this.ports.flatMap((port) => (port && this.byPort.get(port)) ?? []);
  }

  operators(): Session[] {
    return [...this.byAccount.values()].filter(({ account, leaving }) => account.operator && !leaving);
  }

  /** What )PORTS prints. */
  listing(): readonly string[] {
    return (this.listed ??= this.sessions().map(
      ({ port, account }) => `${String(port.number).padStart(3)} ${userCode(account.name)}`,
    ));
  }

  port(number: number): Port | undefined {
    return this.ports[number];
  }

  sessionAt(port: Port | undefined): Session | undefined {
    return port && this.byPort.get(port);
  }

  sessionOf(account: number): Session | undefined {
    return this.byAccount.get(account);
  }

  isInUse(account: number): boolean {
    return this.byAccount.has(account) || this.signingOn.has(account);
  }

  /** Gives a terminal the lowest port that is free. */
  openPort(terminal: Terminal): Port {
    const free = this.ports.indexOf(undefined, 1);
    const port = new Port(free < 0 ? this.ports.length : free, terminal);
    return (this.ports[port.number] = port);
  }

  /** Frees a port. Those who were waiting for its reply get their keyboards back. */
  closePort(port: Port): void {
    port.stopWaiting();
    this.ports[port.number] = undefined;
    for (const other of this.ports)
      if (other?.awaited === port) other.receive(`${port.label} HAS SIGNED OFF`);
  }

  add(session: Session): void {
    this.byPort.set(session.port, session);
    if (!session.guest) this.byAccount.set(session.account.number, session);
    this.changed(session, 'ON');
  }

  remove(session: Session): void {
    this.byPort.delete(session.port);
    this.byAccount.delete(session.account.number);
    this.watchers.delete(session);
    this.closePort(session.port);
    this.changed(session, 'OFF');
  }

  /** An account's name or terms may be different. */
  accountsChanged(): void {
    this.listed = undefined;
    for (const watcher of this.watchers) if (!watcher.account.operator) this.watchers.delete(watcher);
  }

  private changed(session: Session, event: 'ON' | 'OFF'): void {
    this.listed = undefined;
    for (const watcher of this.watchers)
      watcher.notify(`${headingOf(session.account, session.port)} ${session.account.number} ${event}`);
  }
}

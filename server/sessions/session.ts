// One user, from sign-on to sign-off. It joins their terminal to their job, and answers the job's pauses.
import { type Account, GUEST_NUMBER, type Times } from '../../accounts/account.ts';
import type { Answer, Entry, Pause } from '../../interpreter/host/pause.ts';
import type { Lock, LockRequest } from '../../interpreter/host/storage.ts';
import { Job } from '../scheduler/job.ts';
import type { JobOwner } from '../scheduler/owner.ts';
import { stampOf } from '../support/clock.ts';
import type { Terminal, TerminalSettings } from '../terminals/interfaces/terminal.ts';
import type { Output, SessionContext } from '../worker/protocol.ts';
import type { Checkpointed } from './checkpointer.ts';
import type { Port } from './port.ts';
import { type EndReason, endSession, type SignOff } from './sign-off.ts';
import type { System } from './system.ts';
import { beginWait, type Cancel, type Waited } from './waits.ts';

const WELCOME =
  '\n   T Y P E B A L L   A P L\n\n)HELP tells what you can do, and )KEYS where the APL characters are.\n\n';

/** The connection that a session runs on. */
export interface TerminalOwner {
  readonly terminal: Terminal;
  /** The session is done with it: it has ended, or moved to another. */
  released(hold: boolean): void;
}

let sessionsSoFar = 0;

export class Session implements JobOwner, Checkpointed {
  readonly id = ++sessionsSoFar;
  readonly port: Port;
  readonly job: Job;
  readonly signedOn = Date.now();
  /** What it is waiting for, when it is not computing. */
  pause: Pause | undefined;
  /** Set once it has begun to end, and resolved when its work is safe. */
  leaving: Promise<void> | undefined;
  signOff: SignOff | undefined;
  /** From `)OFF :KEY`. It takes effect with the sign-off. */
  newKeyHash: string | null | undefined;
  speed = 0;
  private readonly before: Times;
  private cancelWait: Cancel | undefined;
  private keyed = 0;
  private unlockedAt = 0;
  private recovering = false;
  /** As the interpreter last set them. */
  private settings: Partial<TerminalSettings> = {};

  constructor(
    readonly system: System,
    private connection: TerminalOwner,
    public account: Account,
  ) {
    const { dialect, resumes, cpu, connected } = account;
    this.before = { cpu, connected };
    this.port = system.roster.openPort(connection.terminal);
    this.job = new Job(system.scheduler, this, {
      kind: 'start',
      dialect,
      greeting: resumes ? 'continue' : 'clear',
    });
  }

  get terminal(): Terminal {
    return this.connection.terminal;
  }

  get guest(): boolean {
    return this.account.number === GUEST_NUMBER;
  }

  get congested(): boolean {
    return !this.leaving && this.terminal.congested;
  }

  get cpuLimit(): number {
    return this.account.cpuLimit;
  }

  heading(): string {
    return `${this.port.label}) ${stampOf(Date.now())} ${this.account.name}`;
  }

  times(): Times {
    const { cpu, connected } = this.before;
    return { cpu: cpu + this.job.cpuSoFar, connected: connected + Date.now() - this.signedOn };
  }

  /** `greeting` is the operator's, and `setAside` names the user's earlier CONTINUEs. */
  begin(greeting: string, setAside: readonly string[] = []): void {
    const { roster, checkpointer, messages, shutdown, log } = this.system;
    const { terminal, account, port } = this;
    roster.add(this);
    if (!this.guest) checkpointer.track(this);
    log.info({ account: account.number, port: port.number, address: terminal.address }, 'signed on');
    for (const notice of [greeting, shutdown.notice]) if (notice) terminal.print(`OPR: ${notice}\n`);
    terminal.print(`${this.heading()}\n${WELCOME}`);
    if (account.resumes && setAside.length > 0)
      terminal.print(`EARLIER WORK IS KEPT, UNTIL YOU )DROP IT, AS ${setAside.join(' ')}\n`);
    if (!account.operator) return this.answer({ kind: 'resume' });
    void messages
      .showKept(port)
      .catch((error: unknown) => log.error({ error }, 'kept messages could not be cleared'))
      .then(() => this.answer({ kind: 'resume' }));
  }

  /** )RESUME: carries on at another terminal, and hangs up on the one that it had. */
  moveTo(connection: TerminalOwner): void {
    const { account, port, pause, connection: old } = this;
    const { terminal } = connection;
    old.terminal.cancelRead();
    old.terminal.announce('THIS SESSION HAS BEEN RESUMED AT ANOTHER TERMINAL');
    [this.connection, port.terminal] = [connection, terminal];
    old.released(false);
    const facts = { account: account.number, port: port.number, address: terminal.address };
    this.system.log.info(facts, 'resumed');

    terminal.configure({ ...this.settings, speed: this.speed });
    terminal.print(`${this.heading()}\nRESUMED ${this.job.status?.workspace ?? 'CLEAR WS'}\n`);
    if (pause?.kind === 'keyboard') terminal.read(pause.request);
    else terminal.print('YOUR LAST LINE IS STILL RUNNING; CTRL-C STOPS IT\n');
    this.job.drained();
  }

  entered(entry: Entry): void {
    if (entry.kind !== 'line' || !entry.timedOut) this.job.signals.newLine(this.job.cpu);
    this.answer(entry);
  }

  attention(): void {
    if (this.leaving) return;
    if (this.pause?.kind === 'keyboard') return this.answer({ kind: 'attention' });
    this.job.attention();
    this.endWait();
  }

  /** For )PA. A user who is typing is left to type. */
  suspend(): void {
    if (this.leaving || this.pause?.kind === 'keyboard') return;
    this.job.suspend();
    this.endWait();
  }

  /** Ends the session, with its workspace saved as CONTINUE unless the user has signed off. */
  leave(reason: EndReason, message?: string): Promise<void> {
    if (this.leaving) return this.leaving;
    this.terminal.cancelRead();
    if (message) this.notify(message);
    this.leaving = Promise.resolve()
      .then(() => endSession(this, reason))
      .then(() => this.connection.released(reason === 'off' && this.signOff?.hold === true));
    this.dropWait();
    this.job.drained();
    return this.leaving;
  }

  // What follows is for the job.

  context(): SessionContext {
    const { account, terminal, guest, signedOn, keyed, before } = this;
    const { number, name, operator, memory } = account;
    const { code, hasAplCharacters } = terminal.kind;
    return {
      session: this.id,
      user: { account: number, name, port: this.port.number, operator, guest, memory },
      terminal: { code, hasAplCharacters, width: terminal.width },
      usage: { signedOn, cpu: this.job.cpu, keyed, cpuBefore: before.cpu, connectedBefore: before.connected },
    };
  }

  print(output: Output): void {
    if (this.leaving) return;
    for (const item of output) {
      if (typeof item === 'string') this.terminal.print(item);
      else {
        const { acceptsMessages, ...settings } = item;
        this.port.acceptsMessages = acceptsMessages;
        this.terminal.configure((this.settings = settings));
      }
    }
  }

  notify(message: string): void {
    this.terminal.announce(message);
  }

  attemptLock(request: LockRequest): number | undefined {
    return this.system.locks.attempt(this.id, request);
  }

  unlock(locks: readonly Lock[]): void {
    this.system.locks.release(this.id, locks);
  }

  revokeAutomaticLocks(): boolean {
    return this.system.locks.releaseAutomatic(this.id);
  }

  changed(): void {
    this.system.checkpointer.noteChange(this);
  }

  paused(pause: Pause, lastOutput: Output): void {
    this.recovering = false;
    if (pause.kind === 'off') {
      this.signOff = { ...pause, bill: lastOutput.filter((item) => typeof item === 'string').join('') };
      return void this.leave('off');
    }
    if (this.leaving) return;
    this.print(lastOutput);
    this.pause = pause;
    if (pause.kind === 'turn') this.answer({ kind: 'resume' });
    else if (pause.kind === 'keyboard') this.unlockKeyboard(pause);
    else this.wait(pause);
  }

  /** Its files and locks go, since the workspace that it goes back to knows nothing of them. */
  lost(): void {
    const { locks, systemStore, log } = this.system;
    const { image } = this.job;
    log.error({ account: this.account.number, port: this.port.number }, 'a session lost its thread');
    if (this.leaving) return;
    if (this.recovering) return void this.leave('failed', 'SYSTEM ERROR');
    this.recovering = true;
    this.terminal.cancelRead();
    this.dropWait();
    this.job.signals.clear();
    locks.releaseAll(this.id);
    void systemStore
      .closeFiles(this.id)
      .catch((error: unknown) => log.error({ error }, 'files could not be closed'))
      .then(() => {
        const dialect = image?.status.dialect ?? this.account.dialect;
        if (!this.leaving) this.job.restart({ kind: 'recover', dialect, snapshot: image?.snapshot });
      });
  }

  private answer(answer: Answer): void {
    if (this.leaving) return;
    if (this.pause?.kind === 'keyboard') this.keyed += performance.now() - this.unlockedAt;
    this.pause = this.cancelWait = undefined;
    this.job.answer(answer);
  }

  private unlockKeyboard({ request, purpose }: Extract<Pause, { kind: 'keyboard' }>): void {
    this.newKeyHash = undefined;
    this.unlockedAt = performance.now();
    // An ATTN that came too late for a function that has ended is spent, but not for one that only asks for input.
    if (this.job.signals.clear() && purpose === 'input') return this.answer({ kind: 'attention' });
    this.terminal.read(request);
    this.system.checkpointer.noteIdle(this);
  }

  private wait(pause: Waited): void {
    const cancel = beginWait(pause, this, (answer) => this.pause === pause && this.answer(answer));
    if (this.pause !== pause) return;
    this.cancelWait = cancel;
    if (this.job.signals.pending) this.endWait();
  }

  private endWait(): void {
    if (!this.cancelWait?.()) return;
    this.job.signals.clear();
    this.answer({ kind: 'attention' });
  }

  private dropWait(): void {
    const { cancelWait } = this;
    this.pause = this.cancelWait = undefined;
    cancelWait?.();
  }
}

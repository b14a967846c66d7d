// A session is one user, from sign-on to sign-off. It joins their terminal to their job: what is typed answers the
// job's pause, and each new pause unlocks the keyboard or begins a wait.
import { type Account, GUEST_NUMBER } from '../../accounts/account.ts';
import type { Answer, Entry, Pause } from '../../interpreter/host/pause.ts';
import { Job } from '../scheduler/job.ts';
import type { JobLocks, JobOwner } from '../scheduler/owner.ts';
import type { Terminal } from '../terminals/interfaces/terminal.ts';
import type { Output, SessionContext } from '../worker/protocol.ts';
import { AttentionRun } from './attention-run.ts';
import type { Checkpointed } from './checkpointer.ts';
import { headingOf, signOnText } from './greeting.ts';
import { locksOf } from './locks.ts';
import type { Port } from './port.ts';
import { Recovery } from './recovery.ts';
import { type EndReason, endSession, type SignOff } from './sign-off.ts';
import type { System } from './system.ts';
import { TerminalLink, type TerminalOwner } from './terminal-link.ts';
import { UsageMeter } from './usage-meter.ts';
import { Wait } from './wait.ts';

let sessionsSoFar = 0;

export class Session implements JobOwner, Checkpointed {
  readonly id = ++sessionsSoFar;
  readonly port: Port;
  readonly output: TerminalLink;
  readonly locks: JobLocks;
  readonly job: Job;
  readonly usage: UsageMeter;
  readonly wait: Wait = new Wait(this, (answer) => this.answer(answer));
  /** Set once the session has begun to end, and resolved when its work is safe. */
  leaving: Promise<void> | undefined;
  /** Set when the user signs off, as opposed to being cut off. */
  signOff: SignOff | undefined;
  /** From `)OFF :KEY`. It takes effect with the sign-off. */
  newKeyHash: string | null | undefined;
  private readonly recovery: Recovery = new Recovery(this);
  private readonly attentions = new AttentionRun();

  constructor(
    readonly system: System,
    owner: TerminalOwner,
    public account: Account,
  ) {
    const { dialect, resumes, cpu, connected } = account;
    this.port = system.roster.openPort(owner.terminal);
    this.output = new TerminalLink(owner, this.port);
    this.locks = locksOf(this.id, system.locks);
    this.job = new Job(system.scheduler, this, {
      kind: 'start',
      dialect,
      greeting: resumes ? 'continue' : 'clear',
    });
    this.usage = new UsageMeter({ cpu, connected }, this.job.supervisor.cpu);
  }

  get terminal(): Terminal {
    return this.output.terminal;
  }

  get guest(): boolean {
    return this.account.number === GUEST_NUMBER;
  }

  get cpuLimit(): number {
    return this.account.cpuLimit;
  }

  // The path of a line, in order: from the terminal to the job, and back.

  entered(entry: Entry): void {
    if (entry.kind !== 'line' || !entry.timedOut) this.job.supervisor.newLine();
    this.attentions.end();
    this.answer(entry);
  }

  private answer(answer: Answer): void {
    if (this.leaving) return;
    if (this.wait.atKeyboard) this.usage.keyboardLocked();
    this.wait.end();
    this.job.answer(answer);
  }

  context(): SessionContext {
    const { account, terminal, guest } = this;
    const { number, name, operator, memory } = account;
    const { code, hasAplCharacters, isPaired } = terminal.kind;
    return {
      session: this.id,
      user: { account: number, name, port: this.port.number, operator, guest, memory },
      terminal: { code, hasAplCharacters, isPaired, width: terminal.width },
      usage: this.usage.forWorker(),
    };
  }

  workspaceChanged(): void {
    this.system.checkpointer.noteChange(this);
  }

  paused(pause: Pause, lastOutput: Output): void {
    this.recovery.end();
    if (pause.kind === 'off') {
      this.signOff = { ...pause, bill: lastOutput.filter((item) => typeof item === 'string').join('') };
      return void this.leave('off');
    }
    if (this.leaving) return;
    this.output.print(lastOutput);
    if (pause.kind === 'turn') return this.answer({ kind: 'resume' });
    if (!this.wait.begin(pause)) return;
    if (pause.kind === 'keyboard') this.unlockKeyboard(pause);
    else if (this.job.supervisor.signals.pending) this.interruptWait();
  }

  private unlockKeyboard({ request, purpose }: Extract<Pause, { kind: 'keyboard' }>): void {
    this.newKeyHash = undefined;
    this.usage.keyboardUnlocked();
    // An ATTN that came too late for a function that has ended is spent, but not for one that only asks for input.
    if (this.job.supervisor.signals.clear() && purpose === 'input') return this.answer({ kind: 'attention' });
    if (this.attentions.takeRequest()) return this.answer({ kind: 'monitor' });
    this.terminal.read(request);
    this.system.checkpointer.noteIdle(this);
  }

  // Interruptions.

  attention(): void {
    if (this.leaving) return;
    this.attentions.add(Date.now());
    if (this.wait.atKeyboard) return this.answer({ kind: 'attention' });
    this.job.attention();
    this.interruptWait();
  }

  /** Suspends the running function, for )PA. A user who is typing is left to type. */
  suspend(): void {
    if (this.leaving || this.wait.atKeyboard) return;
    this.job.suspend();
    this.interruptWait();
  }

  private interruptWait(): void {
    if (!this.wait.interrupt()) return;
    this.job.supervisor.signals.clear();
    this.answer({ kind: 'attention' });
  }

  notify(message: string): void {
    this.output.notify(message);
  }

  threadDied(): void {
    this.recovery.begin();
  }

  // Beginning, moving and ending.

  /** Welcomes the user and starts their job. `greeting` is the operator's; `setAside` names earlier CONTINUEs. */
  begin(greeting: string, setAside: readonly string[] = []): void {
    const { roster, checkpointer, messages, shutdown, log } = this.system;
    const { terminal, account, port } = this;
    roster.add(this);
    if (!this.guest) checkpointer.track(this);
    log.info({ account: account.number, port: port.number, address: terminal.address }, 'signed on');
    terminal.print(signOnText(account, port, [greeting, shutdown.notice], setAside));
    if (!account.operator) return this.answer({ kind: 'resume' });
    void messages
      .showKept(port)
      .catch((error: unknown) => log.error({ error }, 'kept messages could not be cleared'))
      .then(() => this.answer({ kind: 'resume' }));
  }

  /** )RESUME: carries on at another terminal, and hangs up on the one that it had. */
  moveTo(owner: TerminalOwner): void {
    const { account, port, job } = this;
    const { pause } = this.wait;
    const { terminal } = owner;
    this.output.moveTo(owner);
    this.system.log.info(
      { account: account.number, port: port.number, address: terminal.address },
      'resumed',
    );
    terminal.print(`${headingOf(account, port)}\nRESUMED ${job.workspace.status?.workspace ?? 'CLEAR WS'}\n`);
    if (pause?.kind === 'keyboard') terminal.read(pause.request);
    else terminal.print('YOUR LAST LINE IS STILL RUNNING; CTRL-C STOPS IT\n');
    job.drained();
  }

  /** Ends the session, with its workspace saved as CONTINUE unless the user has signed off. */
  leave(reason: EndReason, message?: string): Promise<void> {
    if (this.leaving) return this.leaving;
    this.terminal.cancelRead();
    if (message) this.notify(message);
    this.leaving = Promise.resolve()
      .then(() => endSession(this, reason))
      .then(() => this.output.release(reason === 'off' && this.signOff?.hold === true));
    this.output.mute();
    this.wait.abandon();
    this.job.drained();
    return this.leaving;
  }
}

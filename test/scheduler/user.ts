// A user of the simulation, who types lines straight into a job.
import type { Pause } from '../../interpreter/host/pause.ts';
import { TERMINALS } from '../../server/local/host.ts';
import { LOCAL_USER } from '../../server/local/user.ts';
import { Job } from '../../server/scheduler/job.ts';
import type { JobOwner } from '../../server/scheduler/owner.ts';
import type { Output, SessionContext } from '../../server/worker/protocol.ts';
import { LOOP, type Simulation } from './simulation.ts';

let usersSoFar = 0;

/** The least that can own a job. */
export class User implements JobOwner {
  readonly id = ++usersSoFar;
  readonly notices: string[] = [];
  readonly output = { congested: false, print() {}, notify: (text: string) => void this.notices.push(text) };
  readonly locks = {
    startRun() {},
    endRun() {},
    attempt: () => undefined,
    release() {},
    releaseAutomatic: () => false,
  };
  readonly job: Job;
  cpuLimit = 0;
  deaths = 0;
  atKeyboard = false;
  reply = '';

  constructor(private readonly simulation: Simulation) {
    this.job = new Job(simulation.scheduler, this, { kind: 'start', dialect: 'APLSF', greeting: 'clear' });
  }

  context(): SessionContext {
    const usage = { signedOn: 0, cpu: 0, keyed: 0, cpuBefore: 0, connectedBefore: 0 };
    return { session: this.id, user: LOCAL_USER, terminal: TERMINALS.UTF8, usage };
  }

  paused(pause: Pause, output: Output): void {
    if (pause.kind === 'turn') return this.job.answer({ kind: 'resume' });
    [this.atKeyboard, this.reply] = [true, output.join('').trim()];
  }

  workspaceChanged(): void {}

  threadDied(): void {
    this.deaths++;
  }

  type(text: string): void {
    this.atKeyboard = false;
    this.job.supervisor.newLine();
    this.job.answer({ kind: 'line', text });
  }

  /** Gives the milliseconds until the keyboard unlocks. */
  waitForKeyboard(most?: number): Promise<number> {
    return this.simulation.until(() => this.atKeyboard, most);
  }

  async ask(text: string): Promise<string> {
    this.type(text);
    await this.waitForKeyboard();
    return this.reply;
  }
}

/** Users at the keyboard, each with LOOP defined. */
export async function usersOf(simulation: Simulation, count: number): Promise<User[]> {
  const users = Array.from({ length: count }, () => new User(simulation));
  for (const user of users) {
    user.job.answer({ kind: 'resume' });
    await user.waitForKeyboard();
    for (const line of LOOP) await user.ask(line);
  }
  return users;
}

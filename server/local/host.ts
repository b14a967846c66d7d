// The Host for a script: no terminal, no other users, and libraries in memory.
import { userCode } from '../../interpreter/dialects/replies.ts';
import type { Host, Preferences, Signal, TerminalFacts, Usage, User } from '../../interpreter/host/host.ts';
import type { Answer, Pause } from '../../interpreter/host/pause.ts';
import type { Storage } from '../../interpreter/host/storage.ts';
import { momentOf } from '../support/clock.ts';
import type * as Scratch from './scratch.ts';
import { sleep } from './streams.ts';
import { LOCAL_USER } from './user.ts';

export const TERMINALS = {
  UTF8: { code: 6, hasAplCharacters: true, width: undefined },
  TTY: { code: 0, hasAplCharacters: false, width: undefined },
} as const;

export type Wait = Exclude<Pause, { kind: 'keyboard' | 'off' }>;

function openScratch(user: User): Scratch.ScratchLibraries {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- needed in mid-line, where nothing can be awaited
  return (require('./scratch.ts') as typeof Scratch).scratchLibraries(user);
}

export class ScriptHost implements Host {
  readonly alert = new Int32Array(1);
  readonly momentOf = momentOf;
  readonly now = Date.now;
  mode: Preferences['mode'] = 'KEYWORD';
  /** Whoever runs the script takes what it prints. */
  print: Host['print'] = () => {};
  private readonly signedOn = Date.now();
  private opened: Scratch.ScratchLibraries | undefined;

  constructor(
    readonly terminal: TerminalFacts = TERMINALS.UTF8,
    readonly user: User = LOCAL_USER,
  ) {}

  /** Most scripts store nothing, and so never pay for loading SQLite. */
  private get scratch(): Scratch.ScratchLibraries {
    return (this.opened ??= openScratch(this.user));
  }

  get storage(): Storage {
    return this.scratch.storage;
  }

  answer(pause: Wait): Answer {
    const { user } = this;
    switch (pause.kind) {
      case 'turn':
        return { kind: 'resume' };
      case 'delay':
        sleep(pause.milliseconds);
        return { kind: 'reply' };
      case 'lock':
        return { kind: 'reply', code: this.scratch.answerLock(pause.request) };
      case 'command':
        if (pause.name !== 'PORTS') return { kind: 'refusal', error: 'COMMAND' };
        return { kind: 'reply', lines: [`  ${user.port} ${userCode(user.name)}`] };
    }
  }

  takeSignal(): Signal | undefined {
    return undefined;
  }

  prefer({ mode }: Preferences): void {
    this.mode = mode;
  }

  reserve(): boolean {
    return true;
  }

  usage(): Usage {
    const { user, system } = process.cpuUsage();
    return {
      signedOn: this.signedOn,
      cpu: (user + system) / 1000,
      keyed: 0,
      cpuBefore: 0,
      connectedBefore: 0,
    };
  }

  fault(error: unknown): void {
    console.error(error);
  }
}

// What all sessions share: the parts of a running server. server/service/assemble.ts puts them together.
import type { ServerCommand } from '../../interpreter/host/pause.ts';
import type { SharedLockQueue } from '../../libraries/locks/shared-lock-queue.ts';
import type { RemoteSystemStore } from '../database/thread.ts';
import type { Scheduler } from '../scheduler/scheduler.ts';
import type { Log } from '../support/log.ts';
import type { Authenticator } from './authenticator.ts';
import type { Checkpointer } from './checkpointer.ts';
import type { Messages } from './messages.ts';
import type { Roster } from './roster.ts';
import type { Session } from './session.ts';
import type { Shutdown } from './shutdown.ts';

type Lines = readonly string[] | void;

/** Carries out a system command, and gives the lines of its reply, if any. A refusal is thrown as an AplError. */
export type CommandHandler = (argument: string, session: Session) => Lines | Promise<Lines>;

export interface System {
  readonly log: Log;
  readonly systemStore: RemoteSystemStore;
  readonly scheduler: Scheduler;
  readonly locks: SharedLockQueue;
  readonly checkpointer: Checkpointer;
  readonly roster: Roster;
  readonly authenticator: Authenticator;
  readonly messages: Messages;
  readonly shutdown: Shutdown;
  /** The system commands that the interpreter passes on to the server. */
  readonly commands: Readonly<Record<ServerCommand, CommandHandler>>;
}

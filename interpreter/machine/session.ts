// What lasts from sign-on to sign-off, whatever workspace is active. It is plain data, swapped out
// with the workspace but never written to disk.
import type { Answer, Pause } from '../host/pause.ts';
import type { Lineage, Place } from '../host/storage.ts';
import type { Revision } from './editing.ts';
import { type FileState, newFileState } from './open-files.ts';

/** What the session knows of the active workspace, and forgets when another takes its place. */
export interface ActiveState {
  password: string;
  /** Set by )PASSWORD or )WSID and not yet saved, so that a )SAVE under a new name keeps it. */
  passwordChosen: boolean;
  since: number;
  cpuSince: number;
  /** What the user has allowed it to do, where it is another's. */
  readonly consents: Set<string>;
  lineage: Lineage;
  /** The protection of the stored workspace that it was last loaded from or saved as, for )WSID. */
  stored?: Place & { readonly protection: number; readonly wasLoaded: boolean };
  /**
   * The checksum of its contents when it was loaded, and the session's version when they were last seen to be
   * so.
   */
  asLoaded?: { readonly checksum: number | undefined; version: number };
}

export interface Session {
  /** The dialect of the workspace that )CLEAR gives. */
  dialect: string;
  readonly files: FileState;
  active: ActiveState;
  maxCore: number;
  minCore: number;
  tabs: number;
  acceptsMessages: boolean;
  editor: 'APL' | 'MULTICS';
  inMonitor: boolean;
  autosaved: Place | undefined;
  /** CONTINUE was due at sign-on, and has yet to be loaded. */
  awaitsContinue: boolean;

  /** What is still to be done at the start. */
  opening: 'clear' | 'continue' | 'recovered' | undefined;
  pause: Pause | undefined;
  pausedAt: number;
  /** The answers that the line or instruction in progress has had so far. */
  answers: Answer[];
  /** The column at which the keyboard was last unlocked. */
  inputColumn: number;
  timedOut: boolean;
  /** The lines so far of a quotation that is still open. */
  openQuotation: string | undefined;
  lastLine: string;
  revision: Revision | undefined;

  statements: number;
  operations: number;
  errors: number;
  /** What `errors` was when the open definition began. */
  errorsBeforeDraft: number;
  lastError: string;
  /** Grows whenever the workspace may have changed. */
  version: number;
}

export function newSession(dialect: string): Session {
  return {
    dialect,
    files: newFileState(),
    active: { password: '', passwordChosen: false, since: 0, cpuSince: 0, consents: new Set(), lineage: {} },
    maxCore: Number.MAX_SAFE_INTEGER,
    minCore: 0,
    tabs: 0,
    acceptsMessages: true,
    editor: 'APL',
    inMonitor: false,
    autosaved: undefined,
    awaitsContinue: false,
    opening: undefined,
    pause: undefined,
    pausedAt: 0,
    answers: [],
    inputColumn: 0,
    timedOut: false,
    openQuotation: undefined,
    lastLine: '',
    revision: undefined,
    statements: 0,
    operations: 0,
    errors: 0,
    errorsBeforeDraft: 0,
    lastError: '',
    version: 0,
  };
}

// What is kept outside the active workspace, as one user sees it. A refusal is thrown as an AplError.

/** A workspace's place: a public library (1 to 999) or an account's own, and a name in it. */
export interface Place {
  readonly library: number;
  readonly name: string;
  readonly extension: string;
}

/** One save of a workspace. A later save under the same name is another version. */
export interface SavedVersion extends Place {
  readonly savedAt: number;
}

/** How the active workspace is related to stored ones, which decides what it may replace when a line drops. */
export interface Lineage {
  /** When the CONTINUE was saved that it carries on from. */
  readonly continues?: number;
  /** A stored workspace that has all its work: what it was loaded from while it is unchanged, or a later save. */
  readonly copyOf?: SavedVersion;
}

export interface WorkspaceAccess {
  /** The workspace's password, or empty for none. */
  readonly password: string;
  /** The command was typed, so an operator's powers apply. */
  readonly fromKeyboard: boolean;
}

export interface SaveOptions extends WorkspaceAccess {
  /** The new protection. Without it, the workspace keeps the one that it has. */
  readonly protection?: number;
  /** False gives NOT_SAVED if there is a workspace of that name already. */
  readonly replace: boolean;
  /** The workspace is the one that is checkpointed, so this save is a later copy of what its checkpoint holds. */
  readonly coversCheckpoint?: boolean;
  /** For CONTINUE: every sign-on is to load it, until it is dropped. */
  readonly startsUp?: boolean;
}

export interface StoredWorkspace {
  readonly bytes: Uint8Array;
  readonly savedAt: number;
  /** It has a password. */
  readonly locked: boolean;
  /** Its protection code. One on tape has none. */
  readonly protection?: number;
  /** Protection 6: the user may run its functions, but not read them. */
  readonly runOnly: boolean;
  /** The account that it belongs to, unless that is the user's own or it is in library 1. */
  readonly stranger?: number;
  /** It is the user's CONTINUE, or an earlier one that was set aside. */
  readonly isContinue?: boolean;
}

export type EntryKind = 'workspace' | 'ascii' | 'binary' | 'internal' | 'direct' | 'reel';

export const holdsRecords = (kind: EntryKind): boolean => kind === 'internal' || kind === 'direct';

export interface Listing extends Place {
  readonly kind: EntryKind;
  readonly bytes: number;
  readonly protection: number;
  readonly writtenAt: number;
  readonly readAt: number;
  /** The user owns it, or is an operator at the keyboard. */
  readonly own: boolean;
}

export interface DirectLayout {
  /** The highest record number allowed. */
  readonly capacity: number;
  /** The blocking factor, in words. */
  readonly blocking: number;
}

export const DEFAULT_BLOCKING = 16;

export interface CreateOptions extends DirectLayout, WorkspaceAccess {
  readonly protection?: number;
}

/**
 * How a file is opened. The first three modes are sequential: a reader sees the file as it was when opened,
 * and what is written shows when the writer closes it. The rest work in place: to read only, alone, or along
 * with others.
 */
export type OpenMode = 'read' | 'write' | 'append' | 'inspect' | 'update' | 'share';

export interface OpenRequest {
  readonly place: Place;
  readonly kind: 'ascii' | 'binary' | 'internal' | 'direct';
  readonly mode: OpenMode;
  /** Whether a file that is not there is to be made. */
  readonly create: boolean;
  /** A file of records that is opened as words is to be changed. Without this it can only be read. */
  readonly changesRecords?: boolean;
  readonly password: string;
  readonly protection?: number;
}

export interface OpenFile extends DirectLayout {
  readonly handle: number;
  /** The file's number, which locks are taken on. It is the same for all who have the file open. */
  readonly file: number;
  readonly kind: EntryKind;
  /** The length in bytes, or in records for an internal or direct-access file. */
  readonly length: number;
  /** Whether protection lets this user change the file in any way. */
  readonly writable: boolean;
}

/** A handle, and whether its user has been let through the queue for the file's lock 0. */
export interface FileAccess {
  readonly handle: number;
  readonly locked: boolean;
}

/**
 * The result of a transfer that was not made, as another user may hold the file's lock 0: queue for it, and
 * come again.
 */
export const HELD = 'held';
export type UnlessHeld<Result> = Result | typeof HELD;

export interface StoredRecord {
  readonly bytes: Uint8Array;
  /** The room that it would have taken on a PDP-10, by the formula of section 7.6.3. */
  readonly words: number;
}

export interface Reel {
  /** How many records, tape marks among them. They are numbered from 0, and a mark is an empty one. */
  readonly length: number;
  readonly marks: readonly number[];
  readonly writable: boolean;
}

export interface Lock {
  readonly file: number;
  readonly lock: number;
}

export interface LockClaim extends Lock {
  readonly shared: boolean;
  /** The user may only read the file, and so may not keep its writers waiting. */
  readonly lapses: boolean;
  /** Set on a lock 0 that no ⎕ENQ asked for: it is for one `transfer`, or to `hold` until the user waits. */
  readonly automatic?: 'transfer' | 'hold';
}

/** After this long, an automatic lock 0 goes to whoever is waiting for it. */
export const LONGEST_HOLD_MS = 30_000;

export type LockRequest =
  | { readonly action: 'enqueue'; readonly locks: readonly LockClaim[] }
  | { readonly action: 'dequeue'; readonly locks: readonly Lock[] };

/** TOPS-10's numbers for how an ENQ or a DEQ came out. */
export const LOCK_CODES = {
  done: 0,
  badCount: 8,
  badChannel: 9,
  notOnDisk: 12,
  overQuota: 17,
  alreadyRequested: 19,
  notQueued: 20,
  deadlock: 27,
  timeLimit: 28,
} as const;

export interface Storage {
  /** Saves a workspace. Gives the time of the save, once it is durable. */
  saveWorkspace(place: Place, bytes: Uint8Array, options: SaveOptions): number;
  loadWorkspace(place: Place, access: WorkspaceAccess): StoredWorkspace;
  /** Deletes an autosave. It is no error if there is none. */
  discardWorkspace(place: Place): void;

  /** A library's entries, in order of name. */
  list(library: number, fromKeyboard: boolean): Listing[];
  /** Deletes all of these, or none. */
  drop(places: readonly Place[], fromKeyboard: boolean): void;
  /** Renames an entry. The two places may be the same, to change only the protection. */
  rename(from: Place, to: Place, protection: number | undefined): void;
  createDirect(place: Place, options: CreateOptions): void;

  open(request: OpenRequest): OpenFile;
  close(handle: number): void;
  /** Closes a sequential file that was being made, and leaves the older one as it was. */
  abandon(handle: number): void;
  /** Throws away what a sequential writer has written, and all that the file had. Gives a new handle. */
  restart(handle: number): OpenFile;
  /** Reads from an offset. Fewer bytes than were asked for means the end of the file. */
  readBytes(access: FileAccess, offset: number, count: number): UnlessHeld<Uint8Array>;
  /** Writes at an offset, or with none, at the end. Gives the offset that follows what was written. */
  writeBytes(access: FileAccess, offset: number | undefined, bytes: Uint8Array): UnlessHeld<number>;
  readRecord(access: FileAccess, number: number): UnlessHeld<Uint8Array | undefined>;
  /**
   * Writes a record, or with no record, deletes it. With no number, it goes after the highest in use. Gives
   * the number.
   */
  writeRecord(
    access: FileAccess,
    number: number | undefined,
    record: StoredRecord | undefined,
  ): UnlessHeld<number>;
  lengthOf(handle: number): number;
  /** The number and the words of each of the next records, in turn: at most so many, and none only at the end. */
  recordSizes(access: FileAccess, after: number, most: number): UnlessHeld<Float64Array>;
  /** The account that wrote a record, or 0 where the store has not noted it. */
  writerOf(handle: number, number: number): number;

  /** Says whether this user holds the file's lock 0, so that others must go through the queue. */
  guard(handle: number, guarding: boolean): void;
  /** Gives up those of these locks that the user holds. It never waits, so it needs no pause. */
  unlock(locks: readonly Lock[]): void;

  reel(unit: number): Reel;
  readReel(unit: number, number: number): Uint8Array | undefined;
  /**
   * Writes records to a tape. As on any tape, all that lay from here on is lost. Gives the number that
   * follows the last written.
   */
  writeReel(unit: number, number: number, records: readonly Uint8Array[]): number;

  hashPassword(password: string): string;
  passwordMatches(password: string, hash: string): boolean;
}

// A session's channels. All of it is plain data, since it is swapped out with the session.
import type { OpenFile, Place } from '../host/storage.ts';

export const CHANNELS = 12;
/** The number of the lock that stands for the whole file. */
export const FILE_LOCK = 0;

export type Organisation = 'AS' | 'IS' | 'DI' | 'DA' | 'BS' | 'BU';
export type Direction = 'input' | 'output' | 'both';

/** What ⎕ASS was told. */
export interface Assignment {
  /** DSK, TTY, LPT or MTAn. */
  readonly device: string;
  readonly place: Place;
  readonly organisation: Organisation;
  readonly appends: boolean;
  readonly shared: boolean;
  readonly dump: boolean;
  readonly password: string;
  readonly protection?: number;
}

/** In a file of records that is read as words: the record that follows number `after` starts at this word. */
export interface Bookmark {
  readonly after: number;
  readonly word: number;
}

/** The state of a channel's open file. A file is not opened until it is first used. */
export interface Opened {
  readonly direction: Direction;
  /** The store's open file, if the device is a disk. */
  file?: OpenFile;
  /** The next record or word, from 1. */
  next: number;
  /** The words of the last binary transfer. */
  transferred: number;
  /** Bytes read ahead, or on a tape the last block written, while it has room. */
  buffer: Uint8Array;
  /** How many bytes have been read into the buffer in all. */
  offset: number;
  bookmark?: Bookmark;
  /** A tape mark has been read. */
  ended: boolean;
  readonly locks: Set<number>;
  /** It is shared and can be changed on this channel, so a transfer takes the automatic lock. */
  readonly locksItself: boolean;
  /** The read or write in hand has queued for the file's lock 0. */
  queued: boolean;
  /** The last transfer was ⎕APPEND, or a plain one that stayed at the end after it. */
  atEnd?: boolean;
  /** A file of records has been opened again, to be changed as words. */
  changesRecords?: boolean;
}

export interface Channel {
  assignment: Assignment;
  opened?: Opened;
  /** The /DI operation in hand is waiting for another user to close the file. */
  waiting?: boolean;
}

/** Where )INPUT or )OUTPUT goes. */
export interface Redirection extends Channel {
  readonly aplCharacters: boolean;
  /** A stranger's workspace asked for it, and not the user. */
  readonly byStranger: boolean;
}

export interface Drive {
  /** The next record of the reel, from 0. */
  position: number;
  density: number;
  dataMode: number;
}

/** A file's automatic lock, and what has been done under it. A place is a record's number, or a word's. */
export interface Hold {
  readonly since: number;
  /** The host's `lockRevocations` when the lock was granted. */
  readonly revocations: number | undefined;
  firstRead?: number;
  /** How often each place has been read since the last write. */
  readonly reads: Map<number, number>;
}

export interface FileState {
  readonly channels: Map<number, Channel>;
  /** The tape drives, by unit. A reel is mounted when it is first used. */
  readonly drives: Map<number, Drive>;
  /** The automatic locks that are held, by file. */
  readonly holds: Map<number, Hold>;
  /** The files that ⎕ENQ has been used on since the keyboard last unlocked. */
  readonly enqueued: Set<number>;
  input?: Redirection;
  output?: Redirection;
  /** The character set that )OUTPUT has chosen for the terminal itself. */
  terminalSet?: 'APL' | 'TTY';
  /** The monitor's logical names, and the library that each stands for. */
  readonly logicalNames: Map<string, number>;
}

export function newFileState(): FileState {
  return {
    channels: new Map(),
    drives: new Map(),
    holds: new Map(),
    enqueued: new Set(),
    logicalNames: new Map(),
  };
}

/** Whether it is as `newFileState` gives it. */
export function isInitial(files: FileState): boolean {
  const { channels, drives, holds, enqueued, logicalNames, input, output, terminalSet } = files;
  const count = channels.size + drives.size + holds.size + enqueued.size + logicalNames.size;
  return count === 0 && !input && !output && !terminalSet;
}

/** Each channel's opening of a file, which may be open on several. */
export function openingsOf(file: number, { channels }: FileState): Opened[] {
  return [...channels.values()].flatMap(({ opened }) => (opened?.file?.file === file ? opened : []));
}

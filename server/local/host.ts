// The outside world for a script: standard output, and libraries in memory.
import { writeSync } from 'node:fs';
import type { Host, Usage } from '../../interpreter/host.ts';
import type { Storage } from '../../interpreter/storage.ts';
import type * as Local from '../../libraries/local.ts';
import { momentOf } from '../clock.ts';
import { codeOf } from '../complaint.ts';
import { LOCAL_USER } from './user.ts';

const STANDARD_OUTPUT = 1;
/** ⎕TT for UTF8. */
const UTF8_CODE = 6;
/** What a shell reports for a program whose reader has gone. */
const BROKEN_PIPE = 141;

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)), 0, 0, milliseconds);
}

/** Blocks until it is all written, since the interpreter never returns to the event loop. */
function writeAll(text: string): void {
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length;) {
    try {
      at += writeSync(STANDARD_OUTPUT, bytes, at);
    } catch (error) {
      if (codeOf(error) === 'EPIPE') process.exit(BROKEN_PIPE);
      if (codeOf(error) !== 'EAGAIN') throw error;
      sleep(1);
    }
  }
}

function openLibraries(): Local.LocalLibraries {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- needed in mid-line, where nothing can be awaited
  const { localLibraries } = require('../../libraries/local.ts') as typeof Local;
  return localLibraries();
}

export class ScriptHost implements Host {
  readonly user = LOCAL_USER;
  readonly terminal = { code: UTF8_CODE, hasAplCharacters: true, width: undefined };
  readonly alert = new Int32Array(1);
  readonly momentOf = momentOf;
  readonly now = Date.now;
  readonly print = writeAll;
  private readonly signedOn = Date.now();
  private opened: Local.LocalLibraries | undefined;
  private access: Storage | undefined;

  /** Most scripts store nothing, and so never pay for loading SQLite. */
  get libraries(): Local.LocalLibraries {
    return (this.opened ??= openLibraries());
  }

  get storage(): Storage {
    return (this.access ??= this.libraries.storageFor(this.user));
  }

  takeSignal(): undefined {}

  prefer(): void {}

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

#!/usr/bin/env node
// Starts the program from V8's code cache, since compiling it would take as long as Node itself takes to start.
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';

/** What program.js evaluates to. */
type Program = (load: NodeJS.Require, folder: string) => void;

const PROGRAM = path.join(__dirname, 'program.js');
const CACHE = path.join(__dirname, 'program.cache');

const source = readFileSync(PROGRAM, 'utf8');
/** V8 checks only the length of the source, so the cache begins with the build's own line. */
const stamp = Buffer.from(source.slice(0, source.indexOf('\n') + 1));

function readCache(): Buffer | undefined {
  try {
    const cache = readFileSync(CACHE);
    return cache.subarray(0, stamp.length).equals(stamp) ? cache.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(script: Script): void {
  const draft = `${CACHE}.${process.pid}`;
  try {
    writeFileSync(draft, stamp);
    writeFileSync(draft, script.createCachedData(), { flag: 'a', flush: true });
    renameSync(draft, CACHE);
  } catch {
    // An installation that is read-only starts a little later.
    rmSync(draft, { force: true });
  }
}

const cachedData = readCache();
const script = new Script(source, { filename: PROGRAM, cachedData });
// A cache holds what had run when it was made, and is good for one release of Node.
if (process.argv[2] === 'run' && (!cachedData || script.cachedDataRejected))
  process.once('exit', () => writeCache(script));
(script.runInThisContext() as Program)(require, __dirname);

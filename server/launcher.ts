#!/usr/bin/env node
// Starts the program from V8's code cache, since compiling it would take as long as Node itself takes to start.
import { readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';

/** What program.js evaluates to. */
type Program = (load: NodeJS.Require, folder: string) => void;

const PROGRAM = path.join(__dirname, 'program.js');
const CACHE = path.join(__dirname, 'program.cache');

const source = readFileSync(PROGRAM, 'utf8');

/**
 * What a cache is good for: this build, this very file of Node, and these flags. V8 checks only the source's
 * length and its own version, which releases of Node share, and it crashes on code that another one made.
 */
function stampOfCache(): Buffer {
  const build = source.slice(0, source.indexOf('\n'));
  const { dev, ino, size, mtimeMs, ctimeMs } = statSync(process.execPath);
  const node = [process.version, process.arch, process.execPath, dev, ino, size, mtimeMs, ctimeMs];
  return Buffer.from(`${JSON.stringify([build, node, process.execArgv, process.env.NODE_OPTIONS])}\n`);
}

/**
 * The file is the stamp and then the code twice, since V8 would run damaged code. Comparing two copies is
 * quicker than loading any of Node's modules that have a checksum.
 */
function readCache(): Buffer | undefined {
  try {
    const [stamp, cache] = [stampOfCache(), readFileSync(CACHE)];
    if (!cache.subarray(0, stamp.length).equals(stamp)) return undefined;
    const middle = (stamp.length + cache.length) >>> 1;
    const code = cache.subarray(stamp.length, middle);
    return code.length > 0 && code.equals(cache.subarray(middle)) ? code : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(script: Script): void {
  const draft = `${CACHE}.${process.pid}`;
  try {
    writeFileSync(draft, stampOfCache());
    const code = script.createCachedData();
    writeFileSync(draft, Buffer.concat([code, code]), { flag: 'a' });
    renameSync(draft, CACHE);
  } catch {
    // An installation that is read-only starts a little later.
    rmSync(draft, { force: true });
  }
}

const cachedData = readCache();
const script = new Script(source, { filename: PROGRAM, cachedData });
// A cache holds what had run when it was made, so it is made last.
if (process.argv[2] === 'run' && (!cachedData || script.cachedDataRejected))
  process.once('exit', () => writeCache(script));
(script.runInThisContext() as Program)(require, __dirname);

// Programs from elsewhere: a folder with programs.apl, and programs.a and programs.bqn for the peers. Each file
// times its own programs, and prints `NAME best MILLISECONDS check NUMBER` for each.
import fs from 'node:fs';
import path from 'node:path';
import { type Language, PEERS, readNumber, type Reading, runFile, type System, TYPEBALL } from './systems.ts';
import { printTable } from './table.ts';

const FILES: Record<Language, string | undefined> = {
  apl: 'programs.apl',
  aplus: 'programs.a',
  bqn: 'programs.bqn',
  gnu: undefined,
};

/** APL's clock counts whole milliseconds, so its 0 is taken as 1. */
const APL_TICK = 1;

function fileFor({ language }: System, folder: string) {
  const file = FILES[language] && path.resolve(folder, FILES[language]);
  return file && fs.existsSync(file) ? file : undefined;
}

export const holdsPrograms = (folder: string) => fileFor(TYPEBALL, folder) !== undefined;

function run(system: System, folder: string) {
  const printed = runFile(system, fileFor(system, folder)!);
  const shortest = system === TYPEBALL ? APL_TICK : 0;
  const readings = new Map<string, Reading>();
  for (const [, name, best, check] of printed.matchAll(/^ *(\S.*?) +best +(\S+) +check +(\S+)/gm))
    readings.set(name, { milliseconds: Math.max(readNumber(best), shortest), check: readNumber(check) });
  if (readings.size === 0) throw new Error(`${system.name} finished no program:\n${printed}`);
  return { readings, printed };
}

export function compareFolder(folder: string) {
  const peers = PEERS.filter((peer) => fileFor(peer, folder));
  const [ours, ...theirs] = [TYPEBALL, ...peers].map((system) => run(system, folder));
  const lines = [...ours.readings].map(([name, reading]) => ({
    name,
    ours: reading,
    theirs: theirs.map(({ readings }) => readings.get(name)),
  }));
  printTable(path.basename(folder), peers, lines);
  const unfinished = theirs
    .flatMap(({ readings }) => [...readings.keys()])
    .find((name) => !ours.readings.has(name));
  if (unfinished) throw new Error(`Typeball did not finish "${unfinished}":\n${ours.printed}`);
}

// Running one job on each system. Each prints `RESULT`, its best time in milliseconds, and a check of its answer.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { PROGRAM } from '../../test/support/program.ts';

/** What defines the functions and makes the data, and then the expression that is timed. */
export type Text = readonly [setUp: string, timed: string];

export type Language = 'apl' | 'gnu' | 'aplus' | 'bqn';

/** The same work in each language that has a version of it. */
export type Job = { readonly name: string; readonly apl: Text } & { readonly [language in Language]?: Text };

export interface Reading {
  readonly milliseconds: number;
  readonly check: number;
}

export interface System {
  readonly name: string;
  readonly language: Language;
  readonly command: readonly string[];
  readonly script: (text: Text) => string;
}

/** A time is the best of this many. */
const TIMINGS = 5;
/** A timing repeats the job for at least this many milliseconds, since APL's clock counts whole ones. */
const SHORTEST = 60;
/** The check is a sum of the answer's items, weighted by 1 to this in turn, so that their order counts. */
const WEIGHTS = 97;
const TIME_LIMIT = 300_000;

/** Left alone, glibc returns each large array to the kernel, and a peer's time goes on faulting it in again. */
const KEEP_FREED_MEMORY = { MALLOC_MMAP_MAX_: '0', MALLOC_TRIM_THRESHOLD_: String(2 ** 31 - 1) };

const TELL_PEAK_MEMORY = `data:text/javascript,process.on('exit', () => console.error('PEAK', process.resourceUsage().maxRSS))`;

/** The check of the array in `ANSWER`, in either origin. */
export const APL_CHECK = `+/ANSWER×(⍴ANSWER←,ANSWER)⍴(⍳${WEIGHTS})+1-⎕IO`;

const aplScript = ([setUp, timed]: Text) => `${setUp}
∇MEASURE;BEST;LEFT;RUNS;START;SPENT;ANSWER
BEST←1E9
LEFT←${TIMINGS}
TIMING:RUNS←0
START←⎕AI[2+⎕IO]
ONCE:ANSWER←0
ANSWER←${timed}
RUNS←RUNS+1
→(${SHORTEST}>SPENT←⎕AI[2+⎕IO]-START)/ONCE
BEST←BEST⌊SPENT÷RUNS
→(0<LEFT←LEFT-1)/TIMING
'RESULT ',(⍕BEST),' ',⍕${APL_CHECK}
∇
⎕PP←16
MEASURE
`;

const aplusScript = ([setUp, timed]: Text) => `$mode ascii
$pp 16
${setUp}
now{}:{t:=sys.gettod{0}; (1000.0*t[0])+t[1]%1000}
measure{}:{
  best:=1e9;
  ${TIMINGS} do {
    runs:=spent:=0;
    start:=now{};
    while (spent<${SHORTEST}) {answer:=0; answer:=${timed}; runs:=runs+1; spent:=now{} - start};
    best:=best min spent%runs
  };
  answer:=,answer;
  drop 'RESULT ',(form best),' ',form +/answer*(#answer) rho 1+iota ${WEIGHTS};
}
measure{}
$off
`;

const bqnScript = ([setUp, timed]: Text) => `${setUp}
answer ← 0
Timing ← {𝕊:
  start ← •MonoTime@
  Spent ← {𝕊: 1000×(•MonoTime@)-start}
  runs ← {answer ↩ 0 ⋄ answer ↩ ${timed} ⋄ 𝕩+1}•_while_(${SHORTEST}>Spent) 0
  (Spent@)÷runs
}
best ← ⌊´Timing¨↕${TIMINGS}
•Out "RESULT "∾(•Repr best)∾" "∾•Repr +´{𝕩×(≠𝕩)⥊1+↕${WEIGHTS}} ⥊answer
`;

export const TYPEBALL: System = {
  name: 'Typeball',
  language: 'apl',
  command: [process.execPath, '--import', TELL_PEAK_MEMORY, PROGRAM, 'run'],
  script: aplScript,
};

const isOnPath = (program: string) =>
  (process.env.PATH ?? '').split(path.delimiter).some((folder) => fs.existsSync(path.join(folder, program)));

const KNOWN_PEERS: System[] = [
  { name: 'A+', language: 'aplus', command: ['a+'], script: aplusScript },
  { name: 'CBQN', language: 'bqn', command: [['cbqn', 'bqn'].find(isOnPath) ?? 'BQN'], script: bqnScript },
  {
    name: 'GNU APL',
    language: 'gnu',
    command: ['apl', '--script', '-f'],
    script: (text) => `${aplScript(text)})OFF\n`,
  },
];

export const PEERS = KNOWN_PEERS.filter(({ command: [program] }) => isOnPath(program));

export const readNumber = (numeral: string) => Number(numeral.replaceAll('¯', '-'));

/** All that a system prints as it runs a file. */
export function runFile(system: System, file: string) {
  const [program, ...flags] = system.command;
  const { stdout, stderr, error } = spawnSync(program, [...flags, file], {
    env: { ...process.env, ...(system === TYPEBALL ? {} : KEEP_FREED_MEMORY) },
    input: '',
    encoding: 'utf8',
    timeout: TIME_LIMIT,
  });
  return [stdout, stderr, error?.message].join('\n');
}

/** Times a job in a process of its own. Only Typeball tells its peak of memory. */
export function measure(system: System, name: string, text: Text): Reading & { megabytes: number } {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'typeball-bench-'));
  try {
    const file = path.join(folder, 'job');
    fs.writeFileSync(file, system.script(text));
    const printed = runFile(system, file);
    const found = /^RESULT +(\S+) +(\S+)/m.exec(printed);
    if (!found) throw new Error(`${system.name} did not finish "${name}":\n${printed}`);
    const [milliseconds, check] = found.slice(1).map(readNumber);
    return { milliseconds, check, megabytes: Number(/^PEAK (\d+)/m.exec(printed)?.[1]) / 1024 };
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

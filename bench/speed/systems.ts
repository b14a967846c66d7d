// Running one job on each system. Each prints `RESULT`, its best time in milliseconds, and the sum of its answer.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { PROGRAM } from '../../test/support/program.ts';
import { APL_FUNCTIONS, APLUS_FUNCTIONS, type Job } from './jobs.ts';

const TIMINGS = 5;
const TIME_LIMIT = 300_000;

/** Left alone, glibc returns each large array to the kernel, and a peer's time goes on faulting it in again. */
const KEEP_FREED_MEMORY = { MALLOC_MMAP_MAX_: '0', MALLOC_TRIM_THRESHOLD_: String(2 ** 31 - 1) };

const TELL_PEAK_MEMORY = `data:text/javascript,process.on('exit', () => console.error('PEAK', process.resourceUsage().maxRSS))`;

const aplScript = ({ apl: [setUp, timed], times = 1 }: Job) => `${APL_FUNCTIONS}
∇MEASURE;BEST;LEFT;AGAIN;START;ANSWER
BEST←1E9
LEFT←${TIMINGS}
TIMING:AGAIN←${times}
ANSWER←0
START←⎕AI[3]
ONCE:ANSWER←${timed}
→(0<AGAIN←AGAIN-1)/ONCE
BEST←BEST⌊⎕AI[3]-START
→(0<LEFT←LEFT-1)/TIMING
'RESULT ',⍕BEST,+/,ANSWER
∇
⎕PP←14
${setUp}
MEASURE
`;

const aplusScript = ({ aplus: [setUp, timed], times = 1 }: Job) => `$mode ascii
$pp 14
${APLUS_FUNCTIONS}
now{}:{t:=sys.gettod{0}; (1000.0*t[0])+t[1]%1000}
measure{}:{best:=1e9; ${TIMINGS} do {answer:=0; start:=now{}; ${times} do answer:=${timed}; best:=best min now{}-start}; drop 'RESULT',(form best),form +/,answer;}
{${setUp}; };
measure{}
$off
`;

export interface System {
  readonly name: string;
  readonly command: readonly string[];
  readonly script: (job: Job) => string;
}

export const TYPEBALL: System = {
  name: 'Typeball',
  command: [process.execPath, '--import', TELL_PEAK_MEMORY, PROGRAM, 'run'],
  script: aplScript,
};

const isOnPath = ({ command: [program] }: System) =>
  (process.env.PATH ?? '').split(path.delimiter).some((folder) => fs.existsSync(path.join(folder, program)));

export const PEERS: System[] = [
  { name: 'A+', command: ['a+'], script: aplusScript },
  { name: 'GNU APL', command: ['apl', '--script', '-f'], script: (job: Job) => `${aplScript(job)})OFF\n` },
].filter(isOnPath);

export function measure({ name, command: [program, ...flags], script }: System, job: Job) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'typeball-bench-'));
  try {
    const file = path.join(folder, 'job');
    fs.writeFileSync(file, script(job));
    const { stdout, stderr } = spawnSync(program, [...flags, file], {
      env: { ...process.env, ...(name === TYPEBALL.name ? {} : KEEP_FREED_MEMORY) },
      input: '',
      encoding: 'utf8',
      timeout: TIME_LIMIT,
    });
    const found = /^RESULT +(\S+) +(\S+)/m.exec(stdout);
    if (!found) throw new Error(`${name} did not finish "${job.name}":\n${stdout}${stderr}`);
    const [best, sum] = found.slice(1).map((numeral) => Number(numeral.replaceAll('¯', '-')));
    return {
      milliseconds: best / (job.times ?? 1),
      sum,
      megabytes: Number(/^PEAK (\d+)/m.exec(stderr)?.[1]) / 1024,
    };
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

// Typeball beside its peers, with their answers compared.
//
//   npm run bench                 every table, then saving and loading
//   npm run bench -- TABLE        held-out, tuning, classic or others
//   npm run bench -- WORD         the jobs whose names hold the word
//   npm run bench -- FOLDER       programs from elsewhere, in the form that folder.ts gives
//   npm run bench -- growth       Typeball alone, at two sizes
//
// Several tables or words may be given. TYPEBALL_DIST names a build other than dist/.
import path from 'node:path';
import { compareFolder, holdsPrograms } from './folder.ts';
import { classicJobs, displayJob, otherJobs } from './jobs.ts';
import { programs } from './programs.ts';
import { reportStoring } from './storing.ts';
import { type Job, measure, PEERS, type System, TYPEBALL } from './systems.ts';
import { type Line, printTable, row } from './table.ts';

const TABLES = [
  { word: 'held-out', heading: 'Held-out programs', jobs: programs('held-out') },
  { word: 'tuning', heading: 'Tuning programs', jobs: programs('tuning') },
  { word: 'classic', heading: 'The twelve classic jobs', jobs: classicJobs(1) },
  { word: 'others', heading: 'Others', jobs: otherJobs(1) },
];

/** The systems take turns at each job, so that a change in the machine's load falls on them alike. */
function* sideBySide(jobs: Job[], peers: System[]): Iterable<Line> {
  for (const job of jobs)
    yield {
      name: job.name,
      ours: measure(TYPEBALL, job.name, job.apl),
      theirs: peers.map((peer) => {
        const text = job[peer.language];
        return text && measure(peer, job.name, text);
      }),
    };
}

function compare(heading: string, jobs: Job[]) {
  const peers = PEERS.filter(({ language }) => jobs.some((job) => job[language]));
  if (jobs.length > 0) printTable(heading, peers, sideBySide(jobs, peers));
}

/** From a fifth of each job to twice it, so that the larger still fits a workspace. */
function growth() {
  row('', 'ms', 'at 10×', 'ratio', 'peak MB', 'at 10×');
  const [small, large] = [0.2, 2].map((scale) => [
    ...classicJobs(scale),
    ...otherJobs(scale),
    displayJob(scale),
  ]);
  small.forEach(({ name }, at) => {
    const [before, after] = [small, large].map((jobs) => measure(TYPEBALL, name, jobs[at].apl));
    const ratio = after.milliseconds / before.milliseconds;
    row(name, before.milliseconds, after.milliseconds, ratio, before.megabytes, after.megabytes);
  });
}

function runPicked(word: string) {
  // npm runs a script in the package's root, and tells it where the command was typed.
  const folder = path.resolve(process.env.INIT_CWD ?? '', word);
  const picked = TABLES.map((table) => ({
    ...table,
    jobs: table.jobs.filter(({ name }) => word === table.word || name.includes(word)),
  }));
  if (word === 'growth') growth();
  else if (holdsPrograms(folder)) compareFolder(folder);
  else if (picked.some(({ jobs }) => jobs.length > 0))
    picked.forEach(({ heading, jobs }) => compare(heading, jobs));
  else {
    const tables = TABLES.map((table) => table.word).join(', ');
    console.error(
      `"${word}" is not a table (${tables}), part of a job's name, or a folder with programs.apl.`,
    );
    process.exitCode = 2;
  }
}

const words = process.argv.slice(2);
if (PEERS.length === 0)
  console.log("No peer is on PATH: install Debian's aplus-fsf, CBQN or GNU APL to compare.");
if (words.length > 0) words.forEach(runPicked);
else {
  TABLES.forEach(({ heading, jobs }) => compare(heading, jobs));
  await reportStoring();
}

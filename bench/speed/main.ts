// `npm run bench`: Typeball beside its peers. `npm run bench -- growth`: Typeball at ten times the size.
// Any other word picks the jobs whose names hold it.
import { classicJobs, displayJob, type Job, otherJobs } from './jobs.ts';
import { reportStoring } from './storing.ts';
import { measure, PEERS, TYPEBALL } from './systems.ts';

/** Sums of floats differ in their last digits with the order of the additions, and an inverse with its method. */
const AGREEMENT = 1e-6;
const [word = ''] = process.argv.slice(2);

const row = (name: string, ...cells: (string | number)[]) =>
  console.log(
    name.padEnd(30) +
      cells.map((cell) => (typeof cell === 'number' ? cell.toFixed(1) : cell).padStart(10)).join(''),
  );
const geometricMean = (ratios: number[]) =>
  Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);

function compare(heading: string, jobs: Job[]) {
  if (jobs.length === 0) return;
  console.log();
  row(heading, 'ms', ...PEERS.flatMap(({ name }) => [name, 'ratio']));
  const ratios = jobs.map((job) => {
    const [ours, ...theirs] = [TYPEBALL, ...PEERS].map((system) => measure(system, job));
    row(
      job.name,
      ours.milliseconds,
      ...theirs.flatMap(({ milliseconds }) => [milliseconds, milliseconds / ours.milliseconds]),
    );
    theirs.forEach(({ sum }, at) => {
      if (Math.abs(sum - ours.sum) <= AGREEMENT * Math.abs(sum)) return;
      console.log(`  the answers differ: ${ours.sum} here, ${sum} from ${PEERS[at].name}`);
      process.exitCode = 1;
    });
    return theirs.map(({ milliseconds }) => milliseconds / ours.milliseconds);
  });
  row('geometric mean', '', ...PEERS.flatMap((_, at) => ['', geometricMean(ratios.map((each) => each[at]))]));
}

/** From a fifth of each job to twice it, so that the larger still fits a workspace. */
function growth() {
  row('', 'ms', 'at 10×', 'ratio', 'peak MB', 'at 10×');
  const [small, large] = [0.2, 2].map((scale) => [
    ...classicJobs(scale),
    ...otherJobs(scale),
    displayJob(scale),
  ]);
  small.forEach((job, at) => {
    const before = measure(TYPEBALL, { ...job, times: 10 * (job.times ?? 1) });
    const after = measure(TYPEBALL, large[at]);
    const ratio = after.milliseconds / before.milliseconds;
    row(job.name, before.milliseconds, after.milliseconds, ratio, before.megabytes, after.megabytes);
  });
}

if (word === 'growth') growth();
else {
  if (PEERS.length === 0)
    console.log("No peer is on PATH: install Debian's aplus-fsf, or GNU APL, to compare.");
  const wanted = ({ name }: Job) => name.includes(word);
  compare('The twelve classic jobs', classicJobs(1).filter(wanted));
  compare('Others', otherJobs(1).filter(wanted));
  if (word === '') await reportStoring();
}

// A table of Typeball's times beside its peers'. A ratio is the peer's time over Typeball's, so more is better.
import type { Reading, System } from './systems.ts';

/** Sums of floats differ in their last digits with the order of the additions, and an inverse with its method. */
const AGREEMENT = 1e-9;
/** Above this, a sum of floats can look whole as it is printed. */
const LARGEST_WHOLE = 1e13;

/** One job's readings, with a gap for a peer that has no version of it. */
export interface Line {
  readonly name: string;
  readonly ours: Reading;
  readonly theirs: readonly (Reading | undefined)[];
}

const figure = (value: number) => (value < 1 ? value.toPrecision(2) : value.toFixed(value < 10 ? 2 : 1));

export const row = (name: string, ...cells: (string | number)[]) =>
  console.log(
    name.padEnd(30) +
      cells.map((cell) => (typeof cell === 'number' ? figure(cell) : cell).padStart(10)).join(''),
  );

const geometricMean = (ratios: number[]) =>
  Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);

const isWhole = (check: number) => Number.isInteger(check) && Math.abs(check) < LARGEST_WHOLE;

export const agree = (ours: number, theirs: number) =>
  isWhole(ours) && isWhole(theirs)
    ? ours === theirs
    : Math.abs(ours - theirs) <= AGREEMENT * Math.abs(theirs);

/** Prints each line as it comes. An answer that differs is told, and fails the run. */
export function printTable(heading: string, peers: readonly System[], lines: Iterable<Line>) {
  console.log();
  row(heading, 'ms', ...peers.flatMap(({ name }) => [name, 'ratio']));
  const ratios: number[][] = peers.map(() => []);
  for (const { name, ours, theirs } of lines) {
    const ratio = ({ milliseconds }: Reading) => milliseconds / ours.milliseconds;
    row(
      name,
      ours.milliseconds,
      ...theirs.flatMap((their) => (their ? [their.milliseconds, ratio(their)] : ['', ''])),
    );
    theirs.forEach((their, at) => {
      if (!their) return;
      ratios[at].push(ratio(their));
      if (agree(ours.check, their.check)) return;
      console.log(`  the answers differ: ${ours.check} here, ${their.check} from ${peers[at].name}`);
      process.exitCode = 1;
    });
  }
  if (peers.length === 0) return;
  row('geometric mean', '', ...ratios.flatMap((each) => ['', geometricMean(each)]));
  row('worst', '', ...ratios.flatMap((each) => ['', Math.min(...each)]));
}

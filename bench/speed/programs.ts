// Whole programs, each in APL, A+ and BQN by the same algorithm. A program is three files of one name. The last line
// of each is the expression that is timed, and `draw` makes the data.
//
// Profile and tune with those in tuning/. Those in held-out/ are of the same styles, and show whether the gains are
// general: they do so only while nobody tunes for them.
import fs from 'node:fs';
import path from 'node:path';
import type { Job, Text } from './systems.ts';

const HERE = 'bench/speed';

function read(set: string, file: string): Text {
  const draw = fs.readFileSync(path.join(HERE, `draw${path.extname(file)}`), 'utf8');
  const source = fs.readFileSync(path.join(HERE, set, file), 'utf8').trimEnd();
  const lastLine = source.lastIndexOf('\n') + 1;
  return [draw + source.slice(0, lastLine), source.slice(lastLine)];
}

export const programs = (set: 'tuning' | 'held-out'): Job[] =>
  fs
    .readdirSync(path.join(HERE, set))
    .filter((file) => file.endsWith('.apl'))
    .sort()
    .map((file) => path.basename(file, '.apl'))
    .map((name) => ({
      name,
      apl: read(set, `${name}.apl`),
      aplus: read(set, `${name}.a`),
      bqn: read(set, `${name}.bqn`),
    }));

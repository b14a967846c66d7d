// A workspace as APL source: the lines that one would type to make it again.
import { exportBanner } from '../sources/source.ts';
import type { Contents } from './contents.ts';
import { assignment, controls, definition, grouping, scratchName } from './statements.ts';

function* sectionsOf(name: string, contents: Contents): Generator<Iterable<string>> {
  const { dialect, functions, variables, groups, systemVariables, commands } = contents;
  const scratch = scratchName(functions.map(({ header }) => header.name));
  yield [exportBanner(name), `)DIALECT ${dialect}`];
  for (const { header, lines, traces, stops } of functions)
    yield [...definition(lines, scratch), ...controls(header.name, traces, stops)];
  for (const variable of variables) yield assignment(...variable);
  if (groups.length > 0) yield groups.flatMap((group) => grouping(...group));
  // Last, so that ⎕AUS and the like have no say in how the rest is read.
  yield [...systemVariables.flatMap((variable) => [...assignment(...variable)]), ...commands];
}

export function* writeSource(name: string, contents: Contents): Generator<Uint8Array> {
  let gap = '';
  for (const section of sectionsOf(name, contents)) {
    for (const line of section) {
      yield Buffer.from(`${gap}${line}\n`);
      gap = '';
    }
    gap = '\n';
  }
}

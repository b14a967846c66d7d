// A workspace as APL source: the lines that one would type to make it again.
import type { WorkspaceContents } from '../statements/contents.ts';
import { assignment } from '../statements/statements.ts';
import { Steps } from '../statements/steps.ts';
import { exportBanner } from './reader.ts';

function* sectionsOf(name: string, contents: WorkspaceContents): Generator<Iterable<string>> {
  const { dialect, systemVariables, commands } = contents;
  yield [exportBanner(name), `)DIALECT ${dialect}`];
  for (const { lines } of new Steps(contents)) yield lines;
  // Last, so that ⎕AUS and the like have no say in how the rest is read.
  yield [...systemVariables.flatMap((variable) => [...assignment(...variable)]), ...commands];
}

export function* writeSource(name: string, contents: WorkspaceContents): Generator<Uint8Array> {
  let gap = '';
  for (const section of sectionsOf(name, contents)) {
    for (const line of section) {
      yield Buffer.from(`${gap}${line}\n`);
      gap = '';
    }
    gap = '\n';
  }
}

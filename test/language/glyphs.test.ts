// A line that only looks at the workspace is not checkpointed, so a glyph's `effect` must not understate it.
import { expect, test } from 'vitest';
import { GLYPHS } from '../../interpreter/primitives/glyphs.ts';
import { checksumOfContents } from '../../interpreter/stored/writer.ts';
import { workspaceFromBytes } from '../../interpreter/stored/workspace.ts';
import { VOCABULARY } from '../../interpreter/vocabulary.ts';
import { TestUser } from '../support/user.ts';

const ARGUMENTS = ['N', 'V', 'CODE', '2', '12'];

/** Typing the line, gives whether the workspace changed, and whether the interpreter said that it might have. */
function outcomeOf(line) {
  const user = new TestUser();
  user.typeAll(['N←3', 'V←1 2 3', "CODE←'N←4'", "C←⎕ASS 'TTY:'"]);
  const state = () => {
    const { workspace } = workspaceFromBytes(user.interpreter.snapshot().workspace, VOCABULARY);
    return [checksumOfContents(workspace), workspace.settings.link].join();
  };
  const [before, { version }] = [state(), user.interpreter.status()];
  user.type(line);
  return { changed: state() !== before, announced: user.interpreter.status().version > version };
}

test.each([...GLYPHS.keys()])('no use of %s changes the workspace unannounced', (glyph) => {
  const lines = [
    glyph,
    ...ARGUMENTS.flatMap((right) => ['', 'N'].map((left) => `${left} ${glyph} ${right}`)),
  ];
  const unannounced = lines.filter((line) => {
    const { changed, announced } = outcomeOf(line);
    return changed && !announced;
  });
  expect(unannounced).toEqual([]);
});

test.each([
  ['?N', true],
  ['⍎CODE', true],
  ['V[1]←0', true],
  ['+/V×N', false],
])('%s needs a checkpoint: %s', (line, needed) => {
  expect(outcomeOf(line)).toEqual({ changed: needed, announced: needed });
});

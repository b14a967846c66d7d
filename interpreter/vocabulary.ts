// All that is built on the machine, gathered for the machine to call.
import { runCommand } from './commands/dispatch.ts';
import { defineAtOnce } from './editor/editor.ts';
import { FILE_FUNCTIONS } from './files/functions.ts';
import { GENERAL_NOTATION } from './languages/general/language.ts';
import type { Vocabulary } from './machine/machine.ts';
import { FUNCTIONS } from './system/functions.ts';
import { VARIABLES } from './system/variables.ts';

export const VOCABULARY: Vocabulary = {
  functions: new Map(Object.entries({ ...FUNCTIONS, ...FILE_FUNCTIONS })),
  variables: new Map(Object.entries(VARIABLES)),
  command: (line, machine) => runCommand(line, machine, false),
  define: defineAtOnce,
  notation: GENERAL_NOTATION,
};

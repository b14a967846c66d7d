// All that is built on the machine, gathered for the machine to call.
import { runCommand } from './commands/dispatch.ts';
import { defineAtOnce } from './editor/editor.ts';
import { releaseHoldsFor } from './files/automatic-lock.ts';
import { FILE_FUNCTIONS } from './files/functions.ts';
import {
  echoTyped,
  outputHasAplCharacters,
  redirectedLine,
  redirectOutput,
  stopInput,
} from './files/redirection.ts';
import { CLASSIC_LANGUAGE } from './languages/classic/language.ts';
import { GENERAL_LANGUAGE } from './languages/general/language.ts';
import type { Vocabulary } from './machine/vocabulary.ts';
import { FUNCTIONS } from './system/functions.ts';
import { VARIABLES } from './system/variables.ts';

export const VOCABULARY: Vocabulary = {
  languages: { classic: CLASSIC_LANGUAGE, general: GENERAL_LANGUAGE },
  functions: new Map(Object.entries({ ...FUNCTIONS, ...FILE_FUNCTIONS })),
  variables: new Map(Object.entries(VARIABLES)),
  files: { echoTyped, redirectedLine, redirectOutput, stopInput, outputHasAplCharacters, releaseHoldsFor },
  command: (line, machine) => runCommand(line, machine, false),
  define: defineAtOnce,
};

// Finds a statement's runs: instructions that only load values and apply primitives.
import { type Instruction } from '../../../../machine/instructions.ts';
import type { Operation } from '../../parser/operations.ts';
import { isCondition, operandsOf, type Pure } from './parts.ts';
import { Run } from './run.ts';

/** The longest run that is watched at once. */
const MAX_RUN = 64;

const isPure = (operation: Operation | undefined, instruction: Instruction): operation is Pure =>
  operation !== undefined &&
  !isCondition(instruction) &&
  (operation.kind === 'primitive'
    ? operation.spelling !== '?'
    : ['literal', 'load', 'index'].includes(operation.kind));

/** Marks each part of these operations that leaves a value of its own, and has a function in it. */
function markRun(run: readonly Pure[], code: readonly Instruction[], past: number): void {
  for (let end = run.length, start = end; end > 0; end = start) {
    for (let wanted = 1; wanted > 0 && start > 0;) wanted += operandsOf(run[--start]) - 1;
    if (operandsOf(run[end - 1]) > 0)
      code[past - run.length + start].shortcut = new Run(run.slice(start, end));
  }
}

/** Gives the first instruction of each run a short cut. */
export function markRuns(
  code: readonly Instruction[],
  operationOf: (instruction: Instruction) => Operation | undefined,
): void {
  let run: Pure[] = [];
  code.forEach((instruction, at) => {
    const operation = operationOf(instruction);
    const goesOn = isPure(operation, instruction);
    if (!goesOn || run.length === MAX_RUN) {
      markRun(run, code, at);
      run = [];
    }
    if (goesOn) run.push(operation);
  });
}

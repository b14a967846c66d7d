// Finds the common runs of instructions that have a short cut. The run itself stays, for the other cases.
import { append } from './assignment.ts';
import { Instruction, Op } from './instructions.ts';

export function withShortcuts(code: readonly Instruction[]): Instruction[] {
  return code.flatMap((instruction, at) => {
    const [before, next, last] = [code.at(at - 1), code.at(at + 1), code.at(at + 2)];
    if (instruction.op === Op.Load && next?.op === Op.Combine) {
      instruction.op = Op.LoadAndCombine;
      instruction.scalar = next.scalar;
      instruction.form = next.form;
    }
    if (['/', '⍴', '↑'].includes(instruction.dyad) && next?.op === Op.Branch) {
      instruction.op = Op.BranchIf;
      instruction.endsStatement = last?.op === Op.Discard;
    }
    const appends =
      instruction.dyad === ',' &&
      before?.op === Op.Load &&
      next?.op === Op.Assign &&
      before.name === next.name;
    return appends ? [new Instruction(instruction.column, append(next.name)), instruction] : [instruction];
  });
}

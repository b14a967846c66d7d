// Finds the common runs of instructions that have a short cut. The run itself stays, for the other cases.
import { append } from '../../machine/assignment.ts';
import { Instruction, Op } from '../../machine/instructions.ts';

export const CONDITIONS = ['A/B', 'A⍴B', 'A↑B'];

export function withShortcuts(code: readonly Instruction[]): Instruction[] {
  return code.flatMap((instruction, at) => {
    const [next, second, third, fourth] = [1, 2, 3, 4].map((ahead) => code.at(at + ahead));
    if (instruction.op === Op.Load && next?.op === Op.Combine) {
      instruction.op = Op.LoadAndCombine;
      instruction.scalar = next.scalar;
      instruction.form = next.form;
    }
    if (CONDITIONS.includes(instruction.primitive) && next?.op === Op.Branch) {
      instruction.op = Op.BranchIf;
      instruction.endsStatement = second?.op === Op.Discard;
    }
    if (
      instruction.primitive === '⍳B' &&
      next?.op === Op.Load &&
      second?.primitive === 'A×B' &&
      third?.op === Op.Branch
    ) {
      instruction.op = Op.BranchTimesInterval;
      instruction.name = next.name;
      instruction.endsStatement = fourth?.op === Op.Discard;
    }
    const appends = instruction.primitive === 'A,B' && next?.op === Op.Assign && code[at - 1].op === Op.Load;
    if (!appends || code[at - 1].name !== next.name) return [instruction];
    return [new Instruction(instruction.column, append(next.name), { staysInStatement: true }), instruction];
  });
}

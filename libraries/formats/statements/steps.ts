// The order in which a workspace's objects are made again, each in a dialect that can make it.
import { APL360, APLSF, dialectNamed, GENERAL, TOPS20 } from '../../../interpreter/dialects/dialects.ts';
import { canDefine } from '../../../interpreter/editor/checks.ts';
import { isCallable } from '../../../interpreter/languages/general/evaluation/editing.ts';
import type { DefinedFunction } from '../../../interpreter/machine/program.ts';
import { Holds, holds, isGeneral } from '../../../interpreter/values/nested.ts';
import { VOCABULARY } from '../../../interpreter/vocabulary.ts';
import type { Variable, WorkspaceContents } from './contents.ts';
import { specification } from './general-statements.ts';
import { assignment, controls, definition, grouping, scratchName, widening } from './statements.ts';

/** Every step can be written as lines. One that makes a classic object has it too, for a format with its own way. */
export interface Step {
  readonly lines: Iterable<string>;
  readonly function?: DefinedFunction;
  readonly variable?: Variable;
}

/** In GENERAL an underscore is the placeholder, and a leading delta is an operator. */
const isOnlyClassic = (name: string): boolean => /_|^∆/.test(name);

export class Steps {
  private dialect: string;
  private hasSwitched = false;
  private readonly classic: string;
  private readonly scratch: string;

  /** They start, and end, in the workspace's own dialect. */
  constructor(private readonly contents: WorkspaceContents) {
    const { dialect, functions, variables } = contents;
    this.dialect = dialect;
    this.classic = dialectNamed(dialect)?.language === 'general' ? APLSF.name : dialect;
    this.scratch = scratchName([
      ...functions.map(({ header }) => header.name),
      ...variables.map(([name]) => name),
    ]);
  }

  *[Symbol.iterator](): Generator<Step, void> {
    const { dialect, functions, variables, groups, systemVariables } = this.contents;
    for (const each of functions) yield* this.define(each);
    // A named subarray needs the variable that it names.
    const rank = ([, value]: Variable): number =>
      Number(isGeneral(value)) + Number(holds(value, Holds.Names));
    for (const each of variables.toSorted((a, b) => rank(a) - rank(b))) yield* this.assign(each);
    if (groups.length > 0) yield { lines: groups.flatMap((group) => grouping(...group)) };
    yield* this.switchTo(dialect);
    // A change of dialect starts the random link again.
    const link = systemVariables.find(([name]) => name === '⎕RL');
    if (this.hasSwitched && link) yield { lines: assignment(...link) };
  }

  private *switchTo(dialect: string): Generator<Step, void> {
    if (dialect === this.dialect) return;
    [this.dialect, this.hasSwitched] = [dialect, true];
    yield { lines: [`)DIALECT ${dialect}`] };
  }

  private *define(defined: DefinedFunction): Generator<Step, void> {
    const { header, lines, traces, stops, watched } = defined;
    const hasGeneralHeader = header.strict !== undefined;
    if (hasGeneralHeader || !isCallable(header))
      yield* this.switchTo(hasGeneralHeader ? GENERAL.name : this.classic);
    // The dialects' editors refuse different things, and a workspace can hold functions from any of them.
    const able = [dialectNamed(this.dialect), APLSF, APL360, TOPS20].find(
      (each) => each && canDefine(lines, each, VOCABULARY),
    );
    if (able && !hasGeneralHeader) yield* this.switchTo(able.name);
    const lineBreak = dialectNamed(this.dialect)?.quotedLineBreak;
    yield {
      lines: definition(lines, this.scratch, lineBreak),
      function: hasGeneralHeader ? undefined : defined,
    };
    if (watched) yield { lines: controls(header.name, traces, stops) };
  }

  private *assign(variable: Variable): Generator<Step, void> {
    const [name, value] = variable;
    const { classic, scratch } = this;
    if (!isGeneral(value)) {
      const hasTypes = dialectNamed(classic)?.hasNumberTypes === true;
      if (hasTypes || isOnlyClassic(name)) yield* this.switchTo(classic);
      yield { lines: assignment(name, value), variable };
      const retyping = hasTypes ? widening(name, value) : undefined;
      if (retyping) yield { lines: [retyping] };
      return;
    }
    const standIn = `${scratch}0`;
    yield* this.switchTo(GENERAL.name);
    yield { lines: specification(isOnlyClassic(name) ? standIn : name, value, scratch) };
    if (!isOnlyClassic(name)) return;
    yield* this.switchTo(classic);
    yield { lines: [`${name}←${standIn}`, `)ERASE ${standIn}`] };
  }
}

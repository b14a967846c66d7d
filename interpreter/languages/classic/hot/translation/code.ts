// The JavaScript of one statement, as it is written. It is made of the compiler's own fragments and numbers:
// whatever comes from the user is put in a table, and named by its place there.
import type { Settings } from '../../../../values/settings.ts';
import type { Item } from './operands.ts';

/** The values that generated code refers to. */
export class Constants {
  readonly values: unknown[] = [];

  nameOf(value: unknown): string {
    const at = this.values.findIndex((each) => Object.is(each, value));
    return `c${at < 0 ? this.values.push(value) - 1 : at}`;
  }

  get declarations(): string[] {
    return this.values.map((_, at) => `const c${at}=constants[${at}];`);
  }
}

/** Leaves the compiled code. The statement has changed nothing yet, so the interpreter can run it from its start. */
export const GIVE_UP = 'break run;';

export class Code {
  readonly lines: string[] = [];
  /** Assignments wait here until nothing more can fail. */
  readonly effects: string[] = [];
  /** Whether the lines roll or call, and so change ⎕RL or the bill before the statement is sure to end. */
  needsUndoing = false;

  constructor(
    private readonly constants: Constants,
    readonly settings: Settings,
    /** Whether it is in a called function, whose changes outside its locals may have to be undone. */
    private readonly isCalled: boolean,
  ) {}

  constant(value: unknown): string {
    return this.constants.nameOf(value);
  }

  known(number: number): Item {
    return { code: this.constant(number), known: number };
  }

  /** Works out the expression here, and gives a variable that holds it. */
  compute(expression: string): string {
    const variable = `t${this.lines.length}`;
    this.lines.push(`const ${variable}=${expression};`);
    return variable;
  }

  /** Like `compute`, but gives up at NaN or an infinity. */
  computeFinite(expression: string): string {
    const variable = this.compute(expression);
    this.require(`${variable}-${variable}===0`);
    return variable;
  }

  /** Adds the effect of storing an item. */
  store(store: string, offset: string, item: string): void {
    this.effects.push(
      `${this.isCalled ? `journal.note(${store},${offset});` : ''}${store}[${offset}]=${item};`,
    );
  }

  require(condition: string): void {
    this.lines.push(`if(!(${condition}))${GIVE_UP}`);
  }
}

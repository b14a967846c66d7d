// Joins translated statements into the body of a JavaScript function: a switch in a loop, with a case for each block.
// A block is a statement together with the layouts of its variables, so a statement that is reached with a scalar
// and again with a one-item vector is compiled twice.
import type { Name } from '../../../machine/names.ts';
import type { DefinedFunction, Statement } from '../../../machine/program.ts';
import { GIVE_UP } from './translation/code.ts';
import { ALWAYS, type Context, translate, type Translation } from './translation/statement.ts';
import { keyOf, type Layouts } from './translation/variables.ts';

export interface Block {
  /** Undefined where the function returns. */
  readonly statement: Statement | undefined;
  readonly layouts: Layouts;
}

/** What differs between a loop and a called function. */
export interface Ends {
  /** The condition for leaving, looked at before each branch backwards. */
  readonly mustLeave: string;
  /** What follows a statement that might have been undone. */
  readonly afterCalls: string;
  /** The code of a block at which the function returns. */
  atReturn(layouts: Layouts): string | undefined;
}

/** Past so many lines of JavaScript V8 no longer optimises a function, so the rest is left to the interpreter. */
const MAX_LINES = 3000;

export class Blocks {
  readonly list: Block[] = [];
  readonly free = new Set<Name>();
  readonly assigned = new Set<Name>();
  readonly hidden = new Set<Name>();
  /** Whether every block was translated. */
  isComplete = true;
  /** Whether the first statement can be reached again. */
  isLoop = false;
  private readonly numbers = new Map<string, number>();
  private readonly written = new Set<number>();
  private readonly declarations = new Map<string, string>();
  private readonly cases: string[] = [];

  constructor(
    private readonly definition: DefinedFunction,
    first: Statement | undefined,
    private readonly context: Context,
    private readonly ends: Ends,
  ) {
    this.numberOf(first, new Map());
    for (let start = 0; start < this.list.length; start++) {
      let next: number | undefined = start;
      while (next !== undefined && !this.written.has(next)) next = this.write(next);
    }
  }

  /** `at` is the block in progress. `prelude` runs once the variables have been declared. */
  source(prelude = ''): string[] {
    return [
      ...[...this.declarations].map(([variable, expression]) => `let ${variable}=${expression};`),
      'let at=0,statements=0,operations=0,undo=false,link=0,statementsWere=0,operationsWere=0;',
      prelude,
      'try{run:for(;;)switch(at){',
      ...this.cases,
      // A call has found JavaScript's stack full, which is one more reason to give up.
      '}}catch(error){if(!(error instanceof RangeError))throw error;}',
    ];
  }

  declares(variable: string): boolean {
    return this.declarations.has(variable);
  }

  private numberOf(statement: Statement | undefined, layouts: Layouts): number {
    const changes = [...layouts].map(([name, layout]) => `${this.context.slotOf(name)}${keyOf(layout)}`);
    const key = [statement?.line, statement?.place, ...changes.sort()].join();
    this.isLoop ||= this.list.length > 0 && statement === this.list[0].statement;
    const number = this.numbers.get(key) ?? this.list.push({ statement, layouts }) - 1;
    this.numbers.set(key, number);
    return number;
  }

  /** Writes a block's case. Gives the block that it falls into, which must be written next. */
  private write(number: number): number | undefined {
    const { statement, layouts } = this.list[number];
    this.written.add(number);
    this.cases.push(`case ${number}:{at=${number};`);
    const translation =
      statement && this.cases.length <= MAX_LINES ? translate(statement, layouts, this.context) : undefined;
    if (!statement || !translation) {
      const ending = statement ? undefined : this.ends.atReturn(layouts);
      this.isComplete &&= ending !== undefined;
      this.cases.push(`${ending ?? GIVE_UP}}`);
      return undefined;
    }
    this.writeWork(translation);
    const next = this.writeJumps(statement, translation);
    this.cases.push('}');
    return next;
  }

  private writeWork({ code, variables, statements, operations }: Translation): void {
    for (const name of variables.free) this.free.add(name);
    for (const name of variables.hidden) this.hidden.add(name);
    for (const name of variables.assigned.keys()) this.assigned.add(name);
    for (const [variable, expression] of variables.declarations) this.declarations.set(variable, expression);
    const { needsUndoing } = code;
    this.cases.push(
      needsUndoing ? 'undo=true;link=settings.link;statementsWere=bill[0];operationsWere=bill[1];' : '',
      ...code.lines,
      ...code.effects,
      `${needsUndoing ? this.ends.afterCalls : ''}statements+=${statements};operations+=${operations};`,
    );
  }

  private writeJumps(statement: Statement, { jumps, layouts }: Translation): number | undefined {
    for (const { when, line } of jumps) {
      const target = this.definition.start(line);
      const check = target && line <= statement.line ? `if(${this.ends.mustLeave})${GIVE_UP}` : '';
      this.cases.push(`if(${when}){at=${this.numberOf(target, layouts)};${check}continue run;}`);
      if (when === ALWAYS) return undefined;
    }
    const next = this.numberOf(statement.next, layouts);
    if (this.written.has(next)) this.cases.push(`at=${next};continue run;`);
    return next;
  }
}

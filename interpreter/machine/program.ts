// What the machine runs: a defined function, or text that was typed or executed.
import type { Dialect } from '../dialects/dialect.ts';
import { type Header, labelOf } from '../syntax/header.ts';
import { closingDel, isCommand, logicalLines, opensDefinition } from '../syntax/lines.ts';
import { isGlyph, type Token, tokenise } from '../syntax/tokens.ts';
import { charge } from '../values/budget.ts';
import type { Compiled } from './instructions.ts';
import type { Name, Names } from './names.ts';

/** Counts of heat stop here, so that they stay small integers. */
export const MAX_HEAT = 1 << 20;

/** A line, or a part of one between diamonds. */
export class Statement {
  next: Statement | undefined = undefined;
  compiled: Compiled | undefined = undefined;
  /** The dialect that `compiled` is for. */
  dialect: Dialect | undefined = undefined;
  /** The epoch of the names when `compiled` was last seen to fit the roles of its names. */
  epoch = -1;
  /** Counts the branches back to it. */
  heat = 0;

  constructor(
    readonly line: number,
    /** Which of the line's statements it is, from 0. */
    readonly place: number,
    readonly tokens: readonly Token[],
  ) {}
}

/** What a character of a program comes to once it is compiled. */
const BYTES_PER_CHARACTER = 32;
const BYTES_PER_LINE = 128;

export abstract class Program {
  readonly bytes: number;
  /** Whether any line is traced or has a stop. */
  watched = false;
  private starts: Statement[] | undefined = undefined;

  /** Line 0 is the header, or is empty. */
  constructor(readonly lines: readonly string[]) {
    this.bytes = lines.reduce((sum, line) => sum + BYTES_PER_LINE + BYTES_PER_CHARACTER * line.length, 0);
  }

  protected abstract tokensOf(line: string): Token[];

  /** The first statement of a line, if there is such a line. */
  start(line: number): Statement | undefined {
    const starts = (this.starts ??= this.split());
    return line >= 1 && line <= starts.length ? starts[line - 1] : undefined;
  }

  private split(): Statement[] {
    const statements = this.lines.slice(1).flatMap((text, at) => {
      const parts: Token[][] = [[]];
      for (const token of this.tokensOf(text)) {
        if (isGlyph(token, '⋄')) parts.push([]);
        else parts[parts.length - 1].push(token);
      }
      return parts.map((tokens, place) => new Statement(at + 1, place, tokens));
    });
    statements.forEach((statement, at) => (statement.next = statements[at + 1]));
    return statements.filter((statement) => statement.place === 0);
  }
}

/** Text that is run once. A definition in it counts as one line, from del to del. */
export class Script extends Program {
  readonly kind = 'script';

  static of(text: string): Script {
    charge(BYTES_PER_CHARACTER * text.length);
    const lines = [''];
    let defining = false;
    for (const line of logicalLines(text)) {
      const opens: boolean = !defining && opensDefinition(line);
      if (defining) lines[lines.length - 1] += `\n${line}`;
      else if (line.trim() !== '') lines.push(line.trim());
      if (opens || defining)
        defining = isCommand(line) || closingDel(opens ? line.trimStart().slice(1) : line) < 0;
    }
    return new Script(lines.length > 1 ? lines : ['', '']);
  }

  protected tokensOf(text: string): Token[] {
    if (isCommand(text)) return [{ kind: 'command', text, column: 0 }];
    return opensDefinition(text) ? [{ kind: 'definition', text, column: 0 }] : tokenise(text);
  }
}

/** The names that a call makes local. */
export interface Scope {
  readonly names: readonly Name[];
  readonly systemVariables: readonly string[];
  readonly labels: readonly { readonly name: Name; readonly line: number }[];
  readonly result: Name | undefined;
  readonly left: Name | undefined;
  readonly right: Name | undefined;
}

export class DefinedFunction extends Program {
  readonly kind = 'function';
  traces: ReadonlySet<number> = new Set();
  stops: ReadonlySet<number> = new Set();
  /** Counts its calls. */
  heat = 0;
  private scope: Scope | undefined = undefined;
  private scopeNames: Names | undefined = undefined;

  constructor(
    readonly header: Header,
    lines: readonly string[],
    readonly locked: boolean,
  ) {
    super(lines);
  }

  protected tokensOf(text: string): Token[] {
    return tokenise(text).slice(labelOf(text) === undefined ? 0 : 2);
  }

  setControls(traces: Iterable<number>, stops: Iterable<number>): void {
    const within = (line: number): boolean => !this.locked && line >= 1 && line < this.lines.length;
    this.traces = new Set([...traces].filter(within));
    this.stops = new Set([...stops].filter(within));
    this.watched = this.traces.size + this.stops.size > 0;
  }

  /**
   * The function's scope in this symbol table. As a program scalar it can be copied to another workspace, and
   * then needs a new one.
   */
  scopeIn(names: Names): Scope {
    if (this.scope && this.scopeNames === names) return this.scope;
    this.scopeNames = names;
    return (this.scope = this.makeScope(names));
  }

  private makeScope(names: Names): Scope {
    const { locals, result, left, right } = this.header;
    const taken = new Set(locals);
    const labels = this.lines.flatMap((text, line) => {
      const label = line > 0 ? labelOf(text) : undefined;
      if (label === undefined || taken.has(label)) return [];
      taken.add(label);
      return [{ name: names.get(label), line }];
    });
    for (const text of this.header.strict ?? []) taken.add(text);
    const named = (text: string | undefined): Name | undefined =>
      text === undefined ? text : names.get(text);
    return {
      names: [...taken].filter((text) => text[0] !== '⎕').map((text) => names.get(text)),
      systemVariables: locals.filter((text) => text[0] === '⎕'),
      labels,
      result: named(result),
      left: named(left),
      right: named(right),
    };
  }
}

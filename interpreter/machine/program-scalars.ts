// Program scalars: a primitive function, a defined one, or what an operator makes of others.
import { fail } from '../errors/errors.ts';
import { headerText, namedHeader, parsePrototype } from '../syntax/general-header.ts';
import { codeOf } from '../syntax/lines.ts';
import { normalise } from '../syntax/normalise.ts';
import type { Value } from '../values/array.ts';
import { charge } from '../values/budget.ts';
import { GeneralValue, Holds, Singleton } from '../values/nested.ts';
import { DefinedFunction } from './program.ts';

/** The machine can stop inside these, as it can inside any system function. */
const PROCESSES = /^[⊥⍎∊⍇⍈⌶⎕]/;

export class PrimitiveScalar extends Singleton {
  private static readonly all = new Map<string, PrimitiveScalar>();

  /** A glyph, or the name of a system function. */
  private constructor(readonly text: string) {
    super(Holds.Programs | (PROCESSES.test(text) ? Holds.Processes : 0));
  }

  static for(text: string): PrimitiveScalar {
    let primitive = this.all.get(text);
    if (!primitive) this.all.set(text, (primitive = new PrimitiveScalar(text)));
    return primitive;
  }
}

/** `[]` is a function with its index. */
export type Operator = '¨' | '/' | '⌿' | '\\' | '⍀' | '∘.' | '.' | '[]';

export class DerivedScalar extends GeneralValue {
  constructor(
    readonly operator: Operator,
    readonly operands: readonly Value[],
  ) {
    super(0);
    for (const operand of operands) this.contain(operand);
    this.holds = Holds.Programs | (this.holds & Holds.Processes);
  }
}

export class DefinedScalar extends GeneralValue {
  private static readonly all = new WeakMap<DefinedFunction, DefinedScalar>();
  private renamed: DefinedFunction | undefined = undefined;

  private constructor(readonly definition: DefinedFunction) {
    super(Holds.Programs | Holds.Processes);
    this.weight += definition.bytes;
  }

  static for(definition: DefinedFunction): DefinedScalar {
    let program = this.all.get(definition);
    if (!program) this.all.set(definition, (program = new DefinedScalar(definition)));
    return program;
  }

  /** With the placeholder for its name, or empty for an unheaded function. */
  get header(): string {
    return headerText(this.definition);
  }

  get body(): readonly string[] {
    return this.definition.lines.slice(1);
  }

  /** The header, if there is one, and the rest. */
  get lines(): readonly string[] {
    return this.header === '' ? this.body : [this.header, ...this.body];
  }

  /** The function that a name becomes when it is given this description. */
  named(name: string): DefinedFunction {
    const { definition } = this;
    if (definition.header.name === name) return definition;
    if (this.renamed?.header.name !== name)
      this.renamed = definitionOf(name, this.header, this.body, definition.locked);
    return this.renamed;
  }
}

function definitionOf(
  name: string,
  header: string,
  body: readonly string[],
  locked: boolean,
): DefinedFunction {
  const line = `${name}:${header}`;
  const definition = new DefinedFunction(namedHeader(line) ?? fail('DEFN'), [line, ...body], locked);
  charge(definition.bytes);
  return definition;
}

/** The pieces of a normalised line between its separators. */
export function expressionsIn(line: string): string[] {
  let start = 0;
  const pieces = codeOf(line).split('⋄');
  return pieces.map(({ length }, at) => {
    const piece = line.slice(start, at === pieces.length - 1 ? undefined : start + length);
    start += length + 1;
    return piece.trim();
  });
}

/** A line for each expression. A separator that separates nothing is ignored. */
export const linesOf = (rows: readonly string[]): string[] =>
  rows.flatMap((row) => expressionsIn(normalise(row))).filter((line) => line !== '');

/** It is headed if its first line is a header. */
export function define(lines: readonly string[]): DefinedScalar {
  const headed = lines.length > 0 && parsePrototype(lines[0], 0) !== undefined;
  return DefinedScalar.for(definitionOf('', headed ? lines[0] : '', lines.slice(Number(headed)), false));
}

// Functions as values: a primitive function, a defined one, or what an operator makes of others.
import { fail } from '../errors/errors.ts';
import { GLYPHS } from '../primitives/glyphs.ts';
import { headerText, namedHeader, parseGeneralHeader } from '../syntax/general-header.ts';
import { chargeList, sizeOf, type Value } from '../values/array.ts';
import { charge } from '../values/budget.ts';
import { GeneralValue, Holds, NestedArray, Singleton } from '../values/nested.ts';
import type { Settings } from '../values/settings.ts';
import { DefinedFunction } from './program.ts';

/** The bytes charged for a numeral: a short string, and its places in two lists. */
const NUMERAL_BYTES = 48;

/** Whether the machine can stop inside it. What is no glyph is a system function, and any of those may wait. */
const mayWait = (text: string): boolean => (GLYPHS.get(text)?.effect ?? 'waits') === 'waits';

export class PrimitiveScalar extends Singleton {
  private static readonly all = new Map<string, PrimitiveScalar>();

  /** A glyph, or the name of a system function. */
  private constructor(readonly text: string) {
    super(Holds.Programs | (mayWait(text) ? Holds.Processes : 0));
  }

  static for(text: string): PrimitiveScalar {
    let primitive = this.all.get(text);
    if (!primitive) this.all.set(text, (primitive = new PrimitiveScalar(text)));
    return primitive;
  }

  override shownAs(settings: Settings): string[] {
    return [`∆${spelling(this, settings)}`];
  }
}

/** The operators that derive functions. `[]` is a function with its index. */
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

  override shownAs(settings: Settings): string[] {
    return [`∆${spelling(this, settings)}`];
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

  /** Its header, with the placeholder for its name, or empty for an unheaded function. */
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

  override shownAs(): string[] {
    if (this.definition.locked) return ['⍫'];
    const first = this.header === '' ? 1 : 0;
    return this.lines.map((line, at) => `[${first + at}] ${line}`);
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

/** A function as it would be written after ∆. A defined one goes by the name that it was defined under. */
function spelling(part: Value, settings: Settings): string {
  if (part instanceof PrimitiveScalar) return part.text;
  if (part instanceof DefinedScalar) return part.definition.header.name;
  if (part instanceof NestedArray) return `(${part.items.map((item) => spelling(item, settings)).join(' ')})`;
  if (!(part instanceof DerivedScalar)) {
    chargeList(sizeOf(part), NUMERAL_BYTES);
    const items = typeof part === 'number' ? [part] : [...part.data];
    return items.map((item) => settings.dialect.layout.numeral(item, settings.digits)).join(' ');
  }
  const [first, second] = part.operands.map((operand) => spelling(operand, settings));
  if (part.operator === '[]') return `${first}[${second}]`;
  if (part.operator === '¨' || part.operator === '∘.') return part.operator + first;
  return first + part.operator + (second ?? '');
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

/** Makes a nameless function of these lines. It is headed if its first line is a header. */
export function define(lines: readonly string[]): DefinedScalar {
  const headed = lines.length > 0 && parseGeneralHeader(lines[0], 0) !== undefined;
  return DefinedScalar.for(definitionOf('', headed ? lines[0] : '', lines.slice(Number(headed)), false));
}

// The APL names that one statement reads and assigns, as JavaScript variables. Each name has a slot: a single item
// is kept in `v` and its kind in `k`, followed by the slot's number.
import { LABEL, type Name, type Role } from '../../../../machine/names.ts';
import type { Scope } from '../../../../machine/program.ts';
import { unsupported } from '../../../../primitives/support/unsupported.ts';
import { isText, Kind, type Value } from '../../../../values/array.ts';
import type { Code } from './code.ts';
import {
  itemsOf,
  type Layout,
  layoutOf,
  MAX_ITEMS,
  NUMBER,
  type Operand,
  scalar,
  type Stored,
  withItems,
} from './operands.ts';

/** The layouts of the variables that no longer have the one that they began with. */
export type Layouts = ReadonlyMap<Name, Layout>;

/** What the statements of one JavaScript function have in common. */
export interface Surroundings {
  /** For a called function, its locals. */
  readonly scope: Scope | undefined;
  /** The numbers that one function changes and another may see. They stay in `slots`. */
  readonly shared: ReadonlySet<Name>;
  slotOf(name: Name): number;
}

export const layoutAtStart = (name: Name, scope: Scope | undefined): Layout =>
  scope?.names.includes(name) ? NUMBER : layoutOf(name.value);

export const keyOf = (layout: Layout): string => JSON.stringify(layout);

export class Variables {
  /** The names whose present meanings and layouts the code counts on. */
  readonly free = new Set<Name>();
  readonly assigned = new Map<Name, Operand>();
  /** The locals of the functions that are written out in line. */
  readonly hidden = new Set<Name>();
  /** What must be declared before the statement, by variable. */
  readonly declarations = new Map<string, string>();
  private readonly inlined: Map<Name, Operand | undefined>[] = [];

  constructor(
    private readonly code: Code,
    private readonly surroundings: Surroundings,
    private readonly layouts: Layouts,
  ) {}

  roleOf(name: Name): Role {
    return this.isLocal(name) ? 'value' : this.use(name).role;
  }

  read(name: Name): Operand {
    const locals = this.localsWith(name);
    if (locals) return locals.get(name) ?? unsupported();
    if (!this.isLocal(name)) this.use(name);
    const line = this.lineOf(name);
    if (line !== undefined) return scalar(this.code.known(line));
    return this.assigned.get(name) ?? this.load(name);
  }

  /** The array that `name[…]←` would change. */
  target(name: Name): Operand {
    return this.isLocal(name) ? unsupported() : this.read(name);
  }

  assign(name: Name, operand: Operand): void {
    const locals = this.localsWith(name);
    if (locals) return void locals.set(name, operand);
    const mayAssign = this.isLocal(name) || this.use(name).meaning === undefined;
    if (!mayAssign || this.lineOf(name) !== undefined || itemsOf(operand).items.length > 1) unsupported();
    this.assigned.set(name, operand);
  }

  literal(value: Value): Operand {
    const { code } = this;
    if (typeof value === 'number') return scalar(code.known(value));
    if (value.data.length > MAX_ITEMS)
      return this.stored(code.constant(value), value.kind, value.shape.length);
    const items = Array.from(value.data, (item) => code.known(item));
    return withItems({ isText: isText(value), kind: `${value.kind}` }, value.shape, items);
  }

  /** Acts with the locals of a function that is written out in line. */
  within<T>(scope: Scope, action: () => T): T {
    for (const name of scope.names) this.hidden.add(name);
    this.inlined.push(new Map(scope.names.map((name) => [name, undefined])));
    const result = action();
    this.inlined.pop();
    return result;
  }

  /** Whether a function that is written out in line has been given an array. */
  get holdsArrays(): boolean {
    return this.inlined.some((locals) => [...locals.values()].some((operand) => operand?.form === 'stored'));
  }

  /** Adds the assignments to the statement's effects, and gives the layouts that they leave. */
  commit(): Layouts {
    const layouts = new Map(this.layouts);
    for (const [name, operand] of this.assigned) {
      const { isText, shape, items, kind } = itemsOf(operand);
      const layout: Layout = isText || shape.length > 0 ? { form: 'single', isText, shape } : NUMBER;
      if (this.isShared(name)) {
        this.code.store('slots', this.sharedSlot(name, layout), items[0].code);
        continue;
      }
      const slot = this.declare(name);
      this.code.effects.push(`v${slot}=${items[0].code};`, layout === NUMBER ? '' : `k${slot}=${kind};`);
      if (keyOf(layout) === keyOf(layoutAtStart(name, this.surroundings.scope))) layouts.delete(name);
      else layouts.set(name, layout);
    }
    return layouts;
  }

  private localsWith(name: Name): Map<Name, Operand | undefined> | undefined {
    return this.inlined.findLast((locals) => locals.has(name));
  }

  private isLocal(name: Name): boolean {
    return this.localsWith(name) !== undefined || this.surroundings.scope?.names.includes(name) === true;
  }

  private isShared(name: Name): boolean {
    return this.surroundings.shared.has(name) && !this.isLocal(name);
  }

  /** The place in `slots` of a shared name, which must be a number from first to last. */
  private sharedSlot(name: Name, layout: Layout): string {
    return layout === NUMBER && layoutOf(name.value) === NUMBER
      ? `${2 * this.surroundings.slotOf(name)}`
      : unsupported();
  }

  private use(name: Name): Name {
    this.free.add(name);
    return name;
  }

  private lineOf(name: Name): number | undefined {
    const { scope } = this.surroundings;
    if (this.isLocal(name)) return scope?.labels.find((label) => label.name === name)?.line;
    return name.meaning === LABEL && typeof name.value === 'number' ? name.value : undefined;
  }

  private declare(name: Name): number {
    const slot = this.surroundings.slotOf(name);
    const isLocal = this.isLocal(name);
    this.declarations.set(`v${slot}`, isLocal ? 'NaN' : `slots[${2 * slot}]`);
    this.declarations.set(`k${slot}`, isLocal ? '0' : `slots[${2 * slot + 1}]`);
    return slot;
  }

  // The variables are copied, since the statement's effects may change them while their old values are wanted.
  private load(name: Name): Operand {
    const { code, surroundings } = this;
    const layout = this.layouts.get(name) ?? layoutAtStart(name, surroundings.scope);
    if (layout.form === 'stored')
      return this.stored(`${code.constant(name)}.value`, layout.kind, layout.rank);
    const slot = surroundings.slotOf(name);
    const variable = this.isShared(name)
      ? `slots[${this.sharedSlot(name, layout)}]`
      : `v${this.declare(name)}`;
    const item = { code: code.compute(variable) };
    if (layout === NUMBER) code.require(`${item.code}===${item.code}`);
    if (layout.shape.length === 0) return scalar(item, layout.isText);
    return withItems({ isText: layout.isText, kind: code.compute(`k${slot}`) }, layout.shape, [item]);
  }

  /** `array` is an expression for the array. Its parts are fetched once, before the first statement. */
  private stored(array: string, kind: Kind, rank: number): Stored {
    if (kind === Kind.General) unsupported();
    const part = (suffix: string, expression: string): string => {
      const variable = `${array.replace('.', '_')}_${suffix}`;
      this.declarations.set(variable, expression);
      return variable;
    };
    return {
      form: 'stored',
      kind,
      data: part('data', `${array}.data`),
      lengths: Array.from({ length: rank }, (_, axis) => part(`length${axis}`, `${array}.shape[${axis}]|0`)),
      isUnshared: part('unshared', `${array}.holders===1&&!${array}.constant`),
    };
  }
}

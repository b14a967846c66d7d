// The specifications and branches that loops are made of, where every operand is a single number. No name
// in them is then a function, so their syntax is known beforehand. Where that proves untrue, or there is an
// error to report, a shortcut gives up with nothing changed, and the statement is read as any other is.
import { growInPlace, isUnshared } from '../../../machine/assignment.ts';
import type { Machine } from '../../../machine/machine.ts';
import type { Name } from '../../../machine/names.ts';
import { combine, fitsIn, Form, FORMS, placeIn } from '../../../machine/shortcuts.ts';
import type { Workspace } from '../../../machine/workspace.ts';
import { SCALAR_DYADS, SCALAR_MONADS } from '../../../primitives/scalar/functions.ts';
import type { Node, Nodes } from '../../../syntax/general-nodes.ts';
import type { Value } from '../../../values/array.ts';

/** A compiled expression. It gives a number, or NaN where it gives up. */
type Term = () => number;

/** The most nodes in a statement with a shortcut, since terms recurse once for each. */
const MOST_NODES = 100;
/** What a branch that is not taken comes to. */
export const NEXT = -Infinity;

/** The condition on which `→C/L` and its like are taken. */
const TAKEN_ON: Partial<Record<string, number>> = { '/': 1, '⍴': 1, '↑': 1, '↓': 0 };

const finite = (result: number): number => (result - result === 0 ? result : NaN);

export interface Shortcut {
  readonly workspace: Workspace;
  readonly isBranch: boolean;
  readonly billedOperations: number;
  /** Gives the line to go on with, or `NEXT`, or NaN. */
  readonly run: Term;
}

/**
 * Compiles nodes to terms. Each method gives undefined for what has no shortcut. Nodes are listed from the
 * left.
 */
class ShortcutCompiler {
  /** The names that are specified. */
  readonly targets: Name[] = [];
  billedOperations = 0;

  private readonly workspace: Workspace;

  constructor(
    private readonly machine: Machine,
    private readonly nodes: Nodes,
  ) {
    this.workspace = machine.workspace;
  }

  row(end: number): Node[] {
    const row = [];
    for (let node = this.nodes.get(end); node; node = node.left) row.unshift(node);
    return row;
  }

  nameOf({ token }: Node): Name | undefined {
    return token.kind === 'name' ? this.workspace.names.get(token.text) : undefined;
  }

  /** The index of a node with one pair of brackets and one place in them. */
  indexOf({ brackets }: Node): Term | undefined {
    return brackets.length === 1 && brackets[0].length === 1
      ? this.term(this.row(brackets[0][0]))
      : undefined;
  }

  operand(node: Node): Term | undefined {
    const { token, brackets } = node;
    if (brackets.length > 0) return this.item(this.nameOf(node), this.indexOf(node));
    if (node.glyph === '(') return this.term(this.row(node.inner));
    const constant = token.kind === 'literal' ? token.value : undefined;
    if (typeof constant === 'number') return () => constant;
    const name = this.nameOf(node);
    return name && (() => (typeof name.value === 'number' ? name.value : NaN));
  }

  item(name: Name | undefined, index: Term | undefined): Term | undefined {
    if (!name || !index) return undefined;
    const { settings } = this.workspace;
    return () => {
      const [place, array] = [index(), name.value];
      const at = typeof array === 'object' ? placeIn(array, place, settings) : -1;
      return typeof array === 'object' && at >= 0 ? array.data[at] : NaN;
    };
  }

  term(row: readonly Node[]): Term | undefined {
    const [first, second] = row;
    if (row.length <= 1) return first && this.operand(first);
    const { settings } = this.workspace;
    // Roll would change the seed.
    const monad = isPlain(first) && first.glyph !== '?' ? SCALAR_MONADS.get(first.glyph) : undefined;
    if (monad) {
      const right = this.term(row.slice(1));
      this.billedOperations++;
      return (
        right &&
        (() => {
          const b = right();
          return b === b ? finite(monad.on(b, settings)) : NaN;
        })
      );
    }
    if (!isPlain(second)) return undefined;
    if (second.glyph === '←') return this.specification(first, this.term(row.slice(2)));
    this.billedOperations++;
    if (second.glyph === '⌷')
      return row.length === 3 && isPlain(row[2])
        ? this.item(this.nameOf(row[2]), this.operand(first))
        : undefined;
    const [left, right] = [this.operand(first), this.term(row.slice(2))];
    const [dyad, form] = [SCALAR_DYADS.get(second.glyph), FORMS[second.glyph] ?? Form.Other];
    if (!left || !right || !dyad) return undefined;
    return () => {
      const b = right();
      const a = b === b ? left() : NaN;
      return a === a ? finite(combine(form, dyad, a, b, settings)) : NaN;
    };
  }

  /**
   * `N←X`. It gives up if N holds an array, which may be a named subarray and has memory to be accounted for.
   */
  specification(node: Node, right: Term | undefined): Term | undefined {
    const name = isPlain(node) ? this.nameOf(node) : undefined;
    if (!name || !right) return undefined;
    this.targets.push(name);
    return () => {
      const value = right();
      return value === value && !name.meaning && typeof name.value !== 'object' ? (name.value = value) : NaN;
    };
  }

  /** `V[I]←X`. It cannot be undone, so it has to be the last thing that the statement does. */
  indexedSpecification(node: Node, right: Term | undefined): Term | undefined {
    const [name, index] = [this.nameOf(node), this.indexOf(node)];
    if (!name || !index || !right) return undefined;
    const { settings, stack } = this.workspace;
    return () => {
      const [value, place, array] = [right(), index(), name.value];
      if (typeof array !== 'object' || value !== value) return NaN;
      const at = placeIn(array, place, settings);
      return at >= 0 && fitsIn(array, value) && isUnshared(array, stack, stack.length)
        ? (array.data[at] = value)
        : NaN;
    };
  }

  /** `V←V,X`, which cannot be undone either. */
  append(name: Name, right: Term | undefined): Term | undefined {
    if (!right) return undefined;
    const { stack } = this.workspace;
    this.billedOperations++;
    return () => {
      const [value, array] = [right(), name.value];
      if (typeof array !== 'object' || value !== value || !isUnshared(array, stack, stack.length)) return NaN;
      return growInPlace(this.machine, array, value) ? NEXT : NaN;
    };
  }

  branch(row: readonly Node[]): Term | undefined {
    const takenOn = row.length > 2 && isPlain(row[1]) ? TAKEN_ON[row[1].glyph] : undefined;
    const target = this.term(takenOn === undefined ? row : row.slice(2));
    const condition = takenOn === undefined ? () => 1 : this.operand(row[0]);
    if (!target || !condition) return undefined;
    if (takenOn !== undefined) this.billedOperations++;
    return () => {
      const [line, met] = [target(), condition()];
      if (!Number.isInteger(line) || (met !== 0 && met !== 1)) return NaN;
      return met === (takenOn ?? 1) ? line : NEXT;
    };
  }

  statement(row: readonly Node[]): Term | undefined {
    const [first, second] = row;
    if (row.length < 2) return undefined;
    if (first.glyph === '→') return isPlain(first) ? this.branch(row.slice(1)) : undefined;
    if (second.glyph !== '←' || !isPlain(second)) return undefined;
    const name = this.nameOf(first);
    const isAppend = row.length > 4 && row.slice(0, 4).every(isPlain) && row[3].glyph === ',';
    if (name && isAppend && this.nameOf(row[2]) === name) return this.append(name, this.term(row.slice(4)));
    const right = this.term(row.slice(2));
    const specify = isPlain(first)
      ? this.specification(first, right)
      : this.indexedSpecification(first, right);
    return specify && (() => (Number.isNaN(specify()) ? NaN : NEXT));
  }
}

const isPlain = ({ brackets }: Node): boolean => brackets.length === 0;

/** Wraps a term so that the names it specified get their old values back if it gives up. */
function withRollback(term: Term, targets: readonly Name[]): Term {
  const before: (Value | undefined)[] = targets.map(() => undefined);
  return () => {
    for (let at = 0; at < targets.length; at++) before[at] = targets[at].value;
    const result = term();
    for (let at = 0; at < targets.length; at++) {
      if (result !== result) targets[at].value = before[at];
      before[at] = undefined;
    }
    return result;
  };
}

export function shortcutFor(machine: Machine, nodes: Nodes, end: number): Shortcut | undefined {
  if (nodes.size > MOST_NODES) return undefined;
  const compiler = new ShortcutCompiler(machine, nodes);
  const { workspace } = machine;
  const row = compiler.row(end);
  const term = compiler.statement(row);
  const { targets, billedOperations } = compiler;
  return (
    term && { workspace, isBranch: row[0].glyph === '→', billedOperations, run: withRollback(term, targets) }
  );
}

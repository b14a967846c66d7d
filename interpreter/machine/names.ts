// The symbol table. A local name hides the outer one by taking its place, so a lookup is one load.
import { codesOf, collationOf } from '../characters/codes.ts';
import type { Value } from '../values/array.ts';
import { isFunction } from '../values/nested.ts';
import type { DefinedFunction } from './program.ts';

export interface Group {
  readonly kind: 'group';
  readonly members: readonly string[];
}

export const LABEL = { kind: 'label' } as const;

export type Meaning = DefinedFunction | Group | typeof LABEL;

/**
 * All that syntax needs to know of a name. Any name that is not a function is a `value`, whether or not it
 * has one.
 */
export type Role = 'value' | 'niladic' | 'function';

export interface Binding {
  /** The value of a variable or a label. */
  value: Value | undefined;
  meaning: Meaning | undefined;
}

export class Name implements Binding {
  value: Value | undefined = undefined;
  meaning: Meaning | undefined = undefined;

  constructor(readonly text: string) {}

  get role(): Role {
    if (this.meaning?.kind !== 'function') return 'value';
    return this.meaning.header.valence === 0 ? 'niladic' : 'function';
  }

  get isFree(): boolean {
    return this.value === undefined && this.meaning === undefined;
  }

  get definition(): DefinedFunction | undefined {
    return this.meaning?.kind === 'function' ? this.meaning : undefined;
  }
}

const NAME_BYTES = 96;

export function bytesOfMeaning(meaning: Meaning | undefined): number {
  if (meaning?.kind === 'group') return NAME_BYTES * meaning.members.length;
  return meaning?.kind === 'function' ? meaning.bytes : 0;
}

/** The members of groups that have grown, so that each new one is looked for in one step. */
const memberSets = new WeakMap<Group, Set<string>>();

export class Names {
  /** What the names, the state indicator and an open definition hold. */
  bytes = 0;
  /** How much of that release 1.0 did not charge. */
  partBytes = 0;
  /** Changes whenever a name's role may have, so that compiled statements need to check only then. */
  epoch = 0;
  private draftBytes = 0;
  private readonly table = new Map<string, Name>();

  /** Enters the name if it is new. */
  get(text: string): Name {
    let name = this.table.get(text);
    if (!name) {
      this.table.set(text, (name = new Name(text)));
      this.bytes += NAME_BYTES + 2 * text.length;
    }
    return name;
  }

  find(text: string): Name | undefined {
    return this.table.get(text);
  }

  inUse(): Name[] {
    return [...this.table.values()].filter((name) => !name.isFree);
  }

  /** Counts one more holder of an array. The workspace pays for it once, while it has any. */
  hold(value: Value | undefined): void {
    if (typeof value !== 'object' || value.holders++ > 0) return;
    value.fresh = false;
    this.bytes += value.bytes;
    this.partBytes += value.partBytes;
  }

  release(value: Value | undefined): void {
    if (typeof value !== 'object' || --value.holders !== 0) return;
    this.bytes -= value.bytes;
    this.partBytes -= value.partBytes;
  }

  assign(name: Name, value: Value | undefined): void {
    this.hold(value);
    this.release(name.value);
    name.value = value;
  }

  /** Replaces whatever the name was. With neither a value nor a meaning, it is erased. */
  bind(name: Name, value: Value | undefined, meaning?: Meaning): void {
    this.assign(name, value);
    this.bytes += bytesOfMeaning(meaning) - bytesOfMeaning(name.meaning);
    if (meaning?.kind === 'function' || name.meaning?.kind === 'function') this.epoch++;
    name.meaning = meaning;
  }

  /** Adds to a group, in place, those that it does not have. */
  addMembers(group: Group, texts: readonly string[]): void {
    const known = memberSets.get(group) ?? new Set(group.members);
    memberSets.set(group, known);
    for (const text of texts) {
      if (known.has(text)) continue;
      known.add(text);
      (group.members as string[]).push(text);
      this.bytes += NAME_BYTES;
    }
  }

  /** The size of the open definition, in place of the last that was given. */
  countDraft(bytes: number): void {
    this.bytes += bytes - this.draftBytes;
    this.draftBytes = bytes;
  }

  /** Makes the name local, and gives what it was. */
  hide(name: Name): Binding {
    const hidden = { value: name.value, meaning: name.meaning };
    if (name.meaning !== undefined && name.meaning !== LABEL) this.epoch++;
    name.value = name.meaning = undefined;
    return hidden;
  }

  /** Ends a local name, and gives it back what `hide` took. */
  unhide(name: Name, { value, meaning }: Binding): void {
    if (name.meaning !== undefined && name.meaning !== LABEL) this.bind(name, undefined);
    if (meaning !== undefined && meaning !== LABEL) this.epoch++;
    this.release(name.value);
    name.value = value;
    name.meaning = meaning;
  }

  /** Stops charging for a hidden binding that will never be seen again. */
  discard({ value, meaning }: Binding): void {
    this.release(value);
    this.bytes -= bytesOfMeaning(meaning);
  }

  /** Trades the name's binding for a hidden one. */
  exchange(name: Name, hidden: Binding): void {
    const { value, meaning } = name;
    name.value = hidden.value;
    name.meaning = hidden.meaning;
    hidden.value = value;
    hidden.meaning = meaning;
    if (meaning?.kind === 'function' || name.meaning?.kind === 'function') this.epoch++;
  }
}

export function classOf(name: Name | undefined): Meaning['kind'] | 'free' | 'variable' {
  if (isFunction(name?.value)) return 'function';
  return name?.meaning?.kind ?? (name?.value === undefined ? 'free' : 'variable');
}

/** Compares names in the order of ⎕AV. */
export function compareNames(a: string, b: string): number {
  const [left, right] = [codesOf(a), codesOf(b)];
  const at = left.findIndex((code, at) => code !== right[at]);
  if (at < 0 || at >= right.length) return left.length - right.length;
  return collationOf(left[at]) - collationOf(right[at]);
}

// What the compiler knows of a value: its layout, and the JavaScript variables that will hold its items.
import { unsupported } from '../../../../primitives/support/unsupported.ts';
import {
  countOf,
  isTextKind,
  Kind,
  LAST_BYTE_CODE,
  sameShape,
  SCALAR,
  type Shape,
  type Value,
} from '../../../../values/array.ts';

/** The most items that are worked on one by one. */
export const MAX_ITEMS = 8;

export interface Item {
  /** The variable that holds the number, or the character's code. */
  readonly code: string;
  /** Its value, if that is the same at every run. */
  readonly known?: number;
}

/** A scalar or a small array, whose shape is the same at every run. */
export interface Items {
  readonly form: 'items';
  readonly isText: boolean;
  readonly shape: Shape;
  readonly items: readonly Item[];
  /** An expression for its `Kind`, which decides where DEC's APL folds a line. */
  readonly kind: string;
}

/** A variable's array, which stays in its store. */
export interface Stored {
  readonly form: 'stored';
  readonly kind: Kind;
  /** The variables that hold its store and its lengths, and whether it may be changed in place. */
  readonly data: string;
  readonly lengths: readonly string[];
  readonly isUnshared: string;
}

/** A vector of those items whose conditions hold, as `C/L`. Only a branch can take it. */
export interface Choice {
  readonly form: 'choice';
  readonly options: readonly { readonly when: string; readonly item: Item }[];
}

export type Operand = Items | Stored | Choice;

/** All that compiled code takes for granted about a variable. */
export type Layout =
  | { readonly form: 'single'; readonly isText: boolean; readonly shape: Shape }
  | { readonly form: 'stored'; readonly kind: Kind; readonly rank: number };

/** A name with no value has this layout too, and its item is NaN. */
export const NUMBER: Layout = { form: 'single', isText: false, shape: SCALAR };

export function layoutOf(value: Value | undefined): Layout {
  if (typeof value !== 'object') return NUMBER;
  const { kind, shape } = value;
  if (kind === Kind.General || countOf(shape) !== 1) return { form: 'stored', kind, rank: shape.length };
  return { form: 'single', isText: isTextKind(kind), shape };
}

export function hasLayout(value: Value | undefined, layout: Layout): boolean {
  if (typeof value !== 'object') return layout === NUMBER;
  const { kind, shape } = value;
  if (layout.form === 'stored')
    return kind === layout.kind && shape.length === layout.rank && countOf(shape) !== 1;
  return kind !== Kind.General && layout.isText === isTextKind(kind) && sameShape(shape, layout.shape);
}

/** An expression that is true of 0 and 1 alone. It has no branch for the processor to guess. */
export const isBoolean = (code: string): string => `${code}*${code}===${code}`;
export const isInteger = (code: string): string => `(${code}|0)===${code}`;

export function scalar(item: Item, isText = false): Items {
  const { code } = item;
  const ofNumber = `(${isBoolean(code)}?${Kind.Boolean}:${isInteger(code)}?${Kind.Integer}:${Kind.Float})`;
  return {
    form: 'items',
    isText,
    shape: SCALAR,
    items: [item],
    kind: isText ? `(${code}>${LAST_BYTE_CODE}?${Kind.WideText}:${Kind.ByteText})` : ofNumber,
  };
}

/** Other items of the same type. Those of rank 0 make a scalar, which has the kind of its value. */
export function withItems(like: Pick<Items, 'isText' | 'kind'>, shape: Shape, items: readonly Item[]): Items {
  const { isText, kind } = like;
  if (items.length > MAX_ITEMS) unsupported();
  return shape.length === 0 ? scalar(items[0], isText) : { form: 'items', isText, shape, items, kind };
}

export const itemsOf = (operand: Operand): Items =>
  operand.form === 'items' && operand.items.length > 0 ? operand : unsupported();

export const numbersOf = (operand: Operand): Items =>
  itemsOf(operand).isText ? unsupported() : itemsOf(operand);

/** The operand, if it is a scalar or a vector. */
export const listOf = (operand: Items): Items => (operand.shape.length > 1 ? unsupported() : operand);

export const onlyItem = (operand: Items): Item =>
  listOf(operand).items.length === 1 ? operand.items[0] : unsupported();

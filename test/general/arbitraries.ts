// Arrays of every kind that the GENERAL dialect has, written as expressions.
import fc from 'fast-check';
import { TestUser } from '../support/user.ts';

export const SEEDED = { seed: 1971, numRuns: 100 };

export const generalUser = (options = {}) => new TestUser({ dialect: 'GENERAL', ...options });
export const vectorOf = (items) =>
  items.length === 0 ? '(⍳0)' : `(,${items.join(' ').replaceAll('-', '¯')})`;

export const scalars = fc.constantFrom('0', '1', '7', '¯2.5', "'A'", "'B'", 'θ');

export const shapes = (least = 0) => fc.array(fc.integer({ min: least, max: 3 }), { maxLength: 3 });

/** `text` makes an array of that `shape`, whose lengths are at least `least`. */
export function arrays({ least = 0, depth = 2, leaves = scalars, shape = shapes(least) } = {}) {
  const concealed = () => arrays({ depth: depth - 1, leaves }).map(({ text }) => `(⊂${text})`);
  const items = fc.array(depth > 0 ? fc.oneof(leaves, leaves, concealed()) : leaves, {
    minLength: 1,
    maxLength: 4,
  });
  return fc
    .tuple(shape, items)
    .map(([shape, items]) => ({ shape, text: `(${vectorOf(shape)}⍴${items.join(',')})` }));
}

/** Some of the axes of a rank, in any order. */
export const axesIn = (rank) => fc.shuffledSubarray(Array.from({ length: rank }, (_, axis) => axis));

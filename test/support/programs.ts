// For the tests that make programs at random, and run them compiled and interpreted.
import fc from 'fast-check';
import { vi } from 'vitest';
import { TestUser } from './user.ts';

/** All that can be seen of a user: what is printed, each variable with its kind, the random link and the bill. */
export function outcome(lines, options) {
  const user = new TestUser(options);
  const printed = user.typeAll([...lines, ')SINL']);
  const { workspace, session } = user.interpreter.machine;
  const plain = (value) =>
    typeof value === 'object' ? [value.kind, value.shape, Array.from(value.data, plain)] : value + 0;
  const values = workspace.names.inUse().map(({ text, value }) => [text, plain(value)]);
  const { statements, operations } = session;
  const { link } = workspace.settings;
  return { printed, values: Object.fromEntries(values), link, statements, operations, faults: user.faults };
}

export const one = (...choices) => fc.constantFrom(...choices);
export const text = (parts, ...values) =>
  fc.tuple(...values).map((made) => parts.reduce((whole, part, at) => whole + made[at - 1] + part));
export const often = (weight, arbitrary) => ({ weight, arbitrary });

/** Counts the statements that compiled code of this class runs from now on. */
export function countCompiled(Unit) {
  const count = { loop: 0, call: 0 };
  for (const method of ['loop', 'call']) {
    const original = Unit.prototype[method];
    vi.spyOn(Unit.prototype, method).mockImplementation(function (...given) {
      const result = original.apply(this, given);
      if (result !== undefined) count[method] += this.bill[0];
      return result;
    });
  }
  return count;
}

// ⎕UCS, from later APLs. Source files use it for the characters that cannot stand between quotes.
import { fail } from '../errors/errors.ts';
import { allocate, asArray, asValue, Kind, type Value } from '../values/array.ts';
import { inChunks } from '../values/budget.ts';

const LAST_CODE = 0x10ffff;
const [FIRST_SURROGATE, LAST_SURROGATE] = [0xd800, 0xdfff];

export const isCodePoint = (code: number): boolean =>
  Number.isInteger(code) &&
  code >= 0 &&
  code <= LAST_CODE &&
  (code < FIRST_SURROGATE || code > LAST_SURROGATE);

/** Characters to their codes, and codes to their characters. */
export function unicode(value: Value): Value {
  const { kind, shape, data } = asArray(value);
  if (kind > Kind.Character) fail('DOMAIN');
  const result = allocate(kind === Kind.Character ? Kind.Integer : Kind.Character, shape);
  inChunks(data.length, (from, to) => {
    const codes = data.subarray(from, to);
    if (!codes.every(isCodePoint)) fail('DOMAIN');
    result.data.set(codes, from);
  });
  return asValue(result);
}

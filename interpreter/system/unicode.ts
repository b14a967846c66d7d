// ⎕UCS, from later APLs. Source files use it for the characters that cannot stand between quotes.
import { joinTwins } from '../characters/codes.ts';
import { fail } from '../errors/errors.ts';
import {
  allocate,
  asArray,
  asValue,
  type Data,
  isTextKind,
  Kind,
  kindOfCodes,
  type Value,
} from '../values/array.ts';
import { inChunks } from '../values/budget.ts';

const LAST_CODE = 0x10ffff;
const [FIRST_SURROGATE, LAST_SURROGATE] = [0xd800, 0xdfff];

export const isCodePoint = (code: number): boolean =>
  Number.isInteger(code) &&
  code >= 0 &&
  code <= LAST_CODE &&
  (code < FIRST_SURROGATE || code > LAST_SURROGATE);

function areCodePoints(codes: Data): boolean {
  for (let at = 0; at < codes.length; at++) if (!isCodePoint(codes[at])) return false;
  return true;
}

/** Characters to their codes, and codes to their characters. */
export function unicode(value: Value): Value {
  const { kind, shape, data } = asArray(value);
  if (kind === Kind.General) fail('DOMAIN');
  const result = allocate(isTextKind(kind) ? Kind.Integer : kindOfCodes(data), shape);
  inChunks(data.length, (from, to) => {
    const codes = data.subarray(from, to);
    if (kind !== Kind.ByteText && !areCodePoints(codes)) fail('DOMAIN');
    result.data.set(codes, from);
    if (result.kind === Kind.WideText) joinTwins(result.data.subarray(from, to));
  });
  return asValue(result);
}

// Characters as integers that are in the same order. Those that fit a byte come from a table.
import { collationOf } from '../../characters/codes.ts';
import { allocateToFill, type AplArray, type Data, Kind, LAST_BYTE_CODE } from '../../values/array.ts';
import { inChunks } from '../../values/budget.ts';

let ofBytes: Int32Array | undefined;

function collate(codes: Data, from: number, to: number, places: Int32Array): void {
  const table = (ofBytes ??= Int32Array.from({ length: LAST_BYTE_CODE + 1 }, (_, code) => collationOf(code)));
  for (let at = from; at < to; at++) {
    const code = codes[at];
    places[at] = code <= LAST_BYTE_CODE ? table[code] : collationOf(code);
  }
}

export function collated({ shape, data }: AplArray): AplArray {
  const places = allocateToFill(Kind.Integer, shape);
  inChunks(data.length, (from, to) => collate(data, from, to, places.data as Int32Array));
  return places;
}

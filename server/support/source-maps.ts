// Turns the places in a logged stack from lines of the bundles into lines of the source.
// A map is read only when a stack first needs it, and only on the main thread: Node's own
// --enable-source-maps would read one at the start of every thread.
import { readFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import path from 'node:path';

/** The folder of the bundles, as it is spelt inside a JSON string. */
const FOLDER = JSON.stringify(__dirname + path.sep).slice(1, -1);
const PLACE = new RegExp(`${FOLDER.replace(/\W/g, '\\$&')}(\\w+\\.c?js):(\\d+):(\\d+)`, 'g');

const maps = new Map<string, SourceMap | undefined>();

function readMap(bundle: string): SourceMap | undefined {
  try {
    const text = readFileSync(path.join(__dirname, `${bundle}.map`), 'utf8');
    return new SourceMap(JSON.parse(text) as SourceMapPayload);
  } catch {
    // The stack is still worth logging as it is.
    return undefined;
  }
}

/** A stack counts lines and columns from 1, and a map from 0. */
function sourcePlace(place: string, bundle: string, line: string, column: string): string {
  if (!maps.has(bundle)) maps.set(bundle, readMap(bundle));
  const entry = maps.get(bundle)?.findEntry(Number(line) - 1, Number(column) - 1);
  if (!entry || !('originalSource' in entry)) return place;
  return `${entry.originalSource}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
}

/** Takes a whole entry of the log, since another thread's stack may be quoted in any of its fields. */
export const withSourcePlaces = (json: string): string => json.replace(PLACE, sourcePlace);

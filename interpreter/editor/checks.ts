// What a dialect refuses in a function's header and lines.
import type { Dialect } from '../dialects/dialect.ts';
import { AplError } from '../errors/errors.ts';
import type { Machine } from '../machine/machine.ts';
import { readingErrorOf } from '../machine/reports.ts';
import type { Vocabulary } from '../machine/vocabulary.ts';
import { type Header, labelOf, parseHeader } from '../syntax/header.ts';
import { isName, tokenise } from '../syntax/tokens.ts';

function headerUnder(dialect: Dialect, line: string): Header | undefined {
  const header = parseHeader(line);
  if (header?.repeatsName && !dialect.allowsRepeatedNames) return undefined;
  return !dialect.definition.allowsOwnName && header?.locals.includes(header.name) ? undefined : header;
}

export function validHeader(line: string, { vocabulary, language, settings }: Machine): Header | undefined {
  const header = headerUnder(settings.dialect, line);
  if (header && !language.acceptsHeader(header)) return undefined;
  return header?.locals.every((local) => isName(local) || vocabulary.variables.has(local))
    ? header
    : undefined;
}

/** The first line whose label is another local name too, or ¯1. */
export function badLabelIn(header: Header, lines: readonly string[], dialect: Dialect): number {
  const taken = new Set(header.locals);
  if (!dialect.allowsRepeatedNames || !dialect.definition.allowsOwnName) taken.add(header.name);
  return lines.findIndex((line, at) => {
    const label = at > 0 ? labelOf(line) : undefined;
    if (label === undefined) return false;
    if (!isName(label) || taken.has(label)) return true;
    if (!dialect.definition.allowsLabelTwice) taken.add(label);
    return false;
  });
}

/** The error with which the line is refused as it is typed, if it is. */
export function unreadableIn(line: string, dialect: Dialect, vocabulary: Vocabulary): AplError | undefined {
  for (const token of dialect.definition.refusesUnreadable ? tokenise(line) : []) {
    const kind = readingErrorOf(token, vocabulary);
    if (kind) return Object.assign(new AplError(kind), { column: token.column });
  }
  return undefined;
}

/** Whether these lines, typed between dels, would define a function. */
export function canDefine(lines: readonly string[], dialect: Dialect, vocabulary: Vocabulary): boolean {
  const header = headerUnder(dialect, lines[0]);
  if (!header || (lines.length === 1 && !dialect.definition.definesEmpty)) return false;
  return (
    badLabelIn(header, lines, dialect) < 0 && !lines.some((line) => unreadableIn(line, dialect, vocabulary))
  );
}

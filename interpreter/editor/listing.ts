// Functions as the editor shows them.
import type { DraftLine } from '../machine/editing.ts';
import type { Machine } from '../machine/machine.ts';
import { labelOf } from '../syntax/header.ts';
import { rebuild } from '../syntax/rebuilding.ts';
import { numeralOf } from './draft.ts';

const DEL = '    ∇';

export const promptFor = (number: number): string => `[${numeralOf(number)}]`.padEnd(5) + ' ';

/** A line's text in the dialect's spelling, with its numbers to so many digits. */
function spelled(text: string, machine: Machine, digits: number, spacesMnemonics = false): string {
  const { reports, layout } = machine.settings.dialect;
  if (!reports.rebuildsLines) return text;
  return rebuild(text, { layout, digits, spacesMnemonics }).text;
}

/** A line's text for what may define the function again, so that no digit is lost. */
export const exactText = (text: string, machine: Machine): string =>
  spelled(text, machine, machine.settings.dialect.mostDigits);

/** A line's text with its number. Labels and comments stand out by one column. */
function numbered(number: number, text: string, { settings }: Machine): string {
  const { listingMargin, rebuildsLines } = settings.dialect.reports;
  const outdented = number > 0 && (text.startsWith('⍝') || labelOf(text) !== undefined);
  const heading = `[${numeralOf(number)}]`;
  if (!outdented) return `${heading.padEnd(listingMargin)} ${text}`;
  // As in an error report, a rebuilt line's label may touch its number.
  return (rebuildsLines ? heading : `${heading} `).padEnd(listingMargin) + text;
}

/** A line as character editing offers it. */
export const numberedLine = ({ number, text }: DraftLine, machine: Machine): string =>
  numbered(number, exactText(text, machine).trimEnd(), machine);

export function listedLine({ number, text }: DraftLine, machine: Machine): string {
  const { digits, dialect } = machine.settings;
  const isOnTty = !machine.vocabulary.files.outputHasAplCharacters(machine);
  const shown = spelled(text, machine, digits, isOnTty).trimEnd();
  return number === 0 ? dialect.reports.listingDel + shown : numbered(number, shown, machine);
}

export const listing = (lines: readonly DraftLine[], machine: Machine): string[] => [
  ...lines.map((line) => listedLine(line, machine)),
  DEL,
];

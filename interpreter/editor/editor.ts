// Definition mode, whichever editor is in use: opening, taking a line, and closing.
import { fail } from '../errors/errors.ts';
import type { Draft } from '../machine/editing.ts';
import type { Machine } from '../machine/machine.ts';
import { parseHeader } from '../syntax/header.ts';
import { closingDel, codeOf, isCommand, logicalLines } from '../syntax/lines.ts';
import { normalise } from '../syntax/normalise.ts';
import { checkCharacters } from '../syntax/tokens.ts';
import { closeDraft, openDraft } from './definitions.ts';
import { deleteLine, editWithDel } from './del.ts';
import { bytesOfDraft } from './draft.ts';
import { editWithEdm, edmPrompt, startEdm } from './edm.ts';
import { promptFor } from './listing.ts';

export const editorPrompt = (draft: Draft): string =>
  draft.mode === 'del' ? promptFor(draft.current) : edmPrompt(draft);

/** The line without any closing del, and that del. */
function splitAtDel(line: string): [string, string] {
  const closing = closingDel(normalise(line));
  if (closing < 0) return [line, ''];
  const del = normalise(line)[closing];
  const at = line === normalise(line) ? closing : line.lastIndexOf(del);
  return [line.slice(0, at), del];
}

/**
 * Like `splitAtDel`, but in edm a del closes the function wherever it stands, unless the language has another
 * use for it.
 */
function splitForEdm(line: string, { language }: Machine): [string, string] {
  const at = language.delIsFunction ? -1 : codeOf(line).search(/[∇⍫]/);
  return at < 0 ? splitAtDel(line) : [line.slice(0, at) + line.slice(at + 1), line[at]];
}

function closeWith(del: string, draft: Draft, machine: Machine): void {
  if (del === '' || machine.session.revision) return;
  draft.locking ||= del === '⍫';
  closeDraft(draft, machine);
}

/** Opens a definition, from a normalised line that begins with a del. */
export function openDefinition(line: string, machine: Machine, withEdm: boolean): void {
  const { workspace } = machine;
  checkCharacters(line);
  const [body, del] = splitAtDel(line.trimStart().slice(1));
  // In the GENERAL dialect a header may have brackets of its own.
  const bracket = parseHeader(body) ? -1 : codeOf(body).indexOf('[');
  const draft = openDraft(body.slice(0, bracket < 0 ? undefined : bracket).trim(), bracket >= 0, machine);
  draft.locking = line.trimStart()[0] === '⍫';
  if (machine.settings.dialect.definition.opensDespiteError) {
    workspace.draft = draft;
    // The request keeps its columns, for the caret.
    const column = line.length - line.trimStart().length + 1 + bracket;
    if (bracket >= 0) editWithDel(draft, ' '.repeat(column) + body.slice(bracket), machine);
  } else if (bracket >= 0) editWithDel(draft, body.slice(bracket), machine);
  workspace.draft = draft;
  if (withEdm && del === '' && bracket < 0) startEdm(draft, machine);
  closeWith(del, draft, machine);
}

/** Handles a line typed in definition mode. It is normalised, unless it is a request to edm. */
export function edit(draft: Draft, line: string, machine: Machine): void {
  const [body, del] = draft.mode === 'del' ? splitAtDel(line) : splitForEdm(line, machine);
  const { workspace } = machine;
  const { rubbedOut } = draft;
  draft.rubbedOut = undefined;
  if (draft.mode !== 'del') {
    if (del === '' || body.trim() !== '') editWithEdm(draft, body, machine);
  } else if (rubbedOut && body.trim() === '') deleteLine(draft, draft.current);
  else editWithDel(draft, body, machine);
  // A long draft makes its workspace a large one, which the server does not store again after every line.
  workspace.names.countDraft(bytesOfDraft(draft));
  // edm's E request may have begun another APL, and the function then stays open.
  if (machine.workspace === workspace) closeWith(del, draft, machine);
}

/** Defines a function from executed text. The definition takes effect whole or not at all. */
export function defineAtOnce(text: string, machine: Machine): void {
  const { workspace, session, vocabulary } = machine;
  const [first, ...rest] = logicalLines(text);
  if (workspace.draft) fail('OPEN_DEFINITION');
  try {
    openDefinition(first, machine, false);
    for (const line of rest) {
      if (isCommand(line)) vocabulary.command(line, machine);
      else if (workspace.draft && !session.revision) edit(workspace.draft, line, machine);
    }
    if (session.revision) fail('EDIT');
    if (workspace.draft) fail('UNBALANCED');
  } finally {
    workspace.draft = session.revision = undefined;
    workspace.names.countDraft(0);
  }
}

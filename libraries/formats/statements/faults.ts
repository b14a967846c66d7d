// Finds the functions of a workspace that have a line which can never run, such as one in a later APL's notation.
import { AplError } from '../../../interpreter/errors/errors.ts';
import type { Host } from '../../../interpreter/host/host.ts';
import { parse } from '../../../interpreter/languages/classic/parser/parser.ts';
import { clearWorkspace } from '../../../interpreter/machine/active.ts';
import type { Name, Role } from '../../../interpreter/machine/names.ts';
import type { DefinedFunction } from '../../../interpreter/machine/program.ts';
import type { Workspace } from '../../../interpreter/machine/workspace.ts';
import { isGlyph, type Token } from '../../../interpreter/syntax/tokens.ts';
import { VOCABULARY } from '../../../interpreter/vocabulary.ts';
import type { WorkspaceContents } from './contents.ts';

export interface Fault {
  readonly definition: DefinedFunction;
  readonly line: number;
  readonly error: AplError;
  /** The glyph or system name at which it goes wrong, if it is at one. */
  readonly at: string | undefined;
}

type Found = Pick<Fault, 'error' | 'at'>;

/** A name with no meaning yet may be a function by the time of the call. Up to this many are tried both ways. */
const MOST_GUESSES = 6;

/** What no dialect has: a system name that is not known, a brace, or the colon of a control structure. */
function foreignToken(tokens: readonly Token[]): Found | undefined {
  const { functions, variables } = VOCABULARY;
  const [first, second] = [tokens.at(0), tokens.at(1)];
  if (isGlyph(first, ':') && second?.kind === 'name')
    return { error: new AplError('SYNTAX'), at: `:${second.text}` };
  const token = tokens.find(
    (each) =>
      isGlyph(each, '{}') ||
      (each.kind === 'system' && !functions.has(each.text) && !variables.has(each.text)),
  );
  return token && { error: new AplError('SYNTAX'), at: token.text };
}

class Checker {
  /** The role of each global name that no function hides with another. */
  private readonly roles = new Map<string, Role>();

  /** The workspace is a clear one, of the functions' dialect. */
  constructor(
    private readonly workspace: Workspace,
    { variables }: WorkspaceContents,
    definitions: readonly DefinedFunction[],
  ) {
    const locals = new Set(definitions.flatMap((each) => this.localsOf(each)));
    for (const [name] of variables) this.roles.set(name, 'value');
    for (const { name, valence } of definitions.map(({ header }) => header))
      if (!locals.has(name)) this.roles.set(name, valence === 0 ? 'niladic' : 'function');
  }

  faultIn(definition: DefinedFunction): Fault | undefined {
    // A function that defines others may make them local.
    const defines = definition.lines.some((line) => /⎕FX|⎕QCO|⎕QPC|[∇⍫]/.test(line));
    const locals = new Set(this.localsOf(definition));
    const known = (name: string): Role | undefined =>
      locals.has(name) ? (defines ? undefined : 'value') : this.roles.get(name);
    const canParse =
      this.workspace.settings.dialect.language === 'classic' && definition.header.strict === undefined;
    for (let statement = definition.start(1); statement; statement = statement.next) {
      const { tokens, line } = statement;
      const found = foreignToken(tokens) ?? (canParse ? this.unparsed(tokens, known) : undefined);
      if (found) return { definition, line, ...found };
    }
    return undefined;
  }

  private localsOf(definition: DefinedFunction): string[] {
    return definition.scopeIn(this.workspace.names).names.map(({ text }) => text);
  }

  /** The error that the statement gives whichever of its unknown names are functions. */
  private unparsed(tokens: readonly Token[], known: (name: string) => Role | undefined): Found | undefined {
    const unknown = [
      ...new Set(tokens.flatMap(({ kind, text }) => (kind === 'name' && !known(text) ? [text] : []))),
    ];
    let found: Found | undefined;
    for (let guess = 0; guess < 2 ** Math.min(unknown.length, MOST_GUESSES); guess++) {
      const roleOf = ({ text }: Name): Role =>
        known(text) ?? ((guess >> unknown.indexOf(text)) & 1 ? 'function' : 'value');
      const last = parse(tokens, this.workspace, VOCABULARY, roleOf).operations.at(-1);
      if (last?.kind !== 'error') return undefined;
      const token = tokens.find(({ column }) => column === last.column);
      found ??= { error: last.error, at: token?.kind === 'glyph' ? token.text : undefined };
    }
    return unknown.length > MOST_GUESSES ? undefined : found;
  }
}

/** The first fault of each function that has one. */
export function faultsIn(contents: WorkspaceContents, host: Host): Fault[] {
  const definitions = [...contents.functions, ...contents.lockedFunctions];
  const checker = new Checker(clearWorkspace(host, contents.dialect), contents, definitions);
  return definitions.flatMap((definition) => checker.faultIn(definition) ?? []);
}

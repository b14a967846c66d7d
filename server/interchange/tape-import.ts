// What `typeball import` does with an APL\360 tape. All of it is read first, and all is stored or none.
import { readFileSync } from 'node:fs';
import { MEGABYTE } from '../../accounts/account.ts';
import { hashPassword } from '../../accounts/secrets.ts';
import { APL360 } from '../../interpreter/dialects/dialects.ts';
import { PRIVATE } from '../../interpreter/files/names.ts';
import { TapeError } from '../../libraries/formats/aws/container.ts';
import { readTape, type Tape } from '../../libraries/formats/aws/reader.ts';
import type { TapeWorkspace } from '../../libraries/formats/aws/workspace.ts';
import { failUsage, trying, UsageError } from '../../libraries/support/usage-error.ts';
import { STANDARD_STREAM } from '../local/open-source.ts';
import { INPUT_NAME, readAll } from '../local/streams.ts';
import { type StorageSettings, withStore } from '../local/with-store.ts';
import { stampOf } from '../support/clock.ts';
import { AccountLibrary, explaining } from './account-library.ts';
import { chosenFrom, counted, type Placed, placesFor, type TapeChoices, titleOf } from './tape-plan.ts';

export interface TapeOptions extends TapeChoices, StorageSettings {
  readonly account: number;
  readonly force?: boolean;
  readonly dialect?: string;
}

const note = (sentence: string): void => console.error(sentence);

function openTape(given: string): Tape {
  const file = given === STANDARD_STREAM ? INPUT_NAME : given;
  const bytes =
    given === STANDARD_STREAM ? readAll() : trying(`Cannot read ${file}`, () => readFileSync(file));
  try {
    const tape = readTape(bytes);
    if (tape.continues) note(`${file} is not the last reel of its dump: import the next one too.`);
    return tape;
  } catch (error) {
    throw error instanceof TapeError ? new UsageError(`${file} ${error.message}.`) : error;
  }
}

const savedOf = ({ savedAt }: TapeWorkspace): string =>
  savedAt === undefined ? 'unknown' : stampOf(savedAt);

function list(workspaces: readonly TapeWorkspace[]): void {
  const row = (library: string, name: string, counts: readonly string[], saved: string): void =>
    console.log(
      `${library.padStart(7)} ${name.padEnd(11)}${counts.map((count) => count.padStart(11)).join('')}  ${saved}`,
    );
  row('LIBRARY', 'NAME', ['FUNCTIONS', 'VARIABLES', 'GROUPS'], 'SAVED');
  for (const workspace of workspaces) {
    const { library, name, counts } = workspace;
    row(String(library), name, Object.values(counts).map(String), savedOf(workspace));
  }
  console.log(`${counted(workspaces.length, 'workspace')}.`);
}

function store(placed: readonly Placed[], library: AccountLibrary, options: TapeOptions): void {
  const hashes = placed.map(({ name }) => (name.password ? hashPassword(name.password) : undefined));
  withStore(
    options.data,
    ({ store }) =>
      placed.forEach(({ workspace: { bytes, memory, hadKey, savedAt }, name }, at) => {
        const failure = `Cannot store ${name.title}`;
        if (memory > library.account.memory)
          failUsage(
            `${failure}: it needs ${Math.ceil(memory / MEGABYTE)} MB of memory, which is more than the account has.`,
          );
        const protection = name.protection ?? (hadKey ? PRIVATE : undefined);
        const request = { protection, replace: options.force ?? false, fromKeyboard: true };
        explaining(failure, () =>
          store.putWorkspace(library.requester, name.place, bytes, hashes[at], request, savedAt),
        );
      }),
    { maxStorage: options.maxStorage },
  );
}

function report({ workspace, name }: Placed, at: number, { length }: readonly Placed[]): void {
  const [from, to] = [titleOf(workspace), titleOf(name.place)];
  const counts = Object.entries(workspace.counts).map(([noun, count]) => counted(count, noun));
  const place = `${String(at + 1).padStart(String(length).length)}/${length}`;
  console.log(`${place}  ${to}${from === to ? '' : ` (from ${from})`}: ${counts.join(', ')}`);
  if (workspace.wasSuspended) note(`${from} was saved with a state indicator, which is left out.`);
  if (workspace.savedAt === undefined) note(`${from} has no readable date, and is dated today.`);
  if (workspace.hadKey && name.protection === undefined)
    note(`${from} had a key, which cannot be carried over, so only its owner may load it.`);
}

function importFrom(file: string, options: TapeOptions): void {
  if ((options.dialect ?? APL360.name) !== APL360.name)
    failUsage(`A tape's workspaces are in ${APL360.name}; leave out --dialect.`);
  const chosen = chosenFrom(openTape(file).workspaces, options);
  if (chosen.length === 0) failUsage('The tape has no workspaces.');
  const library = new AccountLibrary(options, options.account);
  const placed = placesFor(chosen, options, library, note);
  if (placed.length === 0) failUsage('No workspace is left to import.');
  store(placed, library, options);
  placed.forEach(report);
  const passed = chosen.length - placed.length;
  const stored = `Stored ${counted(placed.length, 'workspace')} for account ${options.account}, in ${APL360.name}`;
  console.log(`${stored}${passed > 0 ? `; passed over ${passed}` : ''}.`);
}

export function importTape(file: string, options: TapeOptions): void {
  if (options.list) return list(chosenFrom(openTape(file).workspaces, options));
  try {
    importFrom(file, options);
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`${error.message} Nothing was stored.`) : error;
  }
}

// What `typeball import` does.
import path from 'node:path';
import { MEGABYTE } from '../../accounts/account.ts';
import type { Source } from '../../libraries/formats/source/reader.ts';
import { contentsOf, type WorkspaceContents } from '../../libraries/formats/statements/contents.ts';
import { type Fault, faultsIn } from '../../libraries/formats/statements/faults.ts';
import { failUsage } from '../../libraries/support/usage-error.ts';
import { TERMINALS } from '../local/host.ts';
import { openSource, type SourceOptions, STANDARD_STREAM } from '../local/open-source.ts';
import { Script } from '../local/script.ts';
import { tell } from '../local/streams.ts';
import type { StorageSettings } from '../local/with-store.ts';
import { AccountLibrary, explaining } from './account-library.ts';
import { ImportHost } from './import-host.ts';

export interface ImportOptions extends SourceOptions, StorageSettings {
  readonly account: number;
  readonly name?: string;
  readonly force?: boolean;
  readonly keepGoing?: boolean;
  readonly dialect?: string;
  /** In seconds. */
  readonly timeLimit: number;
}

const NOTHING_STORED = 'Nothing was stored.';

/** `Stats 2 (é).apl` becomes STATS2E. */
function nameFor(file: string): string {
  const name = path.parse(file).name.normalize('NFKD').replace(/\W/g, '');
  return name || failUsage('Give the workspace a name with --name.');
}

function summaryOf({ functions, locked, variables, groups }: WorkspaceContents): string {
  const counts = {
    function: functions.length + locked.length,
    variable: variables.length,
    group: groups.length,
  };
  return Object.entries(counts)
    .map(([noun, count]) => `${count} ${noun}${count === 1 ? '' : 's'}`)
    .join(', ');
}

/** Nothing is told of the text of a locked function. */
function warningOf({ definition: { header, locked }, line, error, at }: Fault): string {
  const reason = locked ? '' : `: line ${line} gives a ${error.message}${at ? `, at ${at}` : ''}`;
  return `warning: ${header.name} cannot run here${reason}.`;
}

/** The stored form of what the source makes of a clear workspace, and how many errors were passed. */
function workspaceFrom(
  source: Source,
  host: ImportHost,
  dialect: string,
  { timeLimit, keepGoing }: ImportOptions,
): { bytes: Uint8Array; failures: number } {
  let isEmpty = true;
  const timed: Source = {
    file: source.file,
    next() {
      const line = source.next();
      isEmpty &&= !line?.text.trim();
      host.startClock();
      return line;
    },
    advice: () => source.advice?.(),
    finish: () => source.finish(),
  };
  const script = new Script(timed, host, { dialect, keepGoing, unwinds: keepGoing, input: () => undefined });
  script.run();
  const { interpreter } = script;
  const failures = Math.max(script.failures, Number(host.timedOut));
  const tooLong = `takes more than the --time-limit of ${timeLimit} s.`;
  if (host.timedOut && !keepGoing) failUsage(`That line ${tooLong} ${NOTHING_STORED}`);
  if (host.timedOut) tell(`A line that was interrupted ${tooLong}`);
  if (failures > 0 && (!keepGoing || interpreter.status().empty)) failUsage(NOTHING_STORED);
  if (isEmpty) failUsage(`${source.file} is empty. ${NOTHING_STORED}`);
  return { bytes: interpreter.snapshot().workspace, failures };
}

export async function importWorkspace(file: string, options: ImportOptions): Promise<void> {
  const { account, force = false, terminal, timeLimit } = options;
  const library = new AccountLibrary(options, account);
  const name = library.parseName(options.name ?? nameFor(file === STANDARD_STREAM ? '' : file));
  const failure = `Cannot store ${name.title}`;
  explaining(failure, () => library.checkSave(name, force));

  const host = new ImportHost(TERMINALS[terminal], library, timeLimit * 1000 || Infinity);
  const dialect = options.dialect ?? library.account.dialect;
  const source = await openSource(file, options);
  const { bytes, failures } = workspaceFrom(source, host, dialect, options);
  const contents = contentsOf({ bytes, runOnly: false }, host);
  if (contents.bytes > library.account.memory) {
    const megabytes = Math.ceil(contents.bytes / MEGABYTE);
    failUsage(`${failure}: it needs ${megabytes} MB of memory, which is more than the account has.`);
  }
  explaining(failure, () => library.save(name, bytes, force));
  for (const fault of faultsIn(contents, host)) tell(`${source.file}: ${warningOf(fault)}`);
  if (host.triedToSave)
    console.error(`The file's own )SAVE was passed over: an import stores only ${name.title}.`);
  console.log(`Stored ${name.title} for account ${account}, in ${contents.dialect}: ${summaryOf(contents)}.`);
  if (failures > 0) failUsage(`What failed is left out: ${failures} error${failures === 1 ? '' : 's'}.`);
}

// What `typeball import` does.
import path from 'node:path';
import { MEGABYTE } from '../../accounts/account.ts';
import type { Format } from '../../libraries/formats/formats.ts';
import type { Source } from '../../libraries/formats/source/reader.ts';
import { contentsOf, type WorkspaceContents } from '../../libraries/formats/statements/contents.ts';
import { failUsage } from '../../libraries/support/usage-error.ts';
import { TERMINALS } from '../local/host.ts';
import { openSource, type SourceOptions, STANDARD_STREAM } from '../local/open-source.ts';
import { Script } from '../local/script.ts';
import type { StorageSettings } from '../local/with-store.ts';
import { AccountLibrary, explaining } from './account-library.ts';
import { ImportHost } from './import-host.ts';

export interface ImportOptions extends SourceOptions, StorageSettings {
  readonly account: number;
  readonly name?: string;
  readonly force?: boolean;
  readonly format?: Format;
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

/** The stored form of what the source makes of a clear workspace. */
function workspaceFrom(source: Source, host: ImportHost, dialect: string, timeLimit: number): Uint8Array {
  let isEmpty = true;
  const timed: Source = {
    file: source.file,
    next() {
      const line = source.next();
      isEmpty &&= !line?.text.trim();
      host.startClock();
      return line;
    },
  };
  const script = new Script(timed, host, { dialect, input: () => undefined });
  const succeeded = script.run();
  if (host.timedOut)
    failUsage(`That line takes more than the --time-limit of ${timeLimit} s. ${NOTHING_STORED}`);
  if (!succeeded) failUsage(NOTHING_STORED);
  if (isEmpty) failUsage(`${source.file} is empty. ${NOTHING_STORED}`);
  return script.interpreter.snapshot().workspace;
}

export async function importWorkspace(file: string, options: ImportOptions): Promise<void> {
  const { account, force = false, terminal, timeLimit } = options;
  const library = new AccountLibrary(options, account);
  const name = library.parseName(options.name ?? nameFor(file === STANDARD_STREAM ? '' : file));
  const failure = `Cannot store ${name.title}`;
  explaining(failure, () => library.checkSave(name, force));

  const host = new ImportHost(TERMINALS[terminal], library, timeLimit * 1000 || Infinity);
  const dialect = options.dialect ?? library.account.dialect;
  const bytes = workspaceFrom(await openSource(file, options), host, dialect, timeLimit);
  const contents = contentsOf({ bytes, runOnly: false }, host);
  if (contents.bytes > library.account.memory) {
    const megabytes = Math.ceil(contents.bytes / MEGABYTE);
    failUsage(`${failure}: it needs ${megabytes} MB of memory, which is more than the account has.`);
  }
  explaining(failure, () => library.save(name, bytes, force));
  if (host.triedToSave)
    console.error(`The file's own )SAVE was passed over: an import stores only ${name.title}.`);
  console.log(`Stored ${name.title} for account ${account}, in ${contents.dialect}: ${summaryOf(contents)}.`);
}

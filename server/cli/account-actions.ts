// What `typeball account` does. Each action changes all the accounts that it is given, or none.
import { readFileSync } from 'node:fs';
import {
  type Account,
  accountName,
  type AccountSettings,
  isAccountNumber,
  LONGEST_NAME,
  MEGABYTE,
} from '../../accounts/account.ts';
import { hashKey, isKey, LONGEST_KEY, randomKey } from '../../accounts/keys.ts';
import { failUsage, trying } from '../../libraries/support/usage-error.ts';
import { requireDatabase } from '../database/database.ts';
import type { SystemStore } from '../database/system-store.ts';
import { readStore, type StorageSettings, withStore } from '../local/with-store.ts';
import { durationOf } from '../support/clock.ts';
import { columns } from '../support/columns.ts';

export interface Options extends StorageSettings {
  readonly name?: string;
  readonly names?: string;
  /** False for none. */
  readonly key?: string | false;
  readonly newKey?: boolean;
  readonly operator?: boolean;
  readonly workspaces?: number;
  readonly storage?: number;
  readonly memory?: number;
  readonly cpu?: number;
  readonly dialect?: string;
}

interface Key {
  readonly keyHash: string | null;
  /** One that was made here, and so must be shown. */
  readonly made?: string;
}

/** Only those that were given. */
function termsOf({
  name,
  operator,
  workspaces,
  storage,
  memory,
  cpu,
  dialect,
}: Options): Partial<AccountSettings> {
  const terms: Partial<AccountSettings> = {
    ...{ name, operator, workspaces, dialect },
    bytes: storage && storage * MEGABYTE,
    memory: memory && memory * MEGABYTE,
    cpuLimit: cpu && cpu * 1000,
  };
  return Object.fromEntries(Object.entries(terms).filter(([, value]) => value !== undefined));
}

async function keyFor({ key }: Options): Promise<Key> {
  if (key === false) return { keyHash: null };
  if (key !== undefined && !isKey(key))
    failUsage(`A key has 1 to ${LONGEST_KEY} printable characters, and no blanks.`);
  const chosen = key ?? randomKey();
  return { keyHash: await hashKey(chosen), made: key === undefined ? chosen : undefined };
}

function checkOperator({ operator, keyHash }: Partial<AccountSettings>): void {
  if (operator && keyHash === null) failUsage('An operator must have a key.');
}

function namesIn(file: string): string[] {
  const lines = trying(`Cannot read ${file}`, () => readFileSync(file, 'utf8')).split(/\r\n?|\n/);
  const names = lines.flatMap((line, at) =>
    line.trim() === ''
      ? []
      : (accountName(line) ??
        failUsage(`${file}, line ${at + 1}: a name has at most ${LONGEST_NAME} printable characters.`)),
  );
  return names.length > 0 ? names : failUsage(`${file} holds no names.`);
}

function existing(systemStore: SystemStore, numbers: readonly number[]): Account[] {
  return numbers.map((number) => systemStore.account(number) ?? failUsage(`There is no account ${number}.`));
}

/** A line for each, to cut out and hand round. */
function showKeys(accounts: readonly (Key & Pick<Account, 'number' | 'name'>)[], done: string): void {
  for (const { number, name, made } of accounts)
    console.log(made ? `${name} signs on with )${number}:${made}` : `${done} ${number} ${name}`);
}

export async function add(given: readonly number[], options: Options): Promise<void> {
  const names = options.names
    ? namesIn(options.names)
    : given.map(() => options.name ?? failUsage('An account needs a name: give --name or --names.'));
  const numbers = given.length === 1 ? names.map((_, at) => given[0] + at) : given;
  if (numbers.length !== names.length)
    failUsage(`There are ${numbers.length} numbers but ${names.length} names.`);
  if (!numbers.every(isAccountNumber))
    failUsage('The numbers would run past the highest that an account may have.');
  const accounts = await Promise.all(
    numbers.map(async (number, at) => ({
      ...termsOf(options),
      number,
      name: names[at],
      ...(await keyFor(options)),
    })),
  );
  accounts.forEach(checkOperator);
  const [taken] = withStore(options.data, (systemStore) => systemStore.addAccounts(accounts), options);
  if (taken) failUsage(`There is an account ${taken} already; "typeball account set" changes it.`);
  showKeys(accounts, 'Added');
}

export async function set(numbers: readonly number[], options: Options): Promise<void> {
  requireDatabase(options.data);
  const terms = termsOf(options);
  const changesKey = options.newKey === true || options.key !== undefined;
  if (!changesKey && Object.keys(terms).length === 0)
    failUsage('Say what to change: --new-key, say, or --name.');
  const keys = changesKey ? await Promise.all(numbers.map(() => keyFor(options))) : [];
  const changed = withStore(
    options.data,
    (systemStore) =>
      existing(systemStore, numbers).map((old, at) => {
        const account = { ...old, ...terms, ...keys[at] };
        checkOperator(account);
        systemStore.changeAccount(old.number, account);
        return account;
      }),
    { essential: true },
  );
  showKeys(changed, 'Changed');
}

function each(
  numbers: readonly number[],
  { data }: Options,
  done: string,
  act: (systemStore: SystemStore, number: number) => void,
): void {
  requireDatabase(data);
  const accounts = withStore(
    data,
    (systemStore) => {
      const found = existing(systemStore, numbers);
      for (const number of numbers) act(systemStore, number);
      return found;
    },
    { essential: true },
  );
  showKeys(accounts, done);
}

export function lock(numbers: readonly number[], options: Options, locked: boolean): void {
  each(numbers, options, locked ? 'Locked' : 'Unlocked', (systemStore, number) =>
    systemStore.changeAccount(number, { locked }),
  );
}

export function remove(numbers: readonly number[], options: Options): void {
  each(numbers, options, 'Removed', (systemStore, number) => systemStore.removeAccount(number));
}

const HEADINGS = [
  'NUMBER',
  'NAME',
  'DIALECT',
  'WORKSPACES',
  'STORED MB',
  'MEMORY MB',
  'CONNECTED',
  'CPU',
  'NOTES',
];

function rowOf(account: Account, used: { workspaces: number; bytes: number }): (string | number)[] {
  const {
    number,
    name,
    dialect,
    workspaces,
    bytes,
    memory,
    connected,
    cpu,
    operator,
    locked,
    keyHash,
    cpuLimit,
  } = account;
  const notes = [
    operator && 'operator',
    locked && 'locked',
    keyHash === null && 'no key',
    cpuLimit > 0 && `${cpuLimit / 1000} s a line`,
  ];
  return [
    ...[number, name, dialect],
    `${used.workspaces} of ${workspaces}`,
    `${Math.ceil(used.bytes / MEGABYTE)} of ${bytes / MEGABYTE}`,
    ...[memory / MEGABYTE, durationOf(connected), durationOf(cpu), notes.filter(Boolean).join(', ')],
  ];
}

export function list({ data }: Options): void {
  requireDatabase(data);
  const rows = readStore(data, ({ accounts, store }) =>
    accounts.all().map((account) => rowOf(account, store.usage(account.number))),
  );
  console.log(columns(HEADINGS, rows).join('\n'));
}

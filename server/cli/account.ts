// The options and help of `typeball account`.
import { type Command, Option } from 'commander';
import { accountName, DEFAULT_ACCOUNT_SETTINGS, LONGEST_NAME, MEGABYTE } from '../../accounts/account.ts';
import type * as Actions from './account-actions.ts';
import {
  accountNumber,
  dataOption,
  DIALECT_NAMES,
  dialectName,
  examples,
  invalid,
  maxStorageOption,
  wholeNumber,
} from './options.ts';

/** More than any class, and few enough to catch a slip of the finger. */
const LONGEST_RANGE = 10_000;

const actions = (): Promise<typeof Actions> => import('./account-actions.ts');

/** Each argument is a number, or a range such as 2001-2030. */
function numbers(text: string, earlier: number[] = []): number[] {
  const [first, last = first, ...more] = text.split('-').map(accountNumber);
  if (more.length > 0 || last < first || last - first >= LONGEST_RANGE)
    invalid(`A range runs upward, over at most ${LONGEST_RANGE} numbers.`);
  return [...new Set([...earlier, ...Array.from({ length: last - first + 1 }, (_, at) => first + at)])];
}

const name = (text: string): string =>
  accountName(text) ?? invalid(`A name has 1 to ${LONGEST_NAME} printable characters.`);

function withTerms(command: Command, defaults: boolean): Command {
  const { workspaces, bytes, memory, dialect } = DEFAULT_ACCOUNT_SETTINGS;
  const usual = (value: string | number): string => (defaults ? ` (default: ${value})` : '');
  return command
    .option('--name <name>', 'shown to other users', name)
    .option('--key <key>', `typed at sign-on; it has no case${usual('a random one, which is printed')}`)
    .option('--no-key', 'let anyone sign on with the number alone')
    .option('--operator', "give the operator's powers")
    .option('--workspaces <count>', `how many it may store${usual(workspaces)}`, wholeNumber(0))
    .option('--storage <megabytes>', `how much it may store${usual(bytes / MEGABYTE)}`, wholeNumber(0))
    .option(
      '--memory <megabytes>',
      `the size of its active workspace${usual(memory / MEGABYTE)}`,
      wholeNumber(1, 4096),
    )
    .option('--cpu <seconds>', `the limit for each line, or 0 for none${usual(0)}`, wholeNumber(0))
    .option('--dialect <name>', `${DIALECT_NAMES}${usual(dialect)}`, dialectName);
}

export function accountCommand(program: Command): void {
  const account = program
    .command('account')
    .summary('add, list, change and remove accounts')
    .description('Manages accounts. A server that is running sees each change within a second.')
    .addHelpText('after', examples('account add 1002 --name ALICE', 'account list'));

  const subcommand = (word: string, description: string, ...lines: string[]): Command =>
    account
      .command(word)
      .description(description)
      .addOption(dataOption())
      .addHelpText('after', examples(...lines.map((line) => `account ${word} ${line}`)));
  const numbered = (word: string, description: string, ...lines: string[]): Command =>
    subcommand(word, description, ...lines).argument(
      '<numbers...>',
      'numbers from 1001 up, or ranges such as 2001-2030',
      numbers,
    );

  withTerms(
    numbered(
      'add',
      'Adds accounts, all or none.',
      '1002 --name ALICE',
      '2001-2030 --name PUPIL --cpu 10',
      '2001 --names class.txt',
    ),
    true,
  )
    .addOption(
      new Option('--names <file>', 'one name to a line; a single number is the first of as many').conflicts(
        'name',
      ),
    )
    .addOption(maxStorageOption())
    .action(async (given: number[], options: Actions.Options) => (await actions()).add(given, options));

  subcommand('list', 'Lists the accounts, with what each has used.', '--data /var/lib/typeball').action(
    async (options: Actions.Options) => (await actions()).list(options),
  );

  withTerms(
    numbered('set', 'Changes accounts.', '314159 --new-key', '2001-2030 --memory 32 --dialect APL360'),
    false,
  )
    .addOption(new Option('--new-key', 'make a random key, and print it').conflicts('key'))
    .option('--no-operator', "take the operator's powers away")
    .action(async (given: number[], options: Actions.Options) => (await actions()).set(given, options));

  numbered('lock', 'Bars accounts from signing on.', '1002').action(
    async (given: number[], options: Actions.Options) => (await actions()).lock(given, options, true),
  );
  numbered('unlock', 'Lets accounts sign on again.', '1002').action(
    async (given: number[], options: Actions.Options) => (await actions()).lock(given, options, false),
  );
  numbered('remove', 'Removes accounts and all that they have stored.', '2001-2030').action(
    async (given: number[], options: Actions.Options) => (await actions()).remove(given, options),
  );
}

// The options and help of `typeball file`.
import type { Command } from 'commander';
import type * as Actions from './file-actions.ts';
import {
  accountNumber,
  dataOption,
  encodingOption,
  examples,
  invalid,
  maxStorageOption,
  terminalOption,
} from './options.ts';

const actions = (): Promise<typeof Actions> => import('./file-actions.ts');

const protection = (text: string): number =>
  /^[0-7]{3}$/.test(text) ? parseInt(text, 8) : invalid('It is three octal digits, such as 055.');

export function fileCommand(program: Command): void {
  const file = program
    .command('file')
    .summary("move text between this machine and an account's files")
    .description(
      "Moves text between this machine and an account's ASCII files, also while a server is running.",
    )
    .addHelpText('after', examples('file put 1001 prices.csv', 'file list 1001', 'file get 1001 REPORT.AAS'));

  const subcommand = (word: string, description: string, ...lines: string[]): Command =>
    file
      .command(word)
      .description(description)
      .argument('<account>', "the account's number", accountNumber)
      .addOption(dataOption())
      .addHelpText('after', examples(...lines.map((line) => `file ${word} ${line}`)));

  subcommand(
    'put',
    'Stores a text file, in place of an ASCII file of that name.',
    '1001 prices.csv',
    '1001 - NOTES --protection 055',
  )
    .argument('<file>', 'the file to read, or - for standard input')
    .argument('[name]', "its name in APL (default: the file's own; the extension AAS if it has none)")
    .option('--protection <code>', 'who else may use it (default: 077, nobody)', protection)
    .addOption(encodingOption())
    .addOption(terminalOption())
    .addOption(maxStorageOption())
    .action(async (account: number, source: string, name: string | undefined, options: Actions.Options) =>
      (await actions()).put(account, source, name, options),
    );

  subcommand('get', 'Writes out an ASCII file, as UTF-8.', '1001 REPORT.AAS', '1001 OUTPUT.LPT listing.txt')
    .argument('<name>', 'its name in APL')
    .argument('[file]', 'the file to write (default: standard output)')
    .action(async (account: number, name: string, target: string | undefined, options: Actions.Options) =>
      (await actions()).get(account, name, target, options),
    );

  subcommand('list', "Lists an account's workspaces and files.", '1001').action(
    async (account: number, options: Actions.Options) => (await actions()).list(account, options),
  );
}

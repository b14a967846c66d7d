// The options and help of `typeball import`.
import { type Command, Option } from 'commander';
import { FORMATS } from '../../libraries/formats/formats.ts';
import type { ImportOptions } from '../interchange/importing.ts';
import {
  accountNumber,
  dataOption,
  DIALECT_NAMES,
  dialectName,
  encodingOption,
  examples,
  maxStorageOption,
  terminalOption,
  wholeNumber,
} from './options.ts';

/** Seconds. Far more than any definition takes, and soon enough to find an endless loop. */
const TIME_LIMIT = 30;

export function importCommand(program: Command): void {
  program
    .command('import')
    .summary('make a stored workspace from a file')
    .description(
      'Runs a file in a clear workspace and stores the result, or at the first error nothing. The server may be running.',
    )
    .argument('<file>', 'APL source, a GNU APL dump or a transfer file; - is standard input')
    .requiredOption('--account <number>', 'whose workspace it is to be', accountNumber)
    .option('--name <workspace>', "as for )SAVE: NAME, NAME:KEY or '259 NAME' (default: the file's own)")
    .option('--force', 'replace a workspace of that name')
    .addOption(new Option('--format <format>', 'of the file (default: as it looks)').choices(FORMATS))
    .option(
      '--dialect <name>',
      `${DIALECT_NAMES}, unless the file says (default: the account's)`,
      dialectName,
    )
    .addOption(terminalOption())
    .addOption(encodingOption())
    .option('--time-limit <seconds>', 'for each line, or 0 for none', wholeNumber(0), TIME_LIMIT)
    .addOption(dataOption())
    .addOption(maxStorageOption())
    .addHelpText(
      'after',
      examples('import primes.apl --account 1001 --name PRIMES', 'import stats.atf --account 1001 --force'),
    )
    .action(async (file: string, options: ImportOptions) =>
      (await import('../interchange/importing.ts')).importWorkspace(file, options),
    );
}

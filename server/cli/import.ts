// The options and help of `typeball import`.
import type { Command } from 'commander';
import type { ImportOptions } from '../interchange/importing.ts';
import type { TapeChoices } from '../interchange/tape-plan.ts';
import {
  accountNumber,
  dataOption,
  DIALECT_NAMES,
  dialectName,
  encodingOption,
  examples,
  formatOption,
  maxStorageOption,
  terminalOption,
  wholeNumber,
} from './options.ts';
import { meansTape, renumbering, selection, TAPE_FORMAT } from './tape-options.ts';

/** Seconds. Far more than any definition takes, and soon enough to find an endless loop. */
const TIME_LIMIT = 30;

export function importCommand(program: Command): void {
  program
    .command('import')
    .summary('make a stored workspace from a file')
    .description(
      'Runs a file in a clear workspace and stores the result, or at the first error nothing. Of an APL\\360 tape, it stores the workspaces. The server may be running.',
    )
    .argument(
      '<file>',
      'APL source, a GNU APL dump, a .aplf function, a transfer file or an APL\\360 tape; - is standard input',
    )
    .option('--account <number>', 'whose workspace it is to be (required, but for --list)', accountNumber)
    .option('--name <workspace>', "as for )SAVE: NAME, NAME:KEY or '259 NAME' (default: the file's own)")
    .option('--force', 'replace a workspace of that name')
    .option('--keep-going', 'go on after an error, and store the rest')
    .addOption(formatOption(TAPE_FORMAT))
    .option(
      '--dialect <name>',
      `${DIALECT_NAMES}, unless the file says (default: the account's)`,
      dialectName,
    )
    .addOption(terminalOption())
    .addOption(encodingOption())
    .option('--time-limit <seconds>', 'for each line, or 0 for none', wholeNumber(0), TIME_LIMIT)
    .option('--list', 'of a tape: show what is on it, and store nothing')
    .option(
      '--library <from=to>',
      'of a tape: store a library under another number; may be repeated',
      renumbering,
    )
    .option(
      '--only <workspace>',
      "of a tape: take just this one, as '6 KINGDOM', or this library; may be repeated",
      selection,
    )
    .addOption(dataOption())
    .addOption(maxStorageOption())
    .addHelpText(
      'after',
      examples(
        'import primes.apl --account 1001 --name PRIMES',
        'import stats.atf --account 1001 --force',
        'import apllib.aws --account 314159 --library 1=360',
      ),
    )
    .action(async (file: string, options: ImportOptions & TapeChoices, command: Command) => {
      if (!options.list && !('account' in command.opts()))
        command.error("error: required option '--account <number>' not specified");
      if (meansTape(file, options)) (await import('../interchange/tape-import.ts')).importTape(file, options);
      else await (await import('../interchange/importing.ts')).importWorkspace(file, options);
    });
}

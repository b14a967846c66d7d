// The options and help of `typeball run`.
import type { Command } from 'commander';
import { DEFAULT_ACCOUNT_SETTINGS } from '../../accounts/account.ts';
import type { RunOptions } from '../local/run.ts';
import {
  DIALECT_NAMES,
  dialectName,
  encodingOption,
  examples,
  formatOption,
  terminalOption,
} from './options.ts';

export function runCommand(program: Command): void {
  program
    .command('run')
    .summary('run APL here, without a server')
    .description(
      'Runs a file or standard input as if it were typed, printing results only, and stops at the first error. ' +
        '⎕ and ⍞ read standard input. At a terminal it opens a session. Nothing that is saved outlasts it.',
    )
    .argument('[file]', 'APL source, a GNU APL dump, a .aplf function or a transfer file')
    .option('--dialect <name>', DIALECT_NAMES, dialectName, DEFAULT_ACCOUNT_SETTINGS.dialect)
    .addOption(formatOption())
    .addOption(terminalOption())
    .addOption(encodingOption())
    .option('--keep-going', 'go on after an error')
    .addHelpText('after', examples('run primes.apl', 'run --terminal TTY < old.txt', 'run --dialect APL360'))
    .action(async (file: string | undefined, options: RunOptions) =>
      (await import('../local/run.ts')).run(file, options),
    );
}

// The options and help of `typeball export`.
import { type Command, Option } from 'commander';
import { FORMATS } from '../../libraries/formats/formats.ts';
import type { ExportOptions } from '../interchange/exporting.ts';
import { accountNumber, dataOption, examples } from './options.ts';

export function exportCommand(program: Command): void {
  program
    .command('export')
    .summary('write a stored workspace to a file')
    .description(
      'Writes a workspace as APL source or as an IBM transfer file, without its locked functions. The server may be running.',
    )
    .argument('<workspace>', "as for )LOAD: NAME, NAME:KEY or '1 NEWS'")
    .requiredOption('--account <number>', 'who loads it', accountNumber)
    .option('--out <file>', 'the file to write (default: standard output)')
    .addOption(new Option('--format <format>', '(default: apl, or atf for a file named so)').choices(FORMATS))
    .addOption(dataOption())
    .addHelpText(
      'after',
      examples('export PRIMES --account 1001 > primes.apl', 'export STATS --account 1001 --out stats.atf'),
    )
    .action(async (name: string, options: ExportOptions) =>
      (await import('../interchange/exporting.ts')).exportWorkspace(name, options),
    );
}

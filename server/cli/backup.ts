// `typeball backup`.
import type { Command } from 'commander';
import { dataOption, examples } from './options.ts';

export function backupCommand(program: Command): void {
  program
    .command('backup')
    .summary('copy everything that is stored to one file')
    .description(
      'Copies all accounts, workspaces, files and checkpoints, as they stand at one moment. The server may be running.',
    )
    .argument('<file>', 'the backup to write')
    .addOption(dataOption())
    .option('--force', 'replace the file if it exists')
    .addHelpText('after', examples('backup typeball-monday.db'))
    .action(async (file: string, { data, force = false }: { data: string; force?: boolean }) => {
      const { backUp } = await import('../database/backups.ts');
      await backUp(data, file, force);
      console.log(`Backed up to ${file}.`);
    });
}

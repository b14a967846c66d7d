import type { Command } from 'commander';
import { dataOption, examples } from './options.ts';

export function restoreCommand(program: Command): void {
  program
    .command('restore')
    .summary('put a backup in place')
    .description(
      'Checks a backup and makes it the database. The server must be stopped. The database that was there is set aside.',
    )
    .argument('<file>', 'a file that "typeball backup" wrote')
    .addOption(dataOption())
    .option('--force', 'restore it even if some of its workspaces or files are damaged')
    .addHelpText('after', examples('restore typeball-monday.db'))
    .action(async (file: string, { data, force = false }: { data: string; force?: boolean }) => {
      const { restore } = await import('../storage/backups.ts');
      const { faults, setAside } = restore(data, file, force);
      for (const fault of faults) console.error(`${fault}.`);
      console.log(`Restored ${file}.${setAside ? ` The database that was there is now ${setAside}.` : ''}`);
    });
}

// `typeball restore`.
import type { Command } from 'commander';
import type { RestoreOptions } from '../database/backups.ts';
import { dataOption, examples, maxStorageOption } from './options.ts';

export function restoreCommand(program: Command): void {
  program
    .command('restore')
    .summary('put a backup in place')
    .description(
      'Checks a backup and makes it the database. The server must be stopped. The database that was there is set aside.',
    )
    .argument('<file>', 'a file that "typeball backup" wrote')
    .addOption(dataOption())
    .addOption(maxStorageOption())
    .option(
      '--force',
      'restore it even if some of its workspaces or files are damaged, or it is over the limit',
    )
    .addHelpText('after', examples('restore typeball-monday.db'))
    .action(async (file: string, options: RestoreOptions) => {
      const { restore } = await import('../database/backups.ts');
      const { faults, setAside } = await restore(file, options);
      for (const fault of faults) console.error(`${fault}.`);
      console.log(`Restored ${file}.${setAside ? ` The database that was there is now ${setAside}.` : ''}`);
    });
}

// The command line. A subcommand loads what it needs only when it runs, so that `typeball run` starts quickly.
import { Command } from 'commander';
import { VERSION } from '../support/installation.ts';
import { accountCommand } from './account.ts';
import { backupCommand } from './backup.ts';
import { exportCommand } from './export.ts';
import { fileCommand } from './file.ts';
import { importCommand } from './import.ts';
import { examples } from './options.ts';
import { restoreCommand } from './restore.ts';
import { runCommand } from './run.ts';
import { serveCommand } from './serve.ts';

export const program = new Command('typeball')
  .description('A multi-user APL timesharing server.')
  .version(VERSION)
  .showHelpAfterError('(--help lists the options)')
  .addHelpText('after', examples('serve', 'account add 1002 --name ALICE', 'serve --help'));

for (const define of [
  serveCommand,
  accountCommand,
  runCommand,
  importCommand,
  exportCommand,
  fileCommand,
  backupCommand,
  restoreCommand,
])
  define(program);

#!/usr/bin/env node
// The command line. A subcommand loads what it needs only when it runs, so that `typeball run` starts quickly.
import { Command } from 'commander';
import { accountCommand } from './cli/account.ts';
import { backupCommand } from './cli/backup.ts';
import { exportCommand } from './cli/export.ts';
import { fileCommand } from './cli/file.ts';
import { importCommand } from './cli/import.ts';
import { examples } from './cli/options.ts';
import { restoreCommand } from './cli/restore.ts';
import { runCommand } from './cli/run.ts';
import { serveCommand } from './cli/serve.ts';
import { Complaint } from './complaint.ts';
import { VERSION } from './installation.ts';

const program = new Command('typeball')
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

program.parseAsync().catch((error: unknown) => {
  console.error(error instanceof Complaint ? error.message : error);
  process.exit(1);
});

// Where the program begins, once server/launcher.ts has loaded it.
import { DEFAULT_TERMS } from '../accounts/account.ts';
import { Complaint } from './complaint.ts';

/** Loading the parser of options would double what a short script costs, so `run` without any goes round it. */
async function main([subcommand, file, ...more]: readonly (string | undefined)[]): Promise<void> {
  if (subcommand === 'run' && more.length === 0 && !file?.startsWith('-')) {
    const { run } = await import('./local/run.ts');
    return run(file, { dialect: DEFAULT_TERMS.dialect, terminal: 'UTF8' });
  }
  const { program } = await import('./cli/program.ts');
  await program.parseAsync();
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error instanceof Complaint ? error.message : error);
  process.exit(1);
});

// Where the program begins, once server/launcher.ts has loaded it.
import { DEFAULT_ACCOUNT_SETTINGS } from '../accounts/account.ts';
import { dialectNamed } from '../interpreter/dialects/dialects.ts';
import { UsageError } from '../libraries/support/usage-error.ts';

/** `run [FILE] [--dialect NAME]`, in either order. Undefined for anything else, a mistake included. */
function plainRun([subcommand, ...words]: string[]): { file?: string; dialect: string } | undefined {
  const at = words.indexOf('--dialect');
  const [, name = ''] = at < 0 ? ['', DEFAULT_ACCOUNT_SETTINGS.dialect] : words.splice(at, 2);
  const dialect = dialectNamed(name)?.name;
  const isPlain = subcommand === 'run' && words.length <= 1 && !words.at(0)?.startsWith('-');
  return isPlain && dialect ? { file: words.at(0), dialect } : undefined;
}

/** A unit or compose file passes on a variable that is not set as an empty one. */
function unsetEmptyVariables(): void {
  for (const name of Object.keys(process.env))
    if (name.startsWith('TYPEBALL_') && process.env[name] === '') Reflect.deleteProperty(process.env, name);
}

/** Loading the parser of options would double what a short script costs, so the usual `run` goes round it. */
async function main(): Promise<void> {
  const plain = plainRun(process.argv.slice(2));
  if (plain) {
    const { run } = await import('./local/run.ts');
    return run(plain.file, { dialect: plain.dialect, terminal: 'UTF8' });
  }
  unsetEmptyVariables();
  const { program } = await import('./cli/program.ts');
  await program.parseAsync();
}

main().catch((error: unknown) => {
  console.error(error instanceof UsageError ? error.message : error);
  process.exit(1);
});

import { readFileSync } from 'node:fs';
import type { Command } from 'commander';
import { DEFAULT_TERMS } from '../../accounts/account.ts';
import { trying } from '../complaint.ts';
import { DIALECT_NAMES, dialectName, examples } from './options.ts';

interface Options {
  readonly dialect: string;
  readonly keepGoing?: boolean;
}

const STANDARD_INPUT = 0;

function linesOf(bytes: Buffer): string[] {
  const lines = bytes.toString('utf8').split(/\r\n?|\n/);
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}

async function run(file: string | undefined, { dialect, keepGoing = false }: Options): Promise<void> {
  const { isatty } = await import('node:tty');
  if (file === undefined && isatty(STANDARD_INPUT)) {
    const { runConsole } = await import('../local/console.ts');
    await runConsole(dialect);
    process.exit();
  }
  const piped = file === undefined || file === '-';
  const name = piped ? 'standard input' : file;
  const lines = linesOf(trying(`Cannot read ${name}`, () => readFileSync(piped ? STANDARD_INPUT : file)));
  const report = (line: number, message: string): void => {
    console.error(`${name}:${line}: ${message}`);
    process.exitCode = 1;
  };
  const { runScript } = await import('../local/script.ts');
  runScript(lines, { dialect, keepGoing, report });
}

export function runCommand(program: Command): void {
  program
    .command('run')
    .summary('run APL here, without a server')
    .description(
      'Runs a file or standard input as if it were typed, printing results only, and stops at the first error. ' +
        'At a terminal it opens a session. Nothing that is saved outlasts it.',
    )
    .argument('[file]', 'APL source')
    .option('--dialect <name>', DIALECT_NAMES, dialectName, DEFAULT_TERMS.dialect)
    .option('--keep-going', 'go on after an error')
    .addHelpText('after', examples('run primes.apl', 'run --dialect APL360'))
    .action(run);
}

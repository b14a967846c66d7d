// What `typeball run` does.
import { fstatSync } from 'node:fs';
import type * as Tty from 'node:tty';
import { formatOf } from '../../libraries/formats/formats.ts';
import { type Source, TextSource } from '../../libraries/formats/source/reader.ts';
import { ScriptHost, TERMINALS } from './host.ts';
import { openSource, sourceIn, type SourceOptions, STANDARD_STREAM } from './open-source.ts';
import { Script } from './script.ts';
import { INPUT_NAME, InputLines, STANDARD_ERROR, STANDARD_INPUT, tell, writeAll } from './streams.ts';

export interface RunOptions extends SourceOptions {
  readonly dialect: string;
  readonly keepGoing?: boolean;
}

/** Node's `tty` takes milliseconds to load, and a pipe or a file can be told without it. */
function isAtTerminal(): boolean {
  if (!fstatSync(STANDARD_INPUT).isCharacterDevice()) return false;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- needed in mid-line, where nothing can be awaited
  return (require('node:tty') as typeof Tty).isatty(STANDARD_INPUT);
}

export async function run(file: string | undefined, options: RunOptions): Promise<void> {
  const { dialect, keepGoing, terminal, encoding } = options;
  if (file === undefined && isAtTerminal()) {
    const { runConsole } = await import('./console.ts');
    await runConsole(dialect, terminal);
    process.exit();
  }
  const isPiped = file === undefined || file === STANDARD_STREAM;
  const lines = new InputLines(isPiped ? encoding : undefined);
  const typed = new TextSource(INPUT_NAME, lines, terminal === 'TTY', tell);
  function input(prompt: string): string | undefined {
    if (isAtTerminal()) writeAll(STANDARD_ERROR, prompt);
    return typed.answer();
  }
  let source: Source = typed;
  if (!isPiped) source = await openSource(file, options);
  else if ((options.format ?? formatOf(lines.start(), INPUT_NAME)) !== 'apl')
    source = await sourceIn(lines.rest(), INPUT_NAME, options);
  const script = new Script(source, new ScriptHost(TERMINALS[terminal]), { dialect, keepGoing, input });
  if (!script.run()) process.exitCode = 1;
}

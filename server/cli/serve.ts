// The options and help of `typeball serve`.
import { availableParallelism, totalmem } from 'node:os';
import type { Command, Option } from 'commander';
import { MEGABYTE } from '../../accounts/account.ts';
import type { ServerOptions } from '../service/server.ts';
import { dataOption, examples, invalid, setting, wholeNumber } from './options.ts';

const port = (flags: string, description: string): Option =>
  setting(flags, description).argParser(wholeNumber(0, 65535));

const limit = (flags: string, description: string, least = 1): Option =>
  setting(flags, description).argParser(wholeNumber(least));

/** Node would take an empty one as every address. */
const host = (text: string): string =>
  text.trim() === '' ? invalid('Give an address; 0.0.0.0 is every one.') : text;

/** A workspace may be held three times over: as it runs, as its last image, and as the next is made. */
function coreMegabytes(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.floor(memory / 4 / MEGABYTE);
}

const LINES = (): Option[] => [
  setting('--host <address>', 'the address to listen on; 0.0.0.0 is every one')
    .argParser(host)
    .default('127.0.0.1'),
  port('--port <port>', 'for telnet; 0 is any free port').default(2741),
  port('--web-port <port>', 'for the terminal in a browser').default(8741),
  setting('--web-origin <origins>', 'public origins of that page, with commas between').argParser(
    (text, earlier: string[] = []) => [...earlier, ...text.split(',').filter(Boolean)],
  ),
  setting('--no-web', 'serve no page'),
  port('--tls-port <port>', 'for telnet over TLS'),
  setting('--tls-cert <file>', 'its certificate chain, in PEM'),
  setting('--tls-key <file>', 'its private key, in PEM'),
  port('--raw-port <port>', 'for nc: no telnet negotiation'),
  setting('--terminal <designator>', 'take every terminal to be this, without asking'),
];

const LIMITS = (): Option[] => [
  limit('--guests <count>', 'how many may be on as )GUEST', 0).default(0),
  setting('--sign-on-timeout <seconds>', 'how long a caller has to sign on')
    .argParser(wholeNumber(1, 86_400))
    .default(120),
  limit('--max-connections <count>', 'in all').default(10_000),
  limit(
    '--max-per-address <count>',
    'connections from one address; unless given, 100, and any number from loopback',
  ),
  limit('--max-sign-ons <count>', 'sign-ons waiting for their keys to be checked').default(500),
  limit('--max-core <megabytes>', 'all active workspaces together').default(
    coreMegabytes(),
    'a quarter of memory',
  ),
  limit('--max-storage <megabytes>', 'the size of the database'),
  limit('--threads <count>', 'long computations that run at once').default(
    Math.min(availableParallelism(), 16),
    'one for each core',
  ),
  limit('--max-threads <count>', 'worker threads in all', 2).default(64),
  limit('--thread-heap <megabytes>', "each worker's JavaScript heap", 32).default(4096),
];

export function serveCommand(program: Command): void {
  const command = program
    .command('serve')
    .summary('run the server')
    .description('Runs the server. With no accounts yet, it makes the first two and prints their keys.')
    .addOption(dataOption())
    .addOption(
      setting('--log-level <level>', 'of the log, on standard error')
        .choices(['info', 'warn', 'error', 'silent'])
        .default('info'),
    )
    .addHelpText('after', examples('serve', 'serve --data /var/lib/typeball --host 0.0.0.0 --guests 10'))
    .action(async (options: ServerOptions) => {
      const { serve } = await import('../service/server.ts');
      const { StandardStreams } = await import('../support/standard-streams.ts');
      const streams = new StandardStreams();
      await serve(options, streams).finally(() => streams.flush());
      process.exit();
    });
  for (const option of LINES()) command.addOption(option.helpGroup('Lines:'));
  for (const option of LIMITS()) command.addOption(option.helpGroup('Limits:'));
}

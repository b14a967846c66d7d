// What `typeball serve` does: starts the server, runs it until it is told to stop, and then saves everyone's work.
import { setTimeout as sleep } from 'node:timers/promises';
import { failUsage } from '../../libraries/support/usage-error.ts';
import { createListeners, listen, type ListenOptions } from '../network/listeners.ts';
import { watchAccounts } from '../sessions/account-changes.ts';
import { Connections } from '../sessions/connections.ts';
import { createLog } from '../support/log.ts';
import type { StandardStreams } from '../support/standard-streams.ts';
import { isDesignator } from '../terminals/kinds/kinds.ts';
import { assemble, type Capacity } from './assemble.ts';
import { onStopRequest } from './stopping.ts';
import { connectionHelp, firstAccounts } from './welcome.ts';

export interface ServerOptions extends ListenOptions, Capacity {
  readonly data: string;
  readonly terminal?: string;
  readonly guests: number;
  readonly signOnTimeout: number;
  readonly logLevel: string;
}

const FAREWELL = 'PA!: SYSTEM GOING DOWN NOW; YOUR WORKSPACE IS BEING SAVED AS CONTINUE';
/** Time for the last output to leave the sockets. */
const LINGER_MS = 100;

export async function serve(options: ServerOptions, streams: StandardStreams): Promise<void> {
  const { terminal, guests, maxConnections, maxPerAddress } = options;
  if (terminal !== undefined && !isDesignator(terminal))
    failUsage(`There is no terminal called ${terminal}; try UTF8 or TTY.`);
  const listeners = createListeners(options, (terminal) => connections.accept(terminal));
  const log = createLog(options.logLevel, streams.error, process.stderr.isTTY);

  let stop: (cause: string) => void = () => {};
  const stopped = new Promise<string>((resolve) => (stop = resolve));
  onStopRequest(stop);

  const system = assemble({ ...options, folder: options.data }, log, () => stop('operator'));
  const { systemStore, storage, scheduler } = system;
  const connections = new Connections(system, {
    terminal,
    guests,
    maxConnections,
    maxPerAddress,
    signOnSeconds: options.signOnTimeout,
  });

  const { recovered, installing } = await storage.opened;
  if (!('result' in installing)) log.error(installing, 'library 1 could not be brought up to date');
  if (recovered > 0)
    log.warn({ workspaces: recovered }, 'the last run ended in a crash; its checkpoints are now CONTINUE');
  await listen(listeners, options.host, log);
  // Only now, so that keys are not made for a server that then fails to start.
  streams.output.write(connectionHelp(listeners, options.host) + (await firstAccounts(systemStore)));
  const watching = watchAccounts(system);
  // A fault in serving one line is no reason to drop all the others.
  process.on('uncaughtException', (error) => log.error({ error }, 'a fault in the server'));

  log.info({ cause: await stopped }, 'stopping');
  clearInterval(watching);
  for (const { server } of listeners) server.close();
  await connections.dismissAll(FAREWELL);
  scheduler.close();
  await Promise.all([storage.close(), sleep(LINGER_MS)]);
  log.info('stopped');
}

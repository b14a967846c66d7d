// What `serve` tells the person who started it: how to connect, and the first time how to sign on.
import { hashKey, randomKey } from '../../accounts/keys.ts';
import type { RemoteSystemStore } from '../database/thread.ts';
import type { Listener, Service } from '../network/listeners.ts';

const FIRST_ACCOUNTS = [
  { number: 1001, name: 'USER', operator: false, role: 'as a user' },
  { number: 314159, name: 'OPERATOR', operator: true, role: 'as the operator' },
];

const withPort = (host: string, port: number): string => `${host.includes(':') ? `[${host}]` : host}:${port}`;

const CLIENT_COMMANDS: Record<Service, (host: string, port: number) => string> = {
  telnet: (host, port) => `telnet ${host} ${port}`,
  tls: (host, port) => `openssl s_client -quiet -connect ${withPort(host, port)}`,
  raw: (host, port) => `nc ${host} ${port}`,
  web: (host, port) => `http://${withPort(host, port)}/`,
};

const indented = (lines: readonly string[]): string => lines.map((line) => `    ${line}\n`).join('');

export function connectionHelp(listeners: readonly Listener[], host: string): string {
  const reachable = host === '0.0.0.0' || host === '::' ? 'localhost' : host;
  const ways = listeners.map(({ service, port }) => CLIENT_COMMANDS[service](reachable, port));
  return `Typeball is running. Ctrl-C saves everyone's work and stops it. Connect with\n\n${indented(ways)}\n`;
}

/** Makes the first accounts if there are none, and gives the only copy of their keys. */
export async function firstAccounts(systemStore: RemoteSystemStore): Promise<string> {
  if (await systemStore.hasAccounts()) return '';
  const keyed = FIRST_ACCOUNTS.map((account) => ({ ...account, key: randomKey() }));
  const accounts = keyed.map(async ({ number, name, operator, key }) => ({
    number,
    name,
    operator,
    keyHash: await hashKey(key),
  }));
  if ((await systemStore.addAccounts(await Promise.all(accounts))).length > 0) return '';
  const lines = keyed.map(({ number, key, role }) => `${`)${number}:${key}`.padEnd(22)}${role}`);
  return (
    `and sign on by typing\n\n${indented(lines)}\n` +
    'These keys are shown only this once. "typeball account set NUMBER --new-key" replaces a lost one.\n\n'
  );
}

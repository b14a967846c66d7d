// Connections that are not yet terminals, and the addresses that they are counted by.
import { once } from 'node:events';
import net from 'node:net';
import { describe, expect, onTestFinished, test } from 'vitest';
import WebSocket from 'ws';
import { createTelnetServer } from '../../server/network/telnet/listener.ts';
import { createWebServer } from '../../server/network/web/server.ts';
import { isLoopback, networkOf } from '../../server/support/addresses.ts';
import { PENDING_PER_TERMINAL, PendingConnections } from '../../server/support/connection-limits.ts';
import { Session, until } from '../terminals/rig.ts';

async function listening(server: net.Server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return (server.address() as net.AddressInfo).port;
}

function webPort(limits: object, options: object = {}, accept: (terminal) => void = () => {}) {
  const pending = new PendingConnections({ maxConnections: 100, ...limits });
  return listening(createWebServer({ assets: '', origins: [], pending, ...options }, accept));
}

/** Connections that say nothing, oldest first. */
async function idle(port: number, count: number) {
  const sockets: net.Socket[] = [];
  onTestFinished(() => sockets.forEach((socket) => socket.destroy()));
  while (sockets.length < count) {
    const socket = net.connect(port, '127.0.0.1').on('error', () => {});
    sockets.push(socket.resume());
    await once(socket, 'connect');
  }
  return sockets;
}

const keepsNewest = (sockets: net.Socket[], count: number) =>
  until(() =>
    expect(sockets.map(({ destroyed }) => !destroyed)).toEqual(
      sockets.map((_, at) => at >= sockets.length - count),
    ),
  );

describe('the web port', () => {
  test.each([{ maxConnections: 2 }, { maxPerAddress: 2 }])('with %j cuts the oldest', async (limits) => {
    await keepsNewest(await idle(await webPort(limits), 30), 2 * PENDING_PER_TERMINAL);
  });

  test("holds a proxy to the whole limit, not to one address's", async () => {
    const port = await webPort(
      { maxConnections: 4, maxPerAddress: 1 },
      { origins: ['https://apl.example.org'] },
    );
    await keepsNewest(await idle(port, 30), 4 * PENDING_PER_TERMINAL);
  });

  test('cuts a silent connection, and one that never finishes its request', async () => {
    const sockets = await idle(await webPort({}, { idleMs: 200 }), 2);
    sockets[1].write('GET / HTTP/1.1\r\nX: ');
    const dripping = setInterval(() => sockets[1].write('x'), 20);
    onTestFinished(() => clearInterval(dripping));
    await keepsNewest(sockets, 0);
  });

  test('cuts no WebSocket, for being old or silent', async () => {
    let session: Session;
    const port = await webPort({ maxConnections: 1 }, { idleMs: 500 }, (terminal) => {
      terminal.open((session = new Session(terminal)), '', 'UTF8');
    });
    const page = new WebSocket(`ws://127.0.0.1:${port}/line`, { origin: `http://127.0.0.1:${port}` });
    onTestFinished(() => page.terminate());
    await once(page, 'open');
    await keepsNewest(await idle(port, 10), 0);
    session.terminal.read({ prompt: '' });
    page.send(Buffer.from('HERE\r'));
    expect(await session.nextEntry()).toEqual({ kind: 'line', text: 'HERE' });
  });
});

test('TLS handshakes are counted too', async () => {
  const pending = new PendingConnections({ maxConnections: 100, maxPerAddress: 1 });
  // No handshake gets as far as the certificate.
  const port = await listening(
    createTelnetServer({ tls: { cert: undefined, key: undefined, pending } }, () => {}),
  );
  await keepsNewest(await idle(port, 20), PENDING_PER_TERMINAL);
});

// The spellings are those of RFC 4291, section 2.2.
test.each([
  ['::FFFF:129.144.52.38', '129.144.52.38'],
  ['0:0:0:0:0:ffff:8190:3426', '129.144.52.38'],
  ['2001:DB8:0:0:8:800:200C:417A', '2001:db8:0:0::/64'],
  ['2001:0db8::1', '2001:db8:0:0::/64'],
  ['fe80::1%eth0', 'fe80:0:0:0::/64'],
  ['0:0:0:0:0:0:0:1', '::1'],
])('%s is counted as %s', (address, network) => {
  expect(networkOf(address)).toBe(network);
});

test('loopback is known in any spelling', () => {
  expect(['::ffff:7f00:1', '0::1', '::ffff:192.0.2.1'].map(isLoopback)).toEqual([true, true, false]);
});

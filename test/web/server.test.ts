import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import http from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import WebSocket from 'ws';
import { buildPage } from '../../scripts/build-page.js';
import { FRAME_BYTES } from '../../server/network/web/messages.ts';
import { createWebServer } from '../../server/network/web/server.ts';
import { PendingConnections } from '../../server/support/connection-limits.ts';
import { TYPE_AHEAD_BYTES } from '../../server/terminals/input/type-ahead.ts';
import { WINDOW_CHARACTERS } from '../../server/terminals/interfaces/line.ts';
import { Session, until } from '../terminals/rig.ts';

const PUBLIC = 'https://apl.example.org';
const pending = new PendingConnections({ maxConnections: 100 });
let assets, server, port, session: Session;

beforeAll(async () => {
  assets = await mkdtemp(path.join(tmpdir(), 'typeball-page-'));
  await buildPage(assets);
  server = createWebServer({ assets, origins: [`${PUBLIC}/`], pending }, (terminal) => {
    session = new Session(terminal);
    terminal.open(session, 'BANNER');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  port = server.address().port;
}, 60_000);

afterAll(async () => {
  server.close();
  await rm(assets, { recursive: true });
});

async function get(path, options = {}) {
  const [response] = await once(
    http.request({ host: '127.0.0.1', port, path, agent: false, ...options }).end(),
    'response',
  );
  return {
    status: response.statusCode,
    headers: response.headers,
    body: Buffer.concat(await response.toArray()).toString(),
  };
}

/** Gives the status of a refusal, or else the open line. */
async function call(headers: object = { origin: `http://127.0.0.1:${port}` }) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}/line`, { headers });
  const page = {
    socket,
    bytes: 0,
    text: '',
    told: [],
    tell: (message) => socket.send(JSON.stringify(message)),
  };
  socket.on('message', (data: Buffer, binary) => {
    if (!binary) return page.told.push(JSON.parse(String(data)));
    page.bytes += data.length;
    page.text += data;
  });
  onTestFinished(() => socket.terminate());
  return once(socket, 'open').then(
    () => page,
    (error) => Number(/\d{3}/.exec(error.message)),
  ) as Promise<typeof page>;
}

describe('the page', () => {
  test('comes with a strict policy and a fresh nonce, and all that it names is served', async () => {
    const [page, again] = [await get('/'), await get('/?again')];
    const policy = page.headers['content-security-policy'];
    expect(policy).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(policy).not.toMatch(/unsafe|\*/);
    expect(policy).toContain(`'nonce-${/nonce="(.*?)"/.exec(page.body)[1]}'`);
    expect(again.headers['content-security-policy']).not.toBe(policy);
    const named = [
      ...page.body.matchAll(/(?:href|src)="(.*?)"/g),
      /url\("?(apl.*?)"?\)/.exec((await get('/page.css')).body),
    ];
    for (const [, name] of named) expect([name, (await get(`/${name}`)).status]).toEqual([name, 200]);
  });

  test.each([
    ['/', { headers: { host: 'localhost:1' } }, 200],
    ['/', { headers: { host: '[::1]' } }, 200],
    ['/', { headers: { host: 'apl.example.org' } }, 200],
    ['/', { headers: { host: 'rebound.example.com' } }, 403],
    ['/', { headers: { host: '127.0.0.1.example.com' } }, 403],
    ['/', { method: 'POST' }, 405],
    ['/../index.html', {}, 404],
    ['/%', {}, 404],
  ])('%s with %j gets %i', async (path, options, status) => {
    expect((await get(path, options)).status).toBe(status);
  });

  test('a public origin has to be one', () => {
    expect(() => createWebServer({ assets, origins: ['apl.example.org'], pending }, () => {})).toThrow(
      'is not a web origin',
    );
  });
});

describe('the line', () => {
  test.each([
    {},
    { origin: 'null' },
    { origin: 'https://other.example.com' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'http://rebound.example.com', host: 'rebound.example.com' },
  ])('is refused to %j', async (headers) => {
    expect(await call(headers)).toBe(403);
  });

  test('has the address that a proxy vouches for, and no other', async () => {
    const forwarded = { 'x-forwarded-for': '192.0.2.1, 192.0.2.7' };
    await call({ origin: PUBLIC, ...forwarded });
    expect(session.terminal.address).toBe('192.0.2.7');
    await call({ origin: 'http://apl.example.org', host: 'apl.example.org', ...forwarded });
    expect(session.terminal.address).toBe('192.0.2.7');
    await call();
    expect(session.terminal.address).toBe('127.0.0.1');
  });

  test.each([
    ['::ffff:192.0.2.7', '192.0.2.7'],
    ['0:0:0:0:0:FFFF:C000:0207', '192.0.2.7'],
    ['192.0.2.7:4711', '192.0.2.7'],
    ['[2001:0DB8::0001]:4711', '2001:db8::1'],
    ['unknown', '127.0.0.1'],
  ])('forwarded for %s is from %s', async (forwarded, address) => {
    await call({ origin: PUBLIC, 'x-forwarded-for': forwarded });
    expect(session.terminal.address).toBe(address);
  });

  test('carries keys, the width, the kind of terminal and ATTN', async () => {
    const page = await call();
    page.tell({ columns: 91, designator: 'TTY' });
    await session.hears('ready');
    session.terminal.read({ prompt: '' });
    page.tell({ designator: '2741' });
    page.socket.send(Buffer.from('I3\r'));
    expect(await session.nextEntry()).toEqual({ kind: 'line', text: '⍳3' });
    page.tell({ attention: true });
    await session.hears('attention');
    session.terminal.close();
    await once(page.socket, 'close');
    expect(session.terminal.width).toBe(91);
    expect(page.told).toEqual([{ designator: 'TTY' }, { designator: '2741' }, { closing: true }]);
    expect(page.text).toContain('\x1b[31m⍳3\x1b[39m');
  });

  test('sends no faster than the page draws', async () => {
    const page = await call();
    page.tell({ designator: 'UTF8' });
    await session.hears('ready');
    session.terminal.print('x'.repeat(3 * WINDOW_CHARACTERS));
    await until(() => expect(page.bytes).toBeGreaterThanOrEqual(WINDOW_CHARACTERS));
    expect(session.terminal.congested).toBe(true);
    page.tell({ drawn: page.bytes });
    await until(() => expect(page.bytes).toBeGreaterThanOrEqual(2 * WINDOW_CHARACTERS));
  });

  test('takes a paste larger than the type-ahead, though the reports of drawing come behind it', async () => {
    const page = await call();
    page.socket.on('message', (data: Buffer, binary) => binary && page.tell({ drawn: data.length }));
    page.tell({ designator: 'UTF8' });
    await session.hears('ready');
    const frames = (3 * TYPE_AHEAD_BYTES) / FRAME_BYTES;
    for (let frame = 0; frame < frames; frame++)
      page.socket.send(Buffer.from(`${'x'.repeat(FRAME_BYTES / 16 - 1)}\r`.repeat(16)));
    session.onEntry = () => session.terminal.read({ prompt: '' });
    session.onEntry();
    await until(() => expect(session.entries.length).toBe(16 * frames));
  });

  test.each(['not JSON', 'null', Buffer.alloc(FRAME_BYTES + 1)])(
    'hangs up on bad frame %#',
    async (frame) => {
      (await call()).socket.send(frame);
      await until(() => expect(session.heard).toEqual(['closed']));
    },
  );
});

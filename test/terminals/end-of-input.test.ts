// Telling a hang-up from a script that has closed its side.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { GRACE_MS, SCRIPT_END_MS } from '../../server/terminals/input/end-of-input.ts';
import { LONGEST_PAUSE_MS, TYPE_AHEAD_BYTES } from '../../server/terminals/input/type-ahead.ts';
import { dial } from './rig.ts';

/** From here on the server's timers move only when the test moves them. */
function stopTheClock() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
}

/** Gives the sockets real time, while the server's clock goes on by `ms` in small steps. */
async function pass(ms: number) {
  for (let step = 0; step < 20; step++) {
    await sleep(10);
    vi.advanceTimersByTime(ms / 20);
  }
}

describe('a hang-up during a running line is heard without waiting for the limit', () => {
  test.each([
    ['telnet', 'slow\r\n'],
    ['telnet', 'slow\r\0'],
    ['telnet', 'slow\r\ntyped ahead\r\n'],
    ['raw', 'slow\r\n'],
    ['raw', 'slow\n'],
  ])('on the %s port after %j', async (port, keys) => {
    const call = await dial({ designator: 'UTF8', raw: port === 'raw' });
    await call.line(keys);
    await sleep(SCRIPT_END_MS + 20);
    stopTheClock();
    call.socket.destroy();
    await pass(GRACE_MS / 3);
    expect(call.session.heard).toContain('closed');
  });
});

describe('a script that has closed its side', () => {
  test('may run a line for any time on the telnet port', async () => {
    const call = await dial({ designator: 'UTF8' });
    stopTheClock();
    call.socket.end('slow\nnext\n');
    call.terminal.read({ prompt: '' });
    await pass(3 * GRACE_MS);
    call.terminal.read({ prompt: '' });
    await pass(0);
    expect(call.session.entries.map(({ text }) => text)).toEqual(['slow', 'next']);
  });

  test('is told when a line on the raw port runs out of time', async () => {
    const call = await dial({ designator: 'UTF8', raw: true });
    stopTheClock();
    const closed = once(call.socket, 'close');
    call.socket.end('slow\nnext\n');
    call.terminal.read({ prompt: '' });
    await pass(2 * GRACE_MS);
    await closed;
    expect(call.received).toContain('THE REST DISCARDED');
    expect(call.commands).toEqual([]);
  });

  test.each([false, true])('gets the answer to a last line in CR LF (raw: %s)', async (raw) => {
    const call = await dial({ designator: 'UTF8', raw });
    const closed = once(call.socket, 'close');
    call.terminal.read({ prompt: '' });
    call.socket.end('last\r\n');
    await call.session.nextEntry();
    await sleep(100);
    call.terminal.print('ANSWER\n');
    call.terminal.read({ prompt: '' });
    await closed;
    expect(call.received).toContain('ANSWER');
  });

  test('is told that it typed too far ahead', async () => {
    const call = await dial({ designator: 'UTF8' });
    stopTheClock();
    const closed = once(call.socket, 'close');
    call.socket.end('line\n'.repeat(TYPE_AHEAD_BYTES / 4));
    await pass(3 * LONGEST_PAUSE_MS);
    call.terminal.read({ prompt: '' });
    await closed;
    expect(call.received).toContain('INPUT DISCARDED');
  });

  test('is told that a last line without a RETURN was not run', async () => {
    const call = await dial({ designator: 'UTF8', raw: true });
    call.terminal.read({ prompt: '' });
    call.socket.end(')DROP WORK');
    await once(call.socket, 'close');
    expect(call.session.entries).toEqual([]);
    expect(call.received).toContain('THE LAST LINE IS DISCARDED');
  });
});

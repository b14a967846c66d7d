import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Utf8Code } from '../../server/terminals/codes/code.ts';
import { LONGEST_PAUSE_MS, TYPE_AHEAD_BYTES, TypeAhead } from '../../server/terminals/input/type-ahead.ts';
import { WINDOW_CHARACTERS } from '../../server/terminals/interfaces/line.ts';
import { OutputQueue } from '../../server/terminals/output/output-queue.ts';
import { dial, IAC, IP, PROMPT, until } from './rig.ts';

const ROW = `${'x'.repeat(99)}\n`;

function fakeTimers() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
}

describe('input', () => {
  test('a paste larger than the type-ahead loses nothing', async () => {
    const call = await dial({ designator: 'UTF8', echo: true });
    call.answersMarks = true;
    const lines = Array.from({ length: 3000 }, (_, at) => `${at} ⍝ ${'.'.repeat(150)}`);
    call.session.onEntry = () => call.terminal.read({ prompt: PROMPT });
    call.send(`${lines.join('\r\n')}\r\n`);
    call.session.onEntry();
    await until(() => expect(call.session.entries.length).toBe(lines.length));
    expect(call.session.entries).toEqual(lines.map((text) => ({ kind: 'line', text })));
  });

  test('a full type-ahead pauses the line, but not for long once the keyboard is locked', () => {
    fakeTimers();
    let paused = false;
    const typeAhead = new TypeAhead({ pause: () => (paused = true), resume: () => (paused = false) });
    typeAhead.unlocked();
    typeAhead.add(Buffer.alloc(TYPE_AHEAD_BYTES));
    vi.advanceTimersByTime(LONGEST_PAUSE_MS);
    expect([paused, typeAhead.length]).toEqual([true, TYPE_AHEAD_BYTES]);
    typeAhead.locked();
    vi.advanceTimersByTime(LONGEST_PAUSE_MS);
    typeAhead.add(Buffer.from('the end of a line whose start is gone'));
    expect([paused, typeAhead.length, typeAhead.unlocked(), typeAhead.unlocked()]).toEqual([
      false,
      0,
      true,
      false,
    ]);
  });
});

describe('output', () => {
  /** Prints as an interpreter does, until the terminal stays congested. */
  async function flood(call) {
    let printed = 0;
    for (let stalls = 0; stalls < 3; stalls = call.terminal.congested ? stalls + 1 : 0) {
      for (; !call.terminal.congested; printed += ROW.length) call.terminal.print(ROW);
      await new Promise(setImmediate);
    }
    return printed;
  }

  test('a client that stops reading congests its terminal, and later gets everything', async () => {
    const call = await dial({ designator: 'UTF8' });
    let received = 0;
    call.socket.removeAllListeners('data').pause();
    const printed = await flood(call);
    call.session.heard.length = 0;
    call.socket.on('data', (bytes) => (received += bytes.length)).resume();
    await call.session.hears('drained');
    await until(() => expect(received).toBe((printed / ROW.length) * (ROW.length + 1)));
  });

  test('little is beyond recall when ATTN comes in a flood', async () => {
    const call = await dial({ designator: 'UTF8', echo: true });
    call.answersMarks = true;
    call.terminal.print(ROW.repeat(300));
    await call.printed();
    call.socket.pause();
    call.terminal.print(ROW.repeat(20_000));
    call.send([IAC, IP]);
    await call.session.hears('attention');
    expect(call.terminal.congested).toBe(false);
    call.terminal.print('STOPPED\n');
    call.socket.resume();
    await until(() => expect(call.received).toMatch(/\nSTOPPED\r\n$/));
    expect(call.received.length).toBeLessThan(2 * WINDOW_CHARACTERS);
  });

  test('Ctrl-O silences it until it is typed again or the keyboard unlocks', async () => {
    const call = await dial({ designator: 'UTF8' });
    for (const text of ['1\n', '2\n', '3\n']) {
      call.send('\x0f');
      await call.settle();
      call.terminal.print(text);
    }
    await call.line('\r', { prompt: '' });
    call.terminal.print('4\n');
    expect(await call.printed()).toBe('2\r\n4\r\n');
  });

  test('Ctrl-O in the same packet as a line silences that line', async () => {
    const call = await dial({ designator: 'UTF8' });
    await call.line('1\r\x0f', { prompt: '' });
    call.terminal.print('1\n');
    expect(await call.printed()).toBe('');
  });

  test.each([
    [110, 100],
    [134, 149],
    [300, 300],
    [9600, 9600],
  ])('at %i baud, ten seconds carry %i characters', async (baud, characters) => {
    fakeTimers();
    let sent = 0;
    const queue = new OutputQueue(
      { blocked: false, send: (text) => (sent += text.length) } as never,
      () => {},
    );
    queue.changeCode(new Utf8Code());
    queue.pace(baud);
    queue.write('x'.repeat(20_000));
    await vi.advanceTimersByTimeAsync(10_000);
    expect(sent / characters).toBeCloseTo(1, 1);
  });

  test('ATTN stops paced output', async () => {
    const call = await dial({ designator: 'UTF8' });
    call.terminal.configure({ speed: 134 });
    call.terminal.print(ROW.repeat(10));
    expect(call.terminal.congested).toBe(true);
    call.send('\x03');
    await call.session.hears('attention');
    call.terminal.print('!');
    await until(() => expect(call.received).toMatch(/^x{1,98}\r\n!$/));
  });
});

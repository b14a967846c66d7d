import { once } from 'node:events';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { SUBNEGOTIATION_MS, TelnetParser } from '../../server/network/telnet/parser.ts';
import { Command, Option } from '../../server/network/telnet/protocol.ts';
import { dial, DO, DONT, GA, IAC, IP, PROMPT, SB, SE, until, WILL, WONT } from './rig.ts';

const { BINARY, ECHO, SGA, TTYPE, NAWS, TIMING_MARK } = Option;
const UTF8 = { designator: 'UTF8' };

describe('negotiation', () => {
  test('makes its offers once, and answers no answer', async () => {
    const call = await dial(UTF8);
    call.send([IAC, DO, ECHO, IAC, DO, ECHO, IAC, DONT, BINARY, IAC, WILL, BINARY, IAC, WONT, NAWS]);
    call.send([IAC, WILL, TTYPE, IAC, WILL, TTYPE, IAC, WONT, 39, IAC, DONT, 39]);
    await call.settle();
    const expected = [
      [WILL, ECHO],
      [WILL, SGA],
      [WILL, BINARY],
      [DO, BINARY],
      [DO, TTYPE],
      [DO, NAWS],
      [SB, TTYPE, 1, IAC, SE],
    ];
    expect(call.commands.filter((command) => command !== `${WILL} ${TIMING_MARK}`)).toEqual(
      expected.map((bytes) => bytes.join(' ')),
    );
  });

  test('refuses what it does not know, and follows a change of mind', async () => {
    const call = await dial({ ...UTF8, echo: true });
    call.send([IAC, DO, 34, IAC, WILL, 39, IAC, DONT, ECHO, IAC, DONT, ECHO]);
    expect(await call.line('quiet\r')).toBe('quiet');
    expect(await call.printed()).toBe(PROMPT);
    expect([call.count(WONT, 34), call.count(DONT, 39), call.count(WONT, ECHO)]).toEqual([1, 1, 1]);
  });

  test.each([
    [[0, 132, 0, 24], 132],
    [[0, 255, 255, 0, 24], 255],
    [[0, 255, 0, 24], 255],
    [[0, 0, 0, 0], undefined],
    [[0], undefined],
  ])('reads the window size %j', async (size, width) => {
    const call = await dial(UTF8);
    await call.trickle([IAC, SB, NAWS, ...size, IAC, SE], 1);
    await call.settle();
    expect(call.terminal.width).toBe(width);
  });

  test('follows CR with NUL for a client that refuses BINARY', async () => {
    const call = await dial(UTF8);
    call.send([IAC, DONT, BINARY]);
    await call.settle();
    call.terminal.print('a\rb\n');
    expect(await call.printed()).toBe('a\r\0b\r\n');
  });

  test('a raw line carries no commands', async () => {
    const call = await dial({ raw: true });
    call.send('tty\n.io3\n');
    await call.session.hears('ready');
    expect(await call.line('')).toBe('⍳3');
    call.terminal.close();
    await once(call.socket, 'close');
    expect(call.received).toMatch(/terminal\.\. +/);
    expect(call.commands).toEqual([]);
  });
});

describe('GO AHEAD', () => {
  test('marks each unlocking, and each prompt typed again', async () => {
    const call = await dial(UTF8);
    const marks = async () => (await call.settle(), call.count(GA));
    call.terminal.announce('LOCKED');
    expect(await marks()).toBe(0);
    call.terminal.read({ prompt: '' });
    expect(await marks()).toBe(1);
    call.terminal.announce('UNLOCKED');
    expect(await marks()).toBe(2);
    call.send([IAC, DO, SGA]);
    await call.settle();
    call.terminal.announce('SUPPRESSED');
    expect(await marks()).toBe(2);
  });
});

describe('lines', () => {
  test.each([1, 2, 3, 100])('end in any of four ways, %i bytes at a time', async (size) => {
    const call = await dial(UTF8);
    await call.trickle('⍝a\r\nb\r\0c\rd\r\n\r\ne\n\n', size);
    for (const text of ['⍝a', 'b', 'c', 'd', '', 'e', '']) expect(await call.line('')).toBe(text);
  });

  test.each([[[IAC, IP]], [[IAC, Command.BRK]], [[3]]])(
    'ATTN as %j drops what came before it and keeps what follows',
    async (attention) => {
      const call = await dial(UTF8);
      call.send([...Buffer.from('before\r'), ...attention, ...Buffer.from('after\r')]);
      await call.session.hears('attention');
      expect(await call.line('')).toBe('after');
    },
  );

  test('erase-character and erase-line are keys', async () => {
    const call = await dial(UTF8);
    expect(await call.line([65, IAC, Command.EL, 66, 67, IAC, Command.EC, 13])).toBe('B');
  });

  test('a script that closes its side still has its lines read and answered', async () => {
    const call = await dial(UTF8);
    call.session.onEntry = () => {
      call.terminal.print(`${call.session.entries.length}\n`);
      call.terminal.read({ prompt: '' });
    };
    call.socket.end('a\nb\n');
    call.terminal.read({ prompt: '' });
    await once(call.socket, 'close');
    expect(call.received).toContain('1\r\n2\r\n');
  });

  test('a caller can be refused before the terminal is opened, and a hang-up is heard once', async () => {
    const call = await dial(UTF8);
    call.terminal.print('ALL LINES ARE BUSY\n');
    call.terminal.close();
    await call.session.hears('closed');
    expect(call.received).toBe('ALL LINES ARE BUSY\r\n');
    expect(call.session.heard).toEqual(['ready', 'closed']);
  });
});

describe('broken input', () => {
  test.each([
    ['an empty subnegotiation', [IAC, SB, IAC, SE]],
    ['an empty terminal type', [IAC, SB, TTYPE, IAC, SE]],
    ['a stray IAC in a subnegotiation', [IAC, SB, TTYPE, IAC, 1]],
    ['a height of 255, not doubled', [IAC, SB, NAWS, 0, 80, 0, 255, IAC, SE]],
    ['a very long subnegotiation', [IAC, SB, TTYPE, ...Array(100_000).fill(65), IAC, SE]],
  ])('%s costs no line', async (_, bytes) => {
    const call = await dial(UTF8);
    call.send(bytes);
    expect(await call.line('2+2\r')).toBe('2+2');
  });

  test('a flood of commands is taken in turns, and the text among them keeps its order', async () => {
    const call = await dial(UTF8);
    const text = '0123456789'.repeat(900);
    const padding = Array(10).fill([IAC, Command.GA]).flat();
    call.send([...Buffer.from(text)].flatMap((byte) => [byte, ...padding]));
    expect(await call.line('\r')).toBe(text);
  });

  test('an endless subnegotiation is given up', () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const data = vi.fn();
    const parser = new TelnetParser({ data, command() {}, negotiation() {}, subnegotiation() {} });
    parser.feed(Buffer.of(IAC, SB, TTYPE, 65));
    vi.advanceTimersByTime(SUBNEGOTIATION_MS + 1);
    parser.feed(Buffer.from('heard'));
    expect(data.mock.calls).toEqual([[Buffer.from('heard')]]);
  });

  const telnetBytes = fc.array(
    fc.oneof(fc.nat(255), fc.constantFrom(IAC, IAC, SB, SE, DO, WILL, NAWS, TTYPE, 13, 8, 27, 96)),
    { maxLength: 300, size: 'max' },
  );

  test('what the parser reports does not depend on how packets were cut', () => {
    const parse = (bytes: number[], size: number) => {
      const seen = [];
      const parser = new TelnetParser({
        data: (data) => seen.push(...data),
        command: (command) => seen.push(`command ${command}`),
        negotiation: (verb, option) => seen.push(`${verb} ${option}`),
        subnegotiation: (option, data) => seen.push(`sub ${option} ${data.toString('hex')}`),
      });
      for (let at = 0; at < bytes.length; at += size) parser.feed(Buffer.from(bytes.slice(at, at + size)));
      return seen;
    };
    const property = fc.property(telnetBytes, fc.integer({ min: 1, max: 7 }), (bytes, size) => {
      expect(parse(bytes, size)).toEqual(parse(bytes, Infinity));
    });
    fc.assert(property, { seed: 854, numRuns: 300 });
  });

  test.each(['UTF8', 'TTY', '2741', 'KEY', 'BIT', '2741/CORR', '2741/EBCD'])(
    '%s still works after any bytes at all',
    async (designator) => {
      const call = await dial({ designator, echo: true, width: 20 });
      const read = () => call.terminal.read({ prompt: PROMPT });
      Object.assign(call.session, { onEntry: read, attention: read });
      read();
      const digit = designator.includes('/') ? [0x16, 0x02, 0x5b, 0x1f] : [13, 0x31, 13];
      const property = fc.asyncProperty(telnetBytes, async (bytes) => {
        call.send([...bytes, 0, 0, IAC, SE, IAC, IP, IAC, IP, ...digit]);
        await until(() => expect(call.session.entries.at(-1)).toEqual({ kind: 'line', text: '1' }));
        await call.settle();
        call.session.entries.length = 0;
      });
      await fc.assert(property, { seed: 2741, numRuns: 40 });
    },
  );
});

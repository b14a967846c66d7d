// RFC 854's Synch, Are You There and Abort Output.
import { describe, expect, test } from 'vitest';
import { Command } from '../../server/network/telnet/protocol.ts';
import { dial, IAC, PROMPT } from './rig.ts';

const { AO, AYT, DM } = Command;

describe('a Synch', () => {
  // Node cannot send urgent data, so these send what is left of it once the socket has taken the urgent byte out.
  test.each([
    ['whole', [IAC, DM]],
    ['without its IAC', [DM]],
    ['without its IAC, twice', [DM, DM]],
    ['without its DM', [IAC]],
  ])('%s spares the next line', async (_, bytes) => {
    const call = await dial({ designator: 'UTF8' });
    for (const line of ['1+2', '⍳3']) {
      await call.trickle(bytes, 1);
      expect(await call.line(`${line}\r`)).toBe(line);
    }
  });

  test.each([1, 4])('is not the start of U+80000, sent %i bytes at a time', async (size) => {
    const call = await dial({ designator: 'UTF8' });
    await call.trickle([0xf2, 0x80, 0x80, 0x80], size);
    expect(await call.line('\r')).toBe('\u{80000}');
  });

  test('is not a bad byte within a line', async () => {
    const call = await dial({ designator: 'UTF8' });
    expect(await call.line([0x61, DM, 13])).toEqual({ kind: 'badCharacter', text: '' });
  });

  test('is not the R of a terminal that sends parity', async () => {
    const call = await dial({ designator: 'KEY' });
    expect(await call.line([DM, 0x61, 13])).toBe('A');
    expect(await call.line([0x80 | 0x61, 13])).toBe('A');
    expect(await call.line([0x80 | 0x72, 13])).toBe('R');
  });
});

describe('Are You There', () => {
  test('is answered while the keyboard is locked and output is off', async () => {
    const call = await dial({ designator: 'UTF8' });
    call.send([IAC, AO, IAC, AYT]);
    expect(await call.printed()).toBe('[YES]\r\n');
    expect(call.session.heard).toEqual(['ready']);
  });

  test('leaves a half-typed line as it was', async () => {
    const call = await dial({ designator: 'UTF8', echo: true });
    call.terminal.read({ prompt: PROMPT });
    call.send('12');
    await call.settle();
    call.send([IAC, AYT]);
    expect(await call.screen()).toEqual([`${PROMPT}12`, '[YES]', `${PROMPT}12█`]);
  });
});

test('Abort Output holds until the keyboard unlocks, however often it is sent', async () => {
  const call = await dial({ designator: 'UTF8' });
  for (const text of ['1\n', '2\n']) {
    call.send([IAC, AO]);
    await call.settle();
    call.terminal.print(text);
  }
  await call.line('\r', { prompt: '' });
  call.terminal.print('3\n');
  expect(await call.printed()).toBe('3\r\n');
});

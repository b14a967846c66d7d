import { describe, expect, test } from 'vitest';
import { dial, GA, IAC, IP, PROMPT } from './rig.ts';

describe.each(['2741', 'KEY'])('on %s, what you see goes in', (designator) => {
  test.each([
    ['O\bMI3\r', '⌽⍳3'],
    ['M\bO \b\bO\r', '⌽ '],
    ['  6-7\b\b\b\b\b2=\r', '2×6+7'],
    ['6-7\b\b\b\b\b2=\r', '2×6+7'],
    [`7${'\b'.repeat(20)}1    -\r`, '1    +7'],
    ['7\b\b\b -\r', '+7'],
    ['a\bFl\bf\r', 'A̲E'],
    ['receive\b\b\b\bx\r', { kind: 'badCharacter', text: 'REC' }],
    ['recieve\b\b\b\b\neive\r', 'RECEIVE'],
    ['recieve\b\b\b\b\x03eive\r', 'RECEIVE'],
    ['abc\b\nde\x15f\r', 'ABF'],
    ['o\bu\bt\r', { kind: 'escape' }],
    ['2-2\n', '2+2'],
    [`${'1'.repeat(10_001)}\r`, { kind: 'tooLong' }],
  ])('%#', async (keys, line) => {
    const call = await dial({ designator, echo: true });
    expect(await call.line(keys)).toEqual(line);
    expect(call.session.heard).toEqual(['ready']);
    await call.settle();
    expect(call.count(GA)).toBe(1);
  });

  test.each(['12\x123\r', '129\b\n3\r', '9\x15123\r'])(
    'and the answer to %j, sent whole, starts its own row',
    async (keys) => {
      const call = await dial({ designator });
      expect(await call.line(keys)).toBe('123');
      expect(await call.printed()).toMatch(/\r\n$/);
    },
  );

  test('and a bad overstrike in a key has none of the key typed again', async () => {
    expect(await (await dial({ designator })).line('"1>xyO\bR\r')).toEqual({
      kind: 'badCharacter',
      text: ')1:',
    });
  });

  test('but unedited, a backspace is a character', async () => {
    expect(await (await dial({ designator })).line('O\b?a\r', { unedited: true })).toBe('○\b\\A');
  });

  test('in character editing, over the old line', async () => {
    const call = await dial({ designator });
    expect(await call.line('e  M\r', { preset: { text: 'LETT R←○', cursor: 4 } })).toBe('LETTER←⌽');
  });

  test('and ATTN at the end of the line is for the session', async () => {
    const call = await dial({ designator });
    call.terminal.read({ prompt: PROMPT });
    call.send([0x61, IAC, IP]);
    await call.session.hears('attention');
    expect(await call.line('b\r')).toBe('B');
  });

  test('and a key is masked', async () => {
    const call = await dial({ designator, echo: true });
    expect(await call.line('"1>xyz\x12\r')).toBe(')1:XYZ');
    expect(await call.printed()).toMatch(/^( +.1.(\*\*\*|PPP)\r\n){2}$/);
  });
});

describe('the 2741 on a screen', () => {
  async function shown(keys: string) {
    const call = await dial({ designator: '2741', echo: true, width: 20 });
    call.terminal.read({ prompt: PROMPT });
    await call.trickle(keys, 1);
    return call.screen();
  }

  test('draws the composed glyph, with either backspace key', async () => {
    expect(await shown('O\x7fMa\bFO\bR\b\b\b ')).toEqual(['      ⌽█A̲▒']);
  });

  test('types in the indent, and keeps the line where it stands', async () => {
    expect(await shown('6-7\b\b\b\b\b2=')).toEqual(['    2×█6+7']);
    expect(await shown('6\b\b\b2=\x12')).toEqual(['    2×6', '    2×█6']);
  });

  test('overstrikes across the edge of the screen', async () => {
    expect(await shown(`${'1'.repeat(13)}O\bP2`)).toEqual(['      1111111111111⍟', '2█']);
  });

  test('marks a correction with the caret, and goes on below it', async () => {
    expect(await shown('recieve\b\b\b\b\neive')).toEqual(['      RECIEVE', '         ∧', '         EIVE█']);
  });
});

describe('a printer', () => {
  test.each([
    ['O\bM', 'O\bM', '⌽'],
    ['abc\x7f\x7fd', 'abc\\\\d', 'AD'],
    ['ab\x15c', `abXXX\r\n${PROMPT}c`, 'C'],
    ['ab\x7fO\bM\x12', `ab\\O\bM\r\n${PROMPT}aO\bM`, 'A⌽'],
    ['\xe1\xb1', 'a1', 'A1'],
  ])('echoes %j as %j', async (keys, echo, text) => {
    const call = await dial({ designator: 'KEY', echo: true });
    expect(await call.line([...Buffer.from(`${keys}\r`, 'latin1')])).toBe(text);
    expect(await call.printed()).toBe(`${PROMPT}${echo}\r\n`);
  });
});

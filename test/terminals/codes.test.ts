import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { atomicVector, printedForm } from '../../interpreter/characters/codes.ts';
import { BACKQUOTED, KEY_PAIRED, keysByGlyph } from '../../server/terminals/glyphs/layouts.ts';
import { GLYPH_NAMES } from '../../server/terminals/glyphs/names.ts';
import { compose, OVERSTRIKES } from '../../server/terminals/glyphs/overstrikes.ts';
import { isDesignator, kindNamed, KINDS } from '../../server/terminals/kinds/kinds.ts';
import { dial } from './rig.ts';

const PRINTABLE = [...new Set([...atomicVector().map(printedForm), ...'⌷¨θ⋄⍀∃⍵≡'])].filter(
  (look) => look > ' ' && look !== '\x7f',
);
/** ASCII has these, and no APL typing element does. */
const APL = PRINTABLE.filter((look) => !/[a-z"#%&@^`]/.test(look));
const hex = (text: string) =>
  [...Buffer.from(text)].map((byte) => byte.toString(16).padStart(2, '0')).join(' ');
const bytes = (text: string) => text.split(' ').map((byte) => parseInt(byte, 16));

describe.each([1, 2, 3])('what is printed can be typed back, %i bytes at a time', (size) => {
  test.each(KINDS.filter(({ designator }) => designator !== '2741').map(({ designator }) => designator))(
    '%s',
    async (designator) => {
      const call = await dial({ designator });
      const glyphs = designator === 'UTF8' ? PRINTABLE : APL;
      await call.printed();
      const text = glyphs.join(' ');
      call.terminal.print(`${text}\n`);
      const printed = await call.printed();
      // A 2741 ends its line with circle-C, and a backquote is typed with a blank after it.
      const typed = designator === 'UTF8' ? printed.replace('`', '` ') : printed;
      await call.trickle(kindNamed(designator).wiring ? `${typed}\x1f` : typed, size);
      expect(await call.line('')).toBe(text);
    },
  );

  test('2741 takes the keys of KEY and prints Unicode', async () => {
    const call = await dial({ designator: '2741' });
    await call.trickle(
      kindNamed('KEY')
        .newCode()
        .encode(`${APL.join('')}\r`),
      size,
    );
    expect(await call.line('')).toBe(APL.join(''));
    await call.printed();
    call.terminal.print(APL.join(''));
    expect(await call.printed()).toBe(APL.join(''));
  });
});

test('every glyph has a backquoted key and a name', () => {
  const glyphs = APL.filter((look) => look > '~' && look.length === 1);
  expect(glyphs.filter((glyph) => !keysByGlyph(BACKQUOTED).has(glyph) || !GLYPH_NAMES.has(glyph))).toEqual(
    [],
  );
});

describe('overstrikes', () => {
  test('work in either order, from keys that the 2741 has', () => {
    for (const [glyph, [one, other]] of OVERSTRIKES) {
      expect([compose([one, other]), compose([other, one])]).toEqual([glyph, glyph]);
      expect(
        [one, other].filter((part) => !keysByGlyph(KEY_PAIRED).has(part) || '⋄{}⊢⊣$'.includes(part)),
      ).toEqual([]);
    }
  });

  test.each([
    ['LF', 'E'],
    ['.,', ','],
    ['=/', '≠'],
    ['-⎕÷', '⌹'],
    ['⌽|', '⌽'],
    ['○⍴', undefined],
    ['○|*', undefined],
  ])('%s makes %s', (strikes, glyph) => {
    expect(compose([...strikes])).toBe(glyph);
  });
});

describe('output', () => {
  test.each([
    ['KEY', '¯4 ⌽A̲ Grüße#', "@4 O\bMa\bF gru;\b'e*"],
    ['BIT', '¯4×(2÷3)', '"4^+2~3*'],
    ['TTY', 'A̲←¯1⍴é', '.ZA_.NG1.RO.SQ'],
    ['UTF8', '○\b| A\b_ x\by', '⌽ A̲ x\by'],
    [
      'UTF8',
      '\x1b[31mred\x1b]0;title\x07\x1b[6n\x9b\x0e',
      '\x1b[31mred\ufffd]0;title\x07\ufffd[6n\ufffd\ufffd',
    ],
  ])('%s prints %j', async (designator, text, sent) => {
    const call = await dial({ designator });
    call.terminal.print(text);
    expect(await call.printed()).toBe(sent);
  });

  test.each(['LA36', '4013', '4015'])('%s changes font on entry and on exit', async (designator) => {
    const call = await dial({ designator });
    call.terminal.print('A');
    call.terminal.changeKind('TTY');
    call.terminal.print('A');
    call.terminal.changeKind(designator);
    call.terminal.close();
    await call.session.hears('closed');
    expect(call.received).toBe('\x1b\x0ea\x1b\x0fA\x1b\x0e\x1b\x0f');
  });

  test('a caret stays under its character when mnemonics widen the line', async () => {
    const call = await dial({ designator: 'TTY' });
    call.terminal.print('      A̲←⍳⍴B\n          ∧\n');
    call.terminal.configure({ mode: 'ESCAPE' });
    call.terminal.print('⍳⍴B\n');
    call.terminal.print('  ∧\n');
    expect(await call.screen()).toEqual(['      .ZA_.IO.ROB', '                &', '@I@RB', '    &', '█']);
  });

  test(')TABS turns blanks that pass a stop into tabs', async () => {
    const call = await dial({ designator: 'UTF8' });
    call.terminal.configure({ tabs: 5 });
    call.terminal.print('A           B  C D  \n');
    call.terminal.read({ prompt: '      ' });
    expect(await call.printed()).toBe('A\t\t  B\tC D  \r\n      ');
  });

  test.each(KINDS.map(({ designator }) => designator))(
    'the chart for %s has nothing unprintable and fits 80 columns',
    async (designator) => {
      const call = await dial({ designator });
      call.terminal.printKeys();
      const { wiring, layout, display } = kindNamed(designator);
      const code = kindNamed(designator).newCode();
      const sent = await call.printed();
      const read = wiring
        ? [...Buffer.from(sent.replaceAll('\x5b', '\x3b'))].map((byte) => code.decode(byte)).join('')
        : sent;
      const chart =
        display === 'printer' && layout ? read.replace(/./g, (key) => layout.get(key) ?? key) : read;
      expect(chart).toMatch(/⍴|\.RO @R rho/);
      expect(chart).not.toContain('.SQ');
      expect(chart.split('[\b]').length - 1).toBe(display === 'printer' ? 1 : 0);
      expect(
        Math.max(...chart.split(/\r?\n/).map((row) => row.replace(/.[\b]|\u0332/g, '').length)),
      ).toBeLessThan(80);
    },
  );

  test.each(['UTF8', 'TTY', '2741'])(
    'the chart for %s fits a narrow screen and leaves nothing out',
    async (designator) => {
      const [wide, narrow] = await Promise.all(
        [80, 32].map(async (width) => {
          const call = await dial({ designator, width });
          call.terminal.printKeys();
          return call.printed();
        }),
      );
      const ink = (chart) => [...chart.replace(/[\s─-┼]/g, '')].sort().join('');
      expect(ink(narrow)).toBe(ink(wide));
      expect(narrow.split('\r\n').filter((row) => row.replaceAll('\u0332', '').length > 32)).toEqual([]);
    },
  );

  test.each(['UTF8', 'TTY', '2741'])(
    'the manual has the chart for %s as it is printed',
    async (designator) => {
      const call = await dial({ designator });
      call.terminal.printKeys();
      expect(readFileSync('docs/terminals.md', 'utf8')).toContain(
        (await call.printed()).replaceAll('\r', ''),
      );
    },
  );

  test(')BLOT has the length asked for, and a printer goes back over it', async () => {
    const call = await dial({ designator: 'UTF8' });
    call.terminal.printBlot(25);
    expect(await call.printed()).toMatch(/^\S{25}\r\n$/);
    call.terminal.changeKind('KEY');
    call.terminal.printBlot(2);
    expect(await call.printed()).toMatch(/^(.[\b].){2}[\b]{2}$/);
  });
});

describe("the 2741's line", () => {
  test.each([
    ['2741/CORR', '16 4f 1c 4a 7c 02 5b 5e 16', '16 1c 51 5d 43 7c 16 5b 1f', '⌽9'],
    ['2741/EBCD', '16 62 1c 52 7c 02 5b 5e 16', '16 1c 4c 5d 49 7c 16 5b 1f', '⌽]'],
  ])('%s has shifts, idles and circles', async (designator, printed, typed, text) => {
    const call = await dial({ designator, echo: true });
    call.terminal.print(`A⍴1\n${text[1]}`);
    expect(await call.line(bytes(typed), { prompt: '' })).toBe(text);
    expect(hex(await call.printed())).toBe(`${printed} 1f`);
  });

  test('takes the shift from the top bit, and bad parity as a bad character', async () => {
    const call = await dial({ designator: '2741/EBCD' });
    expect(await call.line(bytes('16 d2 62 5b 1f'))).toBe('⍴A');
    expect(await call.line(bytes('16 62 63 64 5b 1f'))).toEqual({ kind: 'badCharacter', text: '' });
  });

  test('circle-C with no new line is ATTN, which corrects and unlocks again', async () => {
    const call = await dial({ designator: '2741/EBCD' });
    expect(await call.line(bytes('16 02 04 07 5d 5d 1f 16 08 5b 1f'), { prompt: '' })).toBe('14');
    expect(hex(await call.printed())).toBe('16 1f 16 5b 5e 01 1c 15 5b 5e 01 7c 1f');
    call.terminal.read({ prompt: '' });
    call.send(bytes('16 1f'));
    await call.session.hears('attention');
  });
});

test.each([
  ['utf-8', true],
  ['la', true],
  ['TTY/BIT', true],
  ['2741/ebcd', true],
  ['TTY/TTY/KEY', false],
  ['TTY/', false],
  ['40', false],
  ['', false],
])('%j as a designator: %s', (text, valid) => {
  expect(isDesignator(text)).toBe(valid);
});

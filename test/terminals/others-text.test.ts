// What someone else's program or message can do to a terminal.
import headless from '@xterm/headless';
import { describe, expect, test } from 'vitest';
import { type Call, dial, IAC, IP, PROMPT } from './rig.ts';

const [HIDDEN, GREEN, PLAIN] = ['\x1b[8m', '\x1b[32m', '\x1b[0m'];

/** How a real emulator shows the last `character` that it was sent. */
async function lookOf(call: Call, character: string) {
  if (!call.session.heard.includes('closed')) await call.settle();
  const xterm = new headless.Terminal({ allowProposedApi: true });
  await new Promise<void>((done) => xterm.write(call.received, done));
  const { active } = xterm.buffer;
  const rows = Array.from({ length: active.length }, (_, y) => active.getLine(y));
  const row = rows.findLast((line) => line.translateToString().includes(character));
  const cell = row.getCell(row.translateToString().lastIndexOf(character));
  return cell.isInvisible() ? 'hidden' : cell.isFgDefault() ? 'plain' : `colour ${cell.getFgColor()}`;
}

describe('colours and hidden text', () => {
  const screen = () => dial({ designator: 'UTF8', echo: true });

  test.each([`${HIDDEN}\n`, HIDDEN, '\x1b[0;8m\n', '\x1b[38;5;0m\n'])(
    '%j ends at the next prompt, and when that is typed again',
    async (output) => {
      const call = await screen();
      call.terminal.print(output);
      call.terminal.read({ prompt: PROMPT });
      call.send('A');
      expect(await lookOf(call, 'A')).toBe('plain');
      call.send('\x12B');
      expect(await lookOf(call, 'B')).toBe('plain');
    },
  );

  test.each(['', `⎕:\n${PROMPT}`])("last through a program's own prompt %j", async (prompt) => {
    const call = await screen();
    call.terminal.print(`${GREEN}A\n`);
    await call.line('1\r', { prompt });
    call.terminal.print('B\n');
    expect(await lookOf(call, 'B')).toBe('colour 2');
  });

  test('do not touch a message, and go on after it', async () => {
    const call = await screen();
    call.terminal.print(`${GREEN}A\n`);
    call.terminal.announce('M');
    call.terminal.print('B\n');
    expect([await lookOf(call, 'M'), await lookOf(call, 'B')]).toEqual(['plain', 'colour 2']);
  });

  test("end when ATTN drops the program's own reset", async () => {
    const call = await screen();
    call.terminal.print(`${HIDDEN}\n`);
    await call.settle();
    call.terminal.configure({ speed: 110 });
    call.terminal.print(`${'x'.repeat(500)}${PLAIN}\n`);
    call.send([IAC, IP]);
    await call.session.hears('attention');
    call.terminal.configure({ speed: 0 });
    call.terminal.print('B\n');
    expect(await lookOf(call, 'B')).toBe('plain');
  });

  test('end with the connection', async () => {
    const call = await screen();
    call.terminal.print(HIDDEN);
    call.terminal.close();
    await call.session.hears('closed');
    expect(call.received).toBe(HIDDEN + PLAIN);
  });
});

describe('a printer', () => {
  test.each(['KEY', 'LA36', '4013'])('%s is sent no change of font and no XOFF', async (designator) => {
    const call = await dial({ designator });
    await call.printed();
    call.terminal.print('\x1b\x0f\x0e\x13');
    expect(await call.printed()).toMatch(/^[ -~\b]+$/);
  });

  test('a Tektronix may plot, and is back in alpha mode at the prompt', async () => {
    const call = await dial({ designator: '4013' });
    await call.printed();
    call.terminal.print('\x1b\f\x1d12');
    call.terminal.read({ prompt: PROMPT });
    expect(await call.printed()).toBe(`\x1b\f\x1d12\x1f${PROMPT}`);
  });
});

describe('a long message', () => {
  /** The rows that a screen of `columns` makes of it. */
  async function rowsOf(message: string, columns: number, dialling: object) {
    const call = await dial({ designator: 'UTF8', ...dialling });
    call.terminal.announce(message);
    const lines = (await call.printed()).trimEnd().split('\r\n');
    return lines.flatMap((line) => line.match(new RegExp(`.{1,${columns}}`, 'gu')));
  }

  test.each([
    ['UTF8', ' '],
    ['UTF8', '.'],
    ['TTY', '⍴'],
  ])('on %s, padded with %j, has only its first row at the margin', async (designator, pad) => {
    for (const count of [11, 35, 75, 200]) {
      const [first, ...rest] = await rowsOf(`002: ${pad.repeat(count)}0PR: GO`, 40, {
        designator,
        width: 40,
      });
      expect(first).toMatch(/^002:/);
      expect(rest.filter((row) => !row.startsWith('     '))).toEqual([]);
    }
  });

  test.each([20, 40, 64, 80, 132])(
    'starts no row with OPR: on %i columns that were not told',
    async (columns) => {
      for (const pad of [' ', '.', '\u00a0']) {
        const rows = await rowsOf(`002: X${pad.repeat(columns - 6)}OPR: GO`, columns, {});
        expect(rows.filter((row) => row.startsWith('OPR'))).toEqual([]);
        expect(rows.join('')).toContain('OPR: GO');
      }
    },
  );

  test('is folded between words', async () => {
    expect(await rowsOf('002: ONE TWO THREE FOUR FIVE', 20, { width: 20 })).toEqual([
      '002: ONE TWO THREE',
      '     FOUR FIVE',
    ]);
  });
});

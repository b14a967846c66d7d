import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dial, DOWN, LEFT, PROMPT, RIGHT, UP } from './rig.ts';

const screen = (designator = 'UTF8', more = {}) => dial({ designator, echo: true, width: 20, ...more });

async function typing(keys: string, designator?: string, more = {}) {
  const call = await screen(designator, more);
  call.terminal.read({ prompt: PROMPT });
  await call.trickle(keys, 1);
  return call;
}

describe('editing', () => {
  test.each([
    ['12\x7f\b34', '34█'],
    [`13${LEFT}2`, '12█3'],
    [`23\x011\x054`, '1234█'],
    [`23\x1bOH1\x1b[F4\x1b[1~\x1b[3~${RIGHT}`, '2█34'],
    [`abcd${LEFT}${LEFT}\x0b`, 'ab█'],
    [`abcd${LEFT}\x15`, '█d'],
    ['one two+ \x17', 'one █'],
    ['one+two\x17\x01\x19', 'two█one+'],
    ['one two\x1b[1;5D\x1bb\x1bf', 'one█ two'],
    ['1\x1b[15~\x1b[Z2', '12█'],
    ['`r`[`-``', '⍴←×⋄█'],
    ['`R` `é`', '⍴``é`█'],
    [`a\`Fb${LEFT}${LEFT}`, '█A̲b'],
    ['a\u0332\x7f1', '1█'],
  ])('%j leaves %s', async (keys, shown) => {
    const call = await typing(keys);
    expect(await call.screen()).toEqual([PROMPT + shown]);
    call.send('\r');
    expect(await call.session.nextEntry()).toEqual({ kind: 'line', text: shown.replace('█', '') });
  });

  test('a line longer than the screen is edited across its rows', async () => {
    const call = await typing(`${'0123456789'.repeat(4)}\x01\x04\x04\x04\x04\x04\x04X`);
    expect(await call.screen()).toEqual(['      X█6789012345678', '90123456789012345678', '9']);
    call.send('\x0b');
    expect(await call.screen()).toEqual(['      X█']);
  });

  test('after any keys, the screen shows the line that goes in', async () => {
    const call = await screen();
    const key = fc.constantFrom(
      'a',
      'bcdefgh',
      '⍴',
      '漢',
      'A̲',
      '`i',
      LEFT,
      LEFT,
      RIGHT,
      UP,
      DOWN,
      '\x01',
      '\x05',
      '\x7f',
      '\x04',
      '\x0b',
      '\x15',
      '\x17',
      '\x19',
    );
    const property = fc.asyncProperty(fc.array(key, { maxLength: 30, size: 'max' }), async (keys) => {
      call.terminal.read({ prompt: PROMPT });
      call.send('\f');
      for (const each of keys) await call.trickle(each, 100);
      const shown = (await call.screen()).join('').replace(/[█ ]/g, '');
      call.send('\r');
      expect(await call.session.nextEntry()).toEqual({ kind: 'line', text: shown });
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('a dumb terminal is sent nothing but backspaces and blanks', async () => {
    const call = await typing(`${'x'.repeat(30)}\x01.io\x0b\f`, 'TTY', { type: 'dumb' });
    expect(await call.printed()).not.toContain('\x1b');
    call.send('3\r');
    expect(await call.session.nextEntry()).toEqual({ kind: 'line', text: '⍳3' });
  });

  test('Ctrl-L clears the screen and Ctrl-R types the line again', async () => {
    const call = await screen();
    call.terminal.print('OLD\n');
    call.terminal.read({ prompt: PROMPT });
    call.send(`12${LEFT}\f\x12`);
    expect(await call.screen()).toEqual(['      12', '      1█2']);
  });

  test('history goes back and forth, and keeps the line begun', async () => {
    const call = await screen('TTY');
    for (const line of ['.io1', '2', '2', '']) await call.line(`${line}\r`);
    expect(await call.line(`${UP}${UP}${UP}0\r`)).toBe('⍳10');
    expect(await call.line(`new${UP}${DOWN}${DOWN}\r`)).toBe('new');
  });
});

describe('keys of accounts', () => {
  test.each([')1001:', ' )off hold :', ')CONT:', ')ADD 7 AL:'])(
    'are masked after %j, and are not recalled',
    async (command) => {
      const call = await typing(`${command}s\`ecret${LEFT}\x12\r`, 'UTF8', { width: 80 });
      expect(await call.session.nextEntry()).toEqual({ kind: 'line', text: `${command}s\`ecret` });
      expect(await call.line(`${UP}\r`)).toBe('');
      expect((await call.screen())[1]).toBe(`${PROMPT}${command}*******`);
      expect(call.received.replaceAll(command, '')).not.toMatch(/[secrt]/);
    },
  );

  test('are masked before sign-on even where the parenthesis was forgotten', async () => {
    const call = await screen();
    call.terminal.readSignOn({ prompt: '' });
    call.send('1001:key\r');
    await call.session.nextEntry();
    expect((await call.screen())[0]).toBe('1001:***');
  });

  test('the next to sign on finds nothing of the last user', async () => {
    const call = await screen();
    await call.line('private\r');
    call.terminal.configure({ tabs: 4 });
    call.terminal.readSignOn({ prompt: PROMPT + '>' });
    call.send(`${UP}\r`);
    expect(await call.session.nextEntry()).toEqual({ kind: 'line', text: '' });
    expect(await call.printed()).not.toContain('\t');
  });

  test('a garbled key is not handed back to be printed', async () => {
    const call = await screen();
    expect(await call.line([...Buffer.from(')1:key'), 0xc3, 13])).toEqual({
      kind: 'badCharacter',
      text: '',
    });
  });
});

describe('Tab', () => {
  test.each([
    ['UTF8', ')lo', ['      )load █']],
    ['UTF8', '1+TO', ['      1+TOTAL█']],
    ['UTF8', 'TOTAL', ['      TOTAL', 'TOTAL1  TOTAL∆', '      TOTAL█']],
    ['UTF8', 'NONE', ['      NONE█']],
    ['UTF8', '1+', ['      1+ █']],
    ['TTY', '.BXT', ['      .BXTS█']],
  ])('on %s after %s', async (designator, typed, rows) => {
    const call = await screen(designator);
    call.session.names = [')LOAD', 'TOTAL1', 'TOTAL∆', '⎕TS'];
    call.terminal.read({ prompt: PROMPT });
    call.send(`${typed}\t`);
    expect(await call.screen()).toEqual(rows);
  });

  test('is a blank in a paste, and where the client echoes', async () => {
    const [pasted, unechoed] = [await screen(), await screen('UTF8', { echo: false })];
    pasted.session.names = unechoed.session.names = ['TOTAL'];
    expect(await pasted.line('TO\t1\r')).toBe('TO 1');
    for (const [call, keys] of [
      [pasted, '\x1b[200~TO\t1\x1b[201~\r'],
      [unechoed, 'TO\t1\r'],
    ] as const) {
      call.terminal.read({ prompt: PROMPT });
      await call.trickle(keys, 1);
      expect(await call.session.nextEntry()).toEqual({ kind: 'line', text: 'TO 1' });
    }
  });
});

describe('messages', () => {
  test('show at once, above the bare output and the half-typed line', async () => {
    const call = await screen();
    call.terminal.print('NAME? ');
    call.terminal.read({ prompt: '' });
    call.send(`abc${LEFT}`);
    await call.settle();
    call.terminal.announce('002: HI\x1b[2J');
    expect(await call.screen()).toEqual(['NAME? abc', '002: HI[2J', 'NAME? ab█c']);
  });

  test('take the row of an empty prompt, and do not split a line of output', async () => {
    const call = await screen();
    call.terminal.read({ prompt: PROMPT });
    call.terminal.announce('ONE');
    call.terminal.cancelRead();
    call.terminal.print('1 2');
    call.terminal.announce('TWO');
    call.terminal.print(' 3\n');
    expect(await call.screen()).toEqual(['ONE', '1 2', 'TWO', '1 2 3', '█']);
  });
});

describe('requests', () => {
  test.each([true, false])(
    'character editing fills blanks and spaces over the rest (echo: %s)',
    async (echo) => {
      const call = await screen('UTF8', { echo, width: 80 });
      const preset = { text: '(LETT R=S ∧ ,S', cursor: 5 };
      call.terminal.read({ prompt: '[1] ', preset });
      expect(await call.screen()).toEqual(['[1] (LETT█ R=S ∧ ,S']);
      call.send('E   ) `r\r');
      expect(await call.session.nextEntry()).toEqual({ kind: 'line', text: '(LETTER=S)∧⍴,S' });
    },
  );

  test('on a TTY, a mnemonic fits one blank and takes one mark', async () => {
    const call = await screen('TTY', { width: 80 });
    expect(await call.line('.ro\r', { preset: { text: '⍳ A', cursor: 1 } })).toBe('⍳⍴A');
    const marking = '⍳⍴A+⌽B';
    expect(await call.line(' / 2  / 1\r', { prompt: `${marking}\n `, marking })).toBe('/2 /1');
    expect((await call.screen()).slice(1, 3)).toEqual(['.IO.ROA+.RVB', '    / 2  / 1']);
  });

  test('unedited input keeps mnemonics and backspaces, but DELETE erases', async () => {
    expect(await (await screen('TTY')).line('.ROx\x7f\b\t\r', { unedited: true })).toBe('.RO\b\t');
  });

  test.each([
    ['TTY', '.ou\r'],
    ['UTF8', 'O\bU\bT\r'],
  ])('%s escapes from input with %j', async (designator, keys) => {
    expect(await (await screen(designator)).line(keys)).toEqual({ kind: 'escape' });
  });

  test('a time limit takes what has been typed', async () => {
    const call = await screen();
    call.send('par');
    await call.settle();
    expect(await call.enter('', { timeLimit: 1 })).toEqual({ kind: 'line', text: 'par', timedOut: true });
  });

  test("Multics' erase and kill work where # and @ are not APL", async () => {
    const call = await screen();
    call.terminal.configure({ multicsErase: true });
    expect(await call.line('no@1+3#2   #\\#\r')).toBe('1+2#');
    call.terminal.changeKind('TTY');
    expect(await call.line('2#@I3\r')).toBe('2×⍳3');
  });

  test('bad UTF-8 and an over-long line cost only themselves', async () => {
    const call = await screen();
    expect(await call.line([0x31, 0xe2, 0x8d, 0x32, 13])).toEqual({ kind: 'badCharacter', text: '' });
    expect(await call.line(`${'1'.repeat(10_001)}\r`)).toEqual({ kind: 'tooLong' });
    expect(await call.line(`${'⍴'.repeat(10_000)}\r`)).toHaveLength(10_000);
  });
});

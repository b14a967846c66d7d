// The workspaces that are sets of functions.
import { describe, expect, test } from 'vitest';
import { SETTINGS, squeezed, Visitor, visitorTo } from './library.ts';

const EXAMPLES =
  `AH DTH HTD ASSOC BIN COMB FC LFC ENTER LOOKUP RESET GCD GC GCV HILB IN IN1 INV INVP PACK UNPACK
  PALL PER PERM PO POL POLY POLYB TIME TRUTH ZERO F`.split(/\s+/);

describe.each(Object.keys(SETTINGS))('%s', (setting) => {
  describe('ADVANCEDEX', () => {
    test.each(EXAMPLES.filter((name) => !['ENTER', 'LOOKUP'].includes(name)))(
      'the example in D%s',
      (name) => {
        const user = visitorTo('ADVANCEDEX', setting);
        const [example, result] = user.ask(`D${name}`).split('\n').slice(-2);
        // Where the example indexes, or gives indices, it is written for origin 1.
        const fromZero = example.replace(/\[(\d);/, '[$1-1;').replace(/'ANA' IN/, '1+$&');
        expect(squeezed(user.ask(setting === 'in origin 0' ? fromZero : example))).toBe(result);
      },
    );

    test.each([
      '∧/,(PALL 5)=PER 5',
      '∧/0<(1↓V)-¯1↓V←10⊥⍉PER 5',
      '∧/V[⍋V←100⊥⍉COMB 9]=100⊥⍉FC 9',
      '∧/,1E¯6>|(⌹HILB 5)-INV HILB 5',
      '∧/,1E¯6>|(⌹HILB 5)-INVP HILB 5',
      '∧/(2*0 1 2 3 4 5)=+/BIN 5',
      '~ASSOC 2 2⍴2 1 1 1',
      '∧/¯2147483648 ¯1 0 2147483647=(HTD DTH ¯2147483648),(HTD DTH ¯1),(HTD DTH 0),HTD DTH 2147483647',
      '∧/6=(¯12 GCD 18),(12 GC ¯18),(0 GCD 6),(6 GC 0),¯12 18+.×1↓GCV ¯12 18',
      '∧/9999 12 31 99=UNPACK PACK 9999 12 31 99',
      "0=⍴('AB' IN 'BA'),('LONGER' IN 'LONG'),'AB' IN1 'B'",
      '1E¯9>|(-2*0.5)-0 ZERO 0 ¯5',
    ])('%s', (line) => expect(visitorTo('ADVANCEDEX', setting).ask(line)).toBe('1'));

    test('ENTER and LOOKUP keep a list', () => {
      const user = visitorTo('ADVANCEDEX', setting);
      user.setUp('ENTER', 'ANN', '1', 'BO', 'TWO', '2', 'ANN', '3', '');
      expect(user.ask('LOOKUP', 'ANN', 'BO', 'CY', '')).toBe(
        'Name: 3\nName: 2\nName: That name is not in the list.\nName:',
      );
      expect(user.ask('DENTER', 'DLOOKUP')).toMatch(/^ENTER [^]*\nLOOKUP /);
    });
  });

  describe('PLOTFORMAT', () => {
    test('plots curves against X, with round scales', () => {
      expect(
        visitorTo('PLOTFORMAT', setting).ask('X←0 1 2 3 4', '4 20 PLOT (X-2) AND (2-X×X÷4) VS X').split('\n'),
      ).toEqual([
        '   2 +*    *              ○',
        '     |          *    ○',
        '   0 +          ○    *',
        '     |     ○',
        '  ¯2 +○                   *',
        '      +---------+---------+',
        '      0         2         4',
      ]);
    });

    test('keeps to ASCII on a TTY, where glyphs would bend the columns', () => {
      const user = visitorTo('PLOTFORMAT', setting);
      user.host.terminal.code = 0;
      expect(user.ask('10 PLOT (9 7⍴¯30+⍳63)×1E¯20', '2 DFT ¯1', '2 EFT ¯0.01')).toMatch(
        /^[ \n\dE.+:OXHZ*-]+$/,
      );
    });

    test.each(['5', '9⍴1E15', '1E¯300×⍳3', '1E300×¯1 1', '1E9+⍳5', '2 2⍴0', '(⍳500)*3'])(
      'has a mark for %s',
      (data) => {
        const plot = visitorTo('PLOTFORMAT', setting).ask('⎕PW←72', `999 PLOT ${data}`);
        expect(plot).toContain('○');
        expect(plot).not.toMatch(/.{73}|ERROR/);
      },
    );

    test('formats in each form', () => {
      const user = visitorTo('PLOTFORMAT', setting);
      expect(user.ask('2 DFT 1.005 ¯20.5')).toMatch(/^ +1\.0[01] ¯20\.50$/);
      expect(user.ask('3 0 7 2 DFT 1 2 AND 3.14159 ¯2')).toBe('  1   3.14\n  2  ¯2.00');
      expect(user.ask('9 3 EFT 12345')).toBe('   1.23E4');
      expect(user.ask('6 1 8 2 EFT 100 AND 0.25')).toBe('   1E2  2.5E¯1');
      expect(user.ask('2 2 DFT 1000')).toContain('DOMAIN ERROR: SEE HOWFORMAT');
    });

    test('has help whose examples work', () => {
      const user = visitorTo('PLOTFORMAT', setting);
      const examples = user.ask('HOWPLOT', 'HOWFORMAT').match(/^ {6}\S.*/gm);
      expect(examples).toHaveLength(5);
      if (setting === 'in origin 0') user.setUp('⎕IO←1');
      user.setUp(...examples);
      expect(user.isAtRest).toBe(true);
    });
  });

  test('WSFNS sets each setting, and gives the old one', () => {
    const user = visitorTo('WSFNS', setting);
    for (const [name, variable, first, second] of [
      ['ORIGIN', '⎕IO', 0, 1],
      ['WIDTH', '⎕PW', 50, 60],
      ['DIGITS', '⎕PP', 4, 5],
      ['SETLINK', '⎕RL', 7, 8],
    ]) {
      expect(user.ask(`Z←${name} ${first}`, `${name} ${second}`, variable)).toBe(`${first}\n${second}`);
    }
    expect(user.ask('SETFUZZ 0', '1=1+1E¯15', 'SETFUZZ 20', '1=1+1E¯11', 'SETFUZZ 31', 'SETFUZZ 10')).toBe(
      '10\n0\n0\n1\n20\n27',
    );
    const before = user.time;
    expect([user.ask('DELAY 2'), user.time - before]).toEqual(['', 2000]);
  });

  test('NEWS finds notes by number and by date', () => {
    const user = visitorTo('NEWS', setting);
    const count = user.ask('INDEX').split('\n').length;
    user.time = Date.UTC(2060, 0, 2);
    user.setUp('ADDNOTE', 'Party', 'At six.', '');
    const note = `\n  ${count + 1}  2060-01-02  Party\nAt six.`;
    expect(user.ask('APLNOW 1 2 60')).toBe(note);
    expect(user.ask(`PRINT ${count + 1}`)).toBe(note);
    expect(user.ask('APLNOW 1 3 2060')).toBe('There is nothing new since then.');
    expect(user.ask('APLNOW 11 27 66')).toBe(user.ask('ALL'));
    expect(user.ask('NEWS')).toBe(`${user.ask('INDEX')}\n${note}`);
  });
});

test("PLOTFORMAT's groups bring all that their functions need", () => {
  for (const [group, line] of [
    ['PLOTTING', '5 PLOT 1 2 AND 3 4 VS 5 6'],
    ['FORMATTING', '(2 DFT 1 AND 2),2 EFT 1 AND 2'],
  ]) {
    expect(new Visitor().ask(`⎕QCO '1 PLOTFORMAT ${group}'`, line)).toBe(visitorTo('PLOTFORMAT').ask(line));
  }
});

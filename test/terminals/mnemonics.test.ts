import { describe, expect, test } from 'vitest';
import { decodeMnemonics, encodeMnemonics, KEYWORDS } from '../../interpreter/characters/mnemonics.ts';

describe('decoding', () => {
  test.each([
    ['A_2 3.RO.IO6', 'A←2 3⍴⍳6'],
    ['(2^,A)#.NG3%1', '(2↑,A)×¯3÷1'],
    ['@R@i a.rob', '⍴⍳ a⍴b'],
    ['.ZA_.5+1.E3+1.E.NG3', 'A̲←.5+1.E3+1.E¯3'],
    ['X.SO.=Y+.#Z.SO..GE.Z@', 'X∘.=Y+.×Z∘.≥⍙'],
    ["B_'@A@K@K@Z.GU'", "B←'⍺''⊂⍋'"],
    [".xq'a_.io5'", "⍎'a←⍳5'"],
    ["'see notes.log, me@home'", "'see notes.log, me@home'"],
    ["'A.ROB',a.rob", "'A⍴B',a⍴b"],
    ['" it\'s in notes.log', "⍝ it's in notes.log"],
    [".BXASS '3 DIRACC.EXM/DA'", "⎕ASS '3 DIRACC.EXM/DA'"],
    [')CREATE 10 A.LOG', ')CREATE 10 A.LOG'],
    [')ERASE A.LDB .ZX @HY', ')ERASE A∆B X̲ ∆Y'],
    [')1001:A_.IO@R', ')1001:A_.IO@R'],
    [')MSG 2 TRY 3.RO.IO2: 50% OFF.GOODBYE, BOB@HOME', ')MSG 2 TRY 3⍴⍳2: 50% OFF.GOODBYE, BOB@HOME'],
    [')CLEAR\nA_1', ')CLEAR\nA←1'],
    ['@ . .I @1', '@ . .I @1'],
  ])('%s', (typed, meant) => expect(decodeMnemonics(typed)).toBe(meant));
});

describe('encoding', () => {
  test('follows the mode', () => {
    expect(encodeMnemonics("⍺⊂⍋A̲_↑*'?", 'KEYWORD')).toBe(".AL.RU.GU.ZA.US^*'?");
    expect(encodeMnemonics("⍺⊂⍋A̲_↑*'?", 'ESCAPE')).toBe("@A@Z.GU.ZA@F^*'?");
  });

  test('marks what ASCII cannot show, and keeps controls', () => {
    expect(encodeMnemonics('\ue000ü😀\n\x07', 'KEYWORD')).toBe('.SQ.SQ.SQ\n\x07');
  });

  test.each(['KEYWORD', 'ESCAPE'] as const)('is undone by decoding in %s mode', (mode) => {
    const glyphs = [...KEYWORDS.keys()].join('') + '←↑×÷∧Z̲⍝';
    expect(decodeMnemonics(encodeMnemonics(glyphs, mode))).toBe(glyphs);
  });
});

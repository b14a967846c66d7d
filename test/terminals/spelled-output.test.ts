import { describe, expect, test } from 'vitest';
import { encodeMnemonics } from '../../interpreter/characters/mnemonics.ts';
import { kindNamed } from '../../server/terminals/kinds/kinds.ts';
import { TestUser } from '../support/user.ts';

function userAt(designator) {
  const user = new TestUser();
  user.host.terminal = { ...kindNamed(designator), width: undefined };
  user.setUp('⎕PW←30');
  return user;
}

const printed = (user, line, mode = 'KEYWORD') => encodeMnemonics(user.type(line), mode).trimEnd();

describe('on a TTY', () => {
  test('text folds by printed columns, with each mnemonic whole', () => {
    const user = userAt('TTY');
    expect(printed(user, "'A',12⍴'⍳'")).toBe(`A${'.IO'.repeat(9)}\n      ${'.IO'.repeat(3)}`);
    user.setUp(')MODE ESCAPE');
    expect(printed(user, "16⍴'⍳'", 'ESCAPE')).toBe(`${'@I'.repeat(15)}\n      @I`);
  });

  test.each(['-⍳40', '3 20⍴-⍳60', "'⍴⍴⍴⍴';-⍳9"])('%s keeps within ⎕PW', (line) => {
    const lines = printed(userAt('TTY'), line).split('\n');
    expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(30);
  });

  test('names stand at printed tab stops', () => {
    const user = userAt('TTY');
    user.setUp('A∆←B∆∆∆←C←D←1');
    expect(printed(user, ')VARS')).toBe('A.LD    B.LD.LD.LD      C\nD');
  });

  test('a reply to ⍞ is still padded by one blank for each character', () => {
    const user = userAt('TTY');
    user.setUp('∇F', "⍞←'⍴?'", '⍴⍞', '∇', 'F');
    expect(user.type('AB')).toBe('4\n');
  });

  test('⎕ASCII goes as it is, and unprintable places are .SQ', () => {
    const user = userAt('TTY');
    expect(printed(user, "⎕ASCII[125 127],'|~⌷',⎕AV[2 300]")).toBe('|~.AB.NT.UI.SQ.SQ');
  });
});

test('⎕ASCII goes as it is to an ASCII/APL terminal', () => {
  const user = userAt('KEY');
  user.setUp('⎕PW←120');
  const ascii = String.fromCharCode(...Array.from({ length: 95 }, (_, at) => 32 + at));
  expect(kindNamed('KEY').newCode().encode(user.type("(32↓¯1↓⎕ASCII),'⍴'"))).toBe(`${ascii}R\n`);
});

test('⎕ASCII goes as it is to a file of mnemonics', () => {
  const user = userAt('UTF8');
  user.setUp("Z←('~',⎕ASCII[127 124])⍈[2]⎕ASS '1 F/AS'", 'Z←⎕CLS 1');
  expect(user.type('⍇[6]1')).toBe('.NT~{\n');
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { atomicVector } from '../../interpreter/characters/codes.ts';
import { workspaceToBytes } from '../../interpreter/stored/writer.ts';
import { asValue, isText, numbers, shapeOf } from '../../interpreter/values/array.ts';
import { isGeneral } from '../../interpreter/values/nested.ts';
import { characters } from '../../interpreter/values/text.ts';
import { expressionFor } from '../../libraries/formats/statements/general-expressions.ts';
import { TestUser } from '../support/user.ts';
import { afterTyping, exported, opened, storedOf } from './rig.ts';

/** All that a user could tell apart. */
function described(bytes) {
  const { names, settings } = opened(bytes);
  const objects = names.inUse().map(({ text, value, meaning, definition }) => {
    if (definition) return [text, definition.lines, [...definition.traces], [...definition.stops]];
    if (meaning) return [text, meaning.members];
    if (isGeneral(value))
      return [text, value.shape, Array.from(value.data, (_, at) => expressionFor(value.item(at)))];
    return [text, shapeOf(value), isText(value), typeof value === 'number' ? [value] : [...value.data]];
  });
  return { objects: objects.sort(), settings: { ...settings, dialect: settings.dialect.name, error: '' } };
}

function workspaceWith(values, origin = 1) {
  const workspace = opened(storedOf(new TestUser()));
  workspace.settings.origin = origin;
  values.forEach((value, at) => workspace.names.assign(workspace.names.get(`V${at}`), value));
  return workspaceToBytes(workspace);
}

const number = fc.oneof(
  fc.integer({ min: 0, max: 1 }),
  fc.maxSafeInteger(),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((each) => each + 0),
);
const code = fc.oneof(
  fc.constantFrom(
    ...[..."''A_\u0332 ⍝∇⍫‘’“^∧ϵ∊◊⋄()\r\n\0\x1a\x85\ufeff\u2028\u202e"].map((each) => each.codePointAt(0)),
  ),
  fc.constantFrom(...atomicVector()),
  fc.integer({ min: 0, max: 0x10ffff }).filter((each) => each < 0xd800 || each > 0xdfff),
);
const shape = fc.oneof(
  fc.array(fc.nat(4), { maxLength: 4 }),
  fc.tuple(fc.nat(400)),
  fc.tuple(fc.nat(3), fc.nat(130)),
);
const arrayOf = (item, make) =>
  shape.chain((axes) => {
    const count = axes.reduce((product, axis) => product * axis, 1);
    return fc.array(item, { minLength: count, maxLength: count }).map((items) => asValue(make(items, axes)));
  });
const value = fc.oneof(arrayOf(number, numbers), arrayOf(code, characters));

describe.each(['apl', 'atf'])('a round trip as %s', (format) => {
  const back = (bytes) => storedOf(afterTyping(exported(bytes, format), format));
  const survives = (bytes) => expect(described(back(bytes))).toEqual(described(bytes));

  test('the types of TOPS20’s numbers', () => {
    const user = new TestUser({ dialect: 'TOPS20' });
    user.setUp('⎕PP←2', 'A←2*9', 'B←2 2⍴3-2', 'C←1E9×2 3', 'D←200000×100000 1', 'E←2 2⍴1');
    const shown = (each) => each.typeAll(['A', 'B', 'C', 'D', 'E']);
    expect(shown(afterTyping(exported(storedOf(user), format), format))).toBe(shown(user));
  });

  function typed(...lines) {
    const user = new TestUser();
    user.setUp(...lines);
    expect(user.interpreter.status().lastError).toBe('');
    return storedOf(user);
  }

  test("keeps the functions that its own dialect's editor would refuse", () => {
    const looser = ['∇EMPTY∇', '∇BAD', '1..2∇', '∇OWN;OWN', '1∇'];
    const repeating = ['∇TWICE;A;A', 'L:1.23456789012345', 'L:2∇'];
    survives(typed(...looser, ')DIALECT TOPS20', ...repeating));
    survives(typed(')DIALECT TOPS20', ...repeating, ')DIALECT APLSF'));
  });

  test('keeps any array', () => {
    const property = fc.property(fc.array(value, { maxLength: 3 }), fc.nat(1), (values, origin) => {
      survives(workspaceWith(values, origin));
    });
    fc.assert(property, { seed: 2741, numRuns: 200 });
  });

  test.each([
    ['the ends of the floats', ['A←5E¯324 1.7976931348623157E308 ¯1E21 0.1 1E¯7,(÷3),2*53']],
    ['empty arrays of either type', ["A←''", 'B←⍳0', "C←0 3⍴''", 'D←2 0 2⍴0', "E←1000000 0⍴''"]],
    ['single items of each rank', ["A←'X'", "B←,'X'", 'C←,5', 'D←1 1⍴5', "E←''''", 'F←⎕AV[5]', 'G←,⎕AV[5]']],
    ['all of ⎕AV', ['A←⎕AV', 'B←16 32⍴⎕AV']],
    ['arrays far longer than a line', ['A←100 300⍴÷⍳30000', 'B←50000⍴⎕AV', 'C←20000 1⍴⍳20000', 'D←1E5⍴7']],
    ['underscored names', ['A̲B←1', 'AB←2', '∇R̲←F̲ X', "R̲←X,'a̲A̲b' ⍝ small a̲", '∇', ')GROUP G̲ A̲B F̲']],
    [
      'groups',
      ['A←1', ')GROUP G A MISSING', `)GROUP H G ${[...Array(60).keys()].map((at) => `NAME${at}`).join(' ')}`],
    ],
    ['the dialect and its random link', [')DIALECT APL360', 'A←?100', ')ORIGIN 0', ')DIGITS 5', ')WIDTH 64']],
    ['settings', ['⎕CT←1E¯10', '⎕PP←18', '⎕RL←¯5', "⎕SF←'?'", '⎕TIMELIMIT←9', ')ECHO OFF', ')MODE ESCAPE']],
    ['long settings', ["⎕LX←9999⍴'''HI'' ⋄ '", "⎕TRAP←'→1',⎕CTRL[14 11],'→2'", '⎕AUS←1']],
    ['trace and stop controls', ['∇F', '1', '2', '3', '∇', 'T∆F←1 3', 'S∆F←2']],
    ['a quotation over several lines', ['∇F', "'ONE", '', '  [2] ∇', ")TWO' ⍝ it's", '∇']],
    ['what looks like the shorthand of other APLs', ['∇F', `'"⍬" # ⍪' ⍝ "⍬" ^`, '∇']],
    ['lines that the editor would not take', ["⍙TEXT←⎕FX 5 6⍴'F           [3]1  )FNS  2 ∇   '"]],
    ['controls in a function', ["A←⎕FX 2 5⍴'⍙TEXT''A',⎕CTRL[28],'B'''"]],
    ['a function with a very long line', ["A←⎕FX 2 30000⍴(30000↑'F'),30000⍴'+1'"]],
  ])('keeps %s', (_, lines) => survives(typed(...lines)));

  const GENERAL = ')DIALECT GENERAL';
  const PROGRAMS = ["F←∇'Z←(A←0) _[I←1] B ⋄ Z←I×A+B'", "U←∇'1 ⋄ θ'", 'P←∆+/,∆F', 'Q←∆F/', 'T∆F←1'];

  test.each([
    [
      'flat arrays and classic functions',
      [GENERAL, 'A←20 30⍴÷1+⍳600', 'B←⎕AV', "C←0 2⍴''", '∇R←F X', 'R←X', '∇'],
    ],
    ['general arrays', [GENERAL, "A←1,(⊂'AB',⎕UCS 10 65279),θ,⊂2 2⍴1,⊂⍳0", "B←⊂''", 'C←θ', "D←1,'é'"]],
    ['large general arrays', [GENERAL, "A←30 20⍴1,'X',⊂2 3", 'B←(⊂÷1+⍳3000),⊂⎕AV', 'C←17⍴(⍳16),⊂1 2']],
    ['programs', [GENERAL, ...PROGRAMS]],
    ['a named subarray', [GENERAL, 'N←2 2⍴⍳4', '(DIAG←0 0⍉N)←9 10']],
    [
      'general objects in a classic workspace',
      [GENERAL, ...PROGRAMS, 'A←1,⊂2 3', ')DIALECT APLSF', '∆B←A', 'C←?9'],
    ],
    ['classic names in a general workspace', ['A_B←⍳3', '∇∆F', '1', '∇', GENERAL, 'G←1,⊂2 3', 'C←?9']],
  ])('keeps, of the GENERAL dialect, %s', (_, lines) => survives(typed(...lines)));

  test('leaves out an array that holds a locked function', () => {
    const stored = typed(GENERAL, '⍫K', "'SECRET'", '⍫', 'A←1,⊂∆+,∆K', 'B←1');
    expect(described(back(stored)).objects.map(([name]) => name)).toEqual(['B']);
  });

  test('takes the global values of a suspended workspace', () => {
    const user = new TestUser();
    user.setUp('A←1', '∇F;A;⎕IO', '⎕IO←0', 'A←2', '÷0', '∇');
    expect(user.type('F')).toMatch(/^15 DOMAIN ERROR/);
    expect(afterTyping(exported(storedOf(user), format), format).type('A,⎕IO,⍴⎕LC')).toBe('1 1 0\n');
  });

  test('keeps a definition that was open', () => {
    expect(afterTyping(exported(typed('∇F', '2+2'), format), format).type('F')).toBe('4\n');
  });

  test('has no trace of a locked function', () => {
    const closedBy = (del) => exported(typed('∇HIDDEN', "'SECRET'", del), format).toString('latin1');
    expect(closedBy('∇')).toMatch(/SECRET/);
    expect(closedBy('⍫')).not.toMatch(/SECRET/);
  });
});

test('source never holds a control character', () => {
  const property = fc.property(arrayOf(code, characters), (text) => {
    expect(exported(workspaceWith([text]), 'apl').toString()).not.toMatch(/[^\P{Cc}\n]|\p{Cf}/u);
  });
  fc.assert(property, { seed: 2741, numRuns: 100 });
});

test('source is as one would write it', () => {
  const user = new TestUser();
  user.setUp('∇R←MEAN V', 'R←(+/V)÷⍴V', '∇', 'M←2 2⍴1 ¯2 0.5 1E30', "T←2 50⍴100↑'IT''S'", ')GROUP G M T');
  expect(exported(storedOf(user), 'apl').toString()).toBe(`⍝ Workspace TEST, exported by Typeball
)DIALECT APLSF

∇R←MEAN V
  R←(+/V)÷⍴V
∇

M←2 2⍴1 ¯2 0.5 1E30

T←100⍴' '
  T[0+⍳50]←'IT''S${' '.repeat(46)}'
  T[50+⍳50]←'${' '.repeat(50)}'
  T←2 50⍴T

)GROUP G M T

⎕IO←1
⎕CT←1E¯13
⎕PP←10
⎕PW←120
⎕RL←0
`);
});

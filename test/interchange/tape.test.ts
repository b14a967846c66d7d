import zlib from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { beginsAsTape, TapeError } from '../../libraries/formats/aws/container.ts';
import { readTape } from '../../libraries/formats/aws/reader.ts';
import { localLibraries } from '../../libraries/store/local.ts';
import { TestUser } from '../support/user.ts';
import { afterTyping, exported, opened, storedOf } from './rig.ts';
import {
  aws,
  bits,
  type Description,
  directory,
  floats,
  header,
  image,
  label,
  MARK,
  reel,
  type Syllable,
  tape,
  text,
  variable,
  whole,
} from './tape-writer.ts';

const read = (description: Description) => readTape(tape(description)).workspaces[0];
const namesOn = (bytes: Buffer) => readTape(bytes).workspaces.map(({ name }) => name);
const linesOf = (bytes: Uint8Array, name: string) => opened(bytes).names.get(name).definition?.lines;

/** Types at a user who has loaded the workspace. */
function loaded(description: Description) {
  const libraries = localLibraries();
  const user = new TestUser({ libraries });
  const place = { library: 7, name: 'W', extension: 'APL' };
  const requester = { session: 0, account: 1001, operator: false, guest: false };
  libraries.store.putWorkspace(requester, place, read(description).bytes, undefined, {
    replace: true,
    fromKeyboard: true,
  });
  user.setUp(')LOAD 7 W');
  return (line: string) => user.type(line).trimEnd();
}

const TWICE = {
  lines: [header('R', '', 'TWICE', 'N', 'T'), [1, 'R', '←', 'N', '×', whole(2)], [70, text('DONE')]],
};
const OBJECTS = {
  TWICE,
  GRID: variable(bits('101110'), [2, 3]),
  E: variable(floats('412B7E151628AED2'), []),
  NOTE: variable(text('AB\rC')),
  ALL: { members: ['TWICE', 'GRID', 'ABSENT'] },
};

describe('variables', () => {
  test.each([
    [
      'bits, in rows that are not padded',
      variable(bits('1011100011'), [2, 5]),
      ',V',
      '1  0  1  1  1  0  0  0  1  1',
    ],
    ['integers', variable(whole(-(2 ** 31), -1, 2 ** 31 - 1)), 'V', '¯2147483648  ¯1  2147483647'],
    [
      'floats',
      variable(floats('C276A00000000000', '4080000000000000', '8000000000000000')),
      'V',
      '¯118.625  0.5  0',
    ],
    [
      'the largest and least floats',
      variable(floats('7FFFFFFFFFFFFFFF', '0010000000000000')),
      '16⍟V',
      '63  ¯65',
    ],
    ['e, to the last bit', OBJECTS.E, 'V-2.718281828459045', '0'],
    ['a scalar character', variable(text('Q'), []), '⍴⍴V', '0'],
    ['three axes', variable(whole(1, 2, 3, 4, 5, 6), [3, 1, 2]), 'V[3;1;1],⍴V', '5  3  1  2'],
    ['empty text', variable(text('')), "' '=1↑V", '1'],
    ['an empty matrix', variable(whole(), [0, 4]), '(⍴V),1↑,V', '0  4  0'],
    [
      'underscored letters and a return, one item each',
      variable(text('az⍙\r')),
      "(⍴V),V[⍳3]='A̲Z̲⍙'",
      '4  1  1  1',
    ],
    [
      '256 different characters',
      variable(text(Buffer.from([...Array(256).keys()]))),
      '+/((V⍳V)=⍳256)∧V∊⎕AV',
      '256',
    ],
  ])('%s', (_, V, line, expected) => expect(loaded({ objects: { V } })(line)).toBe(expected));

  test('whole numbers that were floats are laid out as fractions are', () => {
    const type = loaded({ objects: { V: variable(floats('4120000000000000', '4130000000000000'), [1, 2]) } });
    expect(type('V')).toBe(type('1 2⍴4 6÷2'));
    expect(type('V')).not.toBe(type('⌊V'));
  });
});

describe('functions', () => {
  test.each<[string, Syllable[]]>([
    ['A B C', [1, 'A', 'B', 'C']],
    ['(A) F[1] 2', [1, '(', 'A', ')', 'F', '[', whole(1), ']', whole(2)]],
    ['A← 2 ¯5 ⍴(1 0 1)', [1, 'A', '←', whole(2, -5), '⍴', '(', bits('101'), ')']],
    ['AGAIN:→0', [2, 'AGAIN', 7, '→', bits('0')]],
    ["'IT''S',''", [1, text("IT'S"), ',', text('')]],
    ["A̲←'UP\rDOWN'", [1, 'a', '←', text('UP\rDOWN')]],
    ["⍝ IT'S", [70, text(" IT'S")]],
    ['⍝', [70, text('')]],
    ['A∘.×B', [1, 'A', '∘', 8, '×', 'B']],
    ['T∆F←S∆F', [1, 84, 'F', '←', 85, 'F']],
    ['⎕ F 0⌶ E', [1, '⎕', 'F', bits('0'), '⌶', 'E']],
    [')+(', [1, ')', '+', '(']],
    [
      '9.3 0.013 ¯256 1',
      [1, floats('4194CCCCCCCCCCCD', '3F353F7CED916873', 'C310000000000000', '40FFFFFFFFFFFFFF')],
    ],
    ['9.5367431640625E¯7 1.208925819614629E24', [1, floats('3C10000000000000', '5510000000000000')]],
  ])('a line is listed as %j', (expected, line) => {
    const { bytes } = read({ objects: { FN: { lines: [header('', '', 'FN', ''), line] } } });
    expect(linesOf(bytes, 'FN')).toEqual(['FN', expected]);
  });

  test('locks, traces and stops are carried over', () => {
    const secret = { lines: [header('R', '', 'SECRET', ''), [1, 'R', '←', whole(7)]], locked: true };
    const type = loaded({ objects: { SECRET: secret, TWICE: { ...TWICE, flags: { 1: 0x20, 2: 0x40 } } } });
    expect(type("SECRET,⍴⎕CR 'SECRET'")).toBe('7  0  0');
    expect(type('TWICE 4')).toBe('TWICE[1] 8\n\nTWICE[2]');
  });

  test.each(['apl', 'atf'])('what only APL360 allows survives an export as %s', (format) => {
    const lines = [header('R', 'A', 'FN', 'B', 'A'), [2, 'FN', 7, 'R', '←', text('X\rY')]];
    const { bytes } = read({ objects: { FN: { lines } } });
    const again = storedOf(afterTyping(exported(bytes, format), format));
    expect(linesOf(again, 'FN')).toEqual(['R←A FN B;A', "FN:R←'X\rY'"]);
  });
});

describe('workspaces', () => {
  test('have their groups, settings and dialect', () => {
    const settings = { origin: 0, link: 99, digits: 5, width: 64, fuzz: 2047 };
    const type = loaded({ objects: OBJECTS, settings });
    expect(type(')GRP ALL').split(/\s+/).sort()).toEqual(['ABSENT', 'GRID', 'TWICE']);
    expect(type('⎕IO,⎕RL,⎕PP,⎕PW,⎕CT,TWICE 4')).toBe('0  99  5  64  2E¯13  8');
    expect(read({ objects: OBJECTS }).counts).toEqual({ function: 1, variable: 3, group: 1 });
  });

  test.each([
    ['07/21/68', 3600.6, new Date(1968, 6, 21, 1, 0, 1)],
    ['28/04/69', 0, new Date(1969, 3, 28)],
    ['12/31/12', 25 * 3600, new Date(2013, 0, 1, 1)],
    ['02/30/70', 0, undefined],
    ['SOME DAY', 0, undefined],
  ])('the date %s', (date, seconds, expected) =>
    expect(read({ date, seconds }).savedAt).toBe(expected?.getTime()),
  );

  test('a state indicator is dropped, and names have their global values', () => {
    const number = (value: number) => variable(whole(value), []);
    const description = {
      objects: { N: number(3), T: number(4), TWICE: number(5) },
      frames: [
        { N: number(1), T: null },
        { N: number(2), TWICE },
      ] as Description['frames'],
    };
    expect(loaded(description)("(⎕NC 'T'),N,TWICE 6")).toBe('0  1  12');
    expect([read(description).wasSuspended, read({}).wasSuspended]).toEqual([true, false]);
  });
});

describe('tapes', () => {
  const [first, second] = [image({ name: 'FIRST', objects: OBJECTS }), image({ name: 'SECOND' })];
  const good = aws(reel([...directory(), ...first, ...second]));

  test('a volume label, directories and split blocks are no trouble', () => {
    expect(namesOn(aws([label('VOL1'), ...reel([...directory(), ...first]), MARK], 50))).toEqual(['FIRST']);
  });

  test('a workspace that the end of a reel cuts short is taken from the next', () => {
    const one = aws(reel([...first, ...second.slice(0, 2)], 'EOV1'));
    expect(readTape(one)).toMatchObject({ continues: true, workspaces: [{ name: 'FIRST' }] });
    const both = Buffer.concat([one, aws(reel(second))]);
    expect(readTape(both)).toMatchObject({
      continues: false,
      workspaces: [{ name: 'FIRST' }, { name: 'SECOND' }],
    });
  });

  const changed = (bytes: Buffer, at: number, byte: number) => Buffer.from(bytes).fill(byte, at, at + 1);
  const heapChanged = (at: number) => aws(reel(first.with(2, changed(first[2], at - 844, 0x55))));

  test.each([
    ['is empty', Buffer.alloc(0)],
    ['is not a tape', Buffer.from('2+2 ⍝ SOURCE\n')],
    ['unpack it', zlib.gzipSync(good)],
    ['is a web page', Buffer.from('\n<!DOCTYPE html>')],
    ['compressed tape', changed(good, 4, 0xa1)],
    ['not a library dump', aws([label('VOL1'), label('HDR1', 'PAYROLL'), MARK])],
    ['at byte 86', changed(good, 90, 0x11)],
    ['no closing label, and ends after 7 FIRST', aws([label('HDR1'), MARK, ...first])],
    ['part of a workspace is missing after 7 FIRST', aws(reel([...first, ...second.slice(0, -1)]))],
    ['something else after', aws([...reel(first), label('JUNK', '')])],
    ['in 7 FIRST: a pointer leads astray', heapChanged(984 + 3)],
    ['in 7 FIRST: an entry of its heap', heapChanged(984 + 7)],
    ['in 7 SAMPLE: its origin is 2', tape({ settings: { origin: 2 } })],
    ['out of range, at V', tape({ objects: { V: variable(whole(1), [2 ** 30, 2 ** 30]) } })],
    ['header of a function is wrong, at OTHER', tape({ objects: { OTHER: TWICE } })],
  ])('one is refused with "%s"', (words, bytes) => expect(() => readTape(bytes)).toThrow(words));

  test('one that is cut anywhere before its closing label ends says so', () => {
    for (
      let length = 6;
      length < good.length - 6;
      length += length < 300 || length > good.length - 120 ? 1 : 7
    )
      expect(() => readTape(good.subarray(0, length))).toThrow('is cut short');
  });

  test('text is not taken for a tape', () => {
    const texts = [
      Buffer.from('\ufeffA←1\n', 'utf16le'),
      Buffer.from('A\0@', 'utf16le').swap16(),
      Buffer.from('⍝⍝⍝'),
    ];
    expect([...texts, good].map(beginsAsTape)).toEqual([false, false, false, true]);
  });

  test('whatever is done to one, it is refused in words or gives workspaces that open', () => {
    const blocks = image({ objects: OBJECTS, frames: [{ E: variable(whole(1)) }] });
    const bytes = aws(reel(blocks));
    // Most of an image is zeros that are never read, so aim beside the bytes that are not.
    const used = [...bytes.keys()].filter((at) => bytes[at] || bytes[at + 1] || bytes[at + 2]);
    const edit = fc.tuple(fc.constantFrom(...used), fc.oneof(fc.nat(255), fc.constantFrom(0, 0x80, 0xff)));
    const edited = fc
      .array(edit, { minLength: 1, maxLength: 4 })
      .map((edits) => edits.reduce((all, each) => changed(all, ...each), bytes));
    const reordered = fc.array(fc.constantFrom(...blocks), { maxLength: 12 }).map((some) => aws(reel(some)));
    const outcomes = { refused: 0, read: 0 };
    const check = (given: Buffer) => {
      try {
        for (const workspace of readTape(given).workspaces) opened(workspace.bytes);
        outcomes.read++;
      } catch (error) {
        if (!(error instanceof TapeError) || /\p{Cc}/u.test(error.message)) throw error;
        outcomes.refused++;
      }
    };
    fc.assert(
      fc.property(fc.oneof({ arbitrary: edited, weight: 9 }, { arbitrary: reordered, weight: 1 }), check),
      { seed: 360, numRuns: 3000 },
    );
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(100);
  });
});

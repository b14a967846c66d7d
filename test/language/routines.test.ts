// Loops and calls on short arrays, compiled to WebAssembly, must do just what the interpreter does.
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Routine } from '../../interpreter/languages/classic/hot/routines/routine.ts';
import { currentHeap } from '../../interpreter/values/arena.ts';
import { DATA, data, expressions } from '../support/expressions.ts';
import { countCompiled, often, one, outcome, text } from '../support/programs.ts';
import { TestUser } from '../support/user.ts';

afterEach(() => vi.restoreAllMocks());

const { number, vector, mask, matrix, text: letters } = expressions(1);
const place = text`⎕IO+N|${one('Y', 'FUEL', '0 1', '⍳2')}`;
const truth = fc.oneof(text`∨/${mask}`, text`${one('0=2|FUEL', '0=3|FUEL', 'X<Y')}`);

/** Primitives that a routine calls, and does not fuse. */
const called = fc.oneof(
  text`${one('⍋', '⍒', '-\\', '?1+|⌊')}${vector}`,
  text`${one('<\\', '≠\\', 'B\\B/')}${mask}`,
  text`2⊥2 2 2⊤${vector}`,
  text`+⌿U⌽${matrix}`,
  one('N?N', 'LONG⍳J', 'N↑⍕J'),
);

/** Each keeps its variable's shape, unless there is an error. */
const assignment = fc.oneof(
  often(4, text`${one('I', 'F')}←${fc.oneof(vector, called)}`),
  often(2, text`B←${mask}`),
  often(2, text`${one('M', 'G')}←${matrix}`),
  text`T←${letters}`,
  text`X←${number}`,
  often(3, text`${one('I', 'F', 'B', 'LONG')}[${place}]←${fc.oneof(one('1', 'X'), number)}`),
  text`${one('I', 'F')}[${one('⌽⍳N', '')}]←${vector}`,
  text`${one('M', 'G', 'C')}[⎕IO+K|Y;]←${vector}`,
  text`${one('M', 'G')}[;${place}]←${number}`,
  text`${one('T', 'W')}[${place}]←${one("'Z'", "'⍳'")}`,
  one('F←I', 'I←I+F←F×.5', 'I←F⋄F←I', 'I←I+I[⎕IO]←2', 'I←I+I←⌽I', '⍝'),
);

const loopStatement = fc.oneof(
  often(10, assignment),
  often(2, text`→(${truth})${one(...'/⍴↑↓')}${one('L1', 'L2')}`),
  text`→${one('L1', 'L2')}${one('×⍳', ' IF ')}${truth}`,
  often(4, text`${one('I', 'F')}←${one('I', 'F', '(I+1)')} STEP ${vector}`),
  one('I←MIRROR I', 'I←SAME I', 'J←N↑J,MIRROR J', 'GROWN←GROWN,FUEL', 'X', 'LONG←1⌽LONG', 'X←⍴GROWN'),
);

const some = (statement, maxLength) => fc.array(statement, { minLength: 1, maxLength });

// Each label spends fuel, so every program ends. STEP's locals hide some of the variables.
const program = (lengths) =>
  fc
    .tuple(
      one(0, 1),
      some(loopStatement, 3),
      some(loopStatement, 2),
      some(assignment, 2),
      data(lengths),
      data(lengths),
    )
    .map(([origin, first, second, step, ...settings]) => [
      ...[`⎕IO←${origin}`, ...DATA, 'LONG←⍳9000', 'GROWN←⍳0'],
      ...['∇Z←L IF C0', 'Z←C0/L∇', '∇V←SAME V∇', '∇Z←MIRROR V', '→(1≥⍴Z←V)/0', 'Z←(MIRROR 1↓V),1↑V∇'],
      ...['∇Z←I STEP F', ...step, 'Z←I⌈F∇'],
      '∇RUN',
      ...[first, second].flatMap((lines, at) => [`L${at + 1}:→(0>FUEL←FUEL-1)/0`, ...lines]),
      '→L1∇',
      ...settings.flatMap((setting) => [setting, 'FUEL←40', 'RUN']),
    ]);

test.each([
  ['APLSF', [1, 2, 3, 5, 9], 100],
  ['APL360', [3, 8, 13, 250, 1024, 1025], 30],
])('in %s, with lengths %j, any program does the same compiled as interpreted', (dialect, lengths, runs) => {
  const count = countCompiled(Routine);
  const property = fc.property(program(lengths), (lines) => {
    const interpreted = outcome(lines, { dialect, hotAfter: Infinity });
    expect(interpreted.faults).toEqual([]);
    expect(outcome(lines, { dialect, hotAfter: 2 })).toEqual(interpreted);
  });
  fc.assert(property, {
    seed: Number(process.env.HOT_SEED ?? 1968),
    numRuns: runs * Number(process.env.HOT_TIMES ?? 1),
    endOnFailure: true,
  });
  expect(count.loop).toBeGreaterThan(20 * runs);
  expect(count.call).toBeGreaterThan(0);
});

const QUEENS = [
  ...['∇Z←N QUEENS P;C;I', '→(N=⍴P×Z←1)/0', 'I←⌽⍳⍴P', 'C←(~(⍳N)∊P,(P+I),P-I)/⍳N', 'Z←0'],
  ...['L:→(0=⍴C)/0', 'Z←Z+N QUEENS P,1↑C', 'C←1↓C', '→L∇'],
];
/** The powers of a matrix, by which V runs through the Fibonacci numbers modulo 10. Their period is 60. */
const PISANO = ['∇V←PISANO N', 'V←0 1 1', 'L:V←10|(3 3⍴0 1 0 0 0 1 0 1 1)+.×V', '→(0<N←N-1)/L∇'];
const WARM = Array(40).fill('Z←DEEP 3⍴20');
const SORT = ['∇Z←SORT V;P', '→(1≥⍴Z←V)/0', 'Z←(SORT (V<P)/V),((V=P)/V),SORT (V>P←1↑V)/V∇'];
const DEEP = ['∇Z←DEEP V', '→(0=1↑Z←V)/0', 'Z←1+DEEP V-1∇'];

describe('with the usual threshold', () => {
  test.each([
    ['loop', PISANO, 'PISANO 60005', '5 8 3\n', 110_000],
    ['loop', QUEENS, '9 QUEENS ⍳0', '352\n', 50_000],
    ['call', SORT, '∧/(⍳10006)=SORT 10007|4999×⍳10006', '1\n', 10_000],
  ])('a %s is compiled', (kind, definition, line, answer, statements) => {
    const [user, count] = [new TestUser(), countCompiled(Routine)];
    user.setUp(...definition);
    expect(user.type(line)).toBe(answer);
    expect(count[kind]).toBeGreaterThan(statements);
  });

  test.each([
    ['loop', PISANO, 'PISANO 60005', '5 8 3\n'],
    ['call', SORT, '∧/(⍳10006)=SORT 10007|4999×⍳10006', '1\n'],
  ])(
    'a compiled %s takes ATTN and its turn, and goes on to the right answer',
    (_, definition, line, answer) => {
      const user = new TestUser();
      user.setUp(...definition, `Z←${line}`);
      for (const signal of ['attention', 'yield']) {
        const enter = Routine.prototype.enter;
        const spy = vi.spyOn(Routine.prototype, 'enter').mockImplementationOnce(function (...given) {
          user.signalAfter(0, signal);
          return enter.apply(this, given);
        });
        const printed = user.type(line);
        expect(spy).toHaveBeenCalled();
        spy.mockRestore();
        if (signal === 'yield') expect(printed).toBe(answer);
        else expect([printed, user.type('→⎕LC')]).toEqual([expect.stringMatching(/ATTENTION/), answer]);
      }
    },
  );

  const cases = {
    'an error in the last turn': [
      '∇F;V',
      'V←2000 3000 4000',
      'L:S←V+X←?9',
      'S←X÷V←V-1',
      '→L∇',
      'F',
      'V',
      '→0',
    ],
    'an error after a roll and a call': [
      ...['∇Z←G V', 'Z←V+?3⍴9∇', '∇F;V', 'V←2000 3000 4000', 'L:V←V-1', 'S←(÷V)+G ?V+1', '→L∇', 'F', '→0'],
    ],
    'a recursion deeper than the stack of JavaScript': [...DEEP, ...WARM, 'DEEP 3⍴12000'],
    'a recursion that fills the workspace': [
      ...[...DEEP, ...WARM, "⎕TRAP←'→0,Z←0×V'"],
      ...['X←(⌊(⎕WA-3E6)÷4)⍴2', '0<DEEP 3⍴4000', ')ERASE X'],
    ],
    'a vector that outgrows short code': ['∇Z←F N', 'Z←⍳0', 'L:Z←(1+Z),N', '→(0<N←N-1)/L∇', '+/F 9000'],
    'arrays that fill the stack many times over': [
      ...['∇Z←F N;A', 'Z←A←⍳1000', 'L:Z←1000|Z+A', 'A[1+1000|N]←N', '→(0<N←N-1)/L∇', '+/F 3000'],
    ],
    'a long array that is changed in place, and then shared': [
      ...['∇F;I', 'I←0', 'L:→(I≠1500)/M', 'W←V', 'M:V[I+⍳3]←V[I+⍳3]+⍳3', '→(9000>I←I+1)/L∇'],
      ...['V←⍳9009', 'F', '(+/V),+/W'],
    ],
    'an argument that the function changes': [
      ...[
        '∇V←G V',
        'V[1 2 3]←V[2 3 1]∇',
        '∇Z←F N',
        'Z←0',
        'L:Z←Z+A×G A',
        '→(0<N←N-1)/L∇',
        'A←3 5 7',
        'F 2000',
      ],
    ],
    'a called function that reads its caller’s local': [
      ...['∇Z←G X', 'Z←X+I∇', '∇Z←H I', 'Z←G ⍳3∇', '∇Z←F N;I', 'Z←I←0', 'L:Z←(H 2)+G Z+⍳3', '→(N>I←I+1)/L∇'],
      ...['F 2000', ...PISANO, 'PISANO 2000'],
    ],
    'a stop, a trace and a new definition': [
      ...[
        ...QUEENS,
        '8 QUEENS ⍳0',
        'T∆QUEENS←2',
        '3 QUEENS ⍳0',
        'T∆QUEENS←⍳0',
        '∇QUEENS[4]Z←1∇',
        '8 QUEENS ⍳0',
      ],
      ...['S∆QUEENS←6', '8 QUEENS ⍳0'],
    ],
    'a change of origin': [...QUEENS, '8 QUEENS ⍳0', '⎕IO←0', '8 QUEENS ⍳0'],
  };
  test.each(Object.entries(cases))('%s goes as it does interpreted', (_, lines) => {
    const count = countCompiled(Routine);
    expect(outcome(lines, {})).toEqual(outcome(lines, { hotAfter: Infinity }));
    expect(count.loop + count.call).toBeGreaterThan(0);
  });
});

test('the next user finds no byte of a routine’s arrays', () => {
  const secret = 0x5ec2e7;
  const isLeft = () => new Int32Array(currentHeap().buffer, 0, 1 << 20).includes(secret);
  new TestUser().setUp('∇F N;V', `L:V←${secret}+0×⍳500`, '→(0<N←N-1)/L∇', 'F 2000');
  expect(isLeft()).toBe(true);
  new TestUser().setUp('A←⍳9');
  expect(isLeft()).toBe(false);
});

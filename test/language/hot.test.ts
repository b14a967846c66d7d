// Loops and calls that are compiled to JavaScript must do just what the interpreter does.
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Unit } from '../../interpreter/languages/classic/hot/unit.ts';
import { countCompiled, often, one, outcome, text } from '../support/programs.ts';
import { TestUser } from '../support/user.ts';

const NEVER = Infinity;

afterEach(() => vi.restoreAllMocks());

const SCALARS = ['A', 'B', 'C', 'D'];
const LABELS = ['L1', 'L2', 'L3'];
const DYADS = [...'++--××⌈⌊||<≤=≥>≠'];
const ODD_NUMBERS = ['.5', '¯2.5', '1E15', '9007199254740993', '1E308', '2147483647', '1.00000000000001'];

function expressions(names, calls) {
  const number = fc.oneof(often(12, one('0', '1', '2', '3', '7', '¯1')), often(1, one(...ODD_NUMBERS)));
  const leaf = fc.oneof(often(4, one(...names)), often(3, number), often(1, one('(⍴V)', '⎕IO', 'ONE')));
  const around = (inner) => {
    const place = fc.oneof(often(20, text`⎕IO+3|⌊${inner}`), often(1, inner));
    const truth = text`${inner}${one(...'<≤=≥>≠')}${inner}`;
    return fc.oneof(
      often(6, leaf),
      often(8, text`(${inner}${one(...DYADS)}${inner})`),
      often(1, text`(${inner}${one(...'÷*!○⍟∧∨')}${inner})`),
      often(2, text`(${one(...'-|⌊⌈×+,')}${inner})`),
      often(1, text`(?1+|⌊${inner})`),
      often(1, text`((${truth})${one(...'∧∨⍲⍱')}~${truth})`),
      often(3, text`${one('V', 'W', 'BITS', '(4 5 6)', '(1 2 3 4 5 6 7 8 9)', '(1,2.5,3)')}[${place}]`),
      often(1, text`M[${place};${place}]`),
      often(1, text`(T[${place}]${one('=', '≠')}${one("'B'", 'H', 'T[⎕IO]')})`),
      often(1, text`(${one(...'+-⌈⌊')}/${inner},${inner})`),
      often(1, text`(${one('1↑', '¯1↑', '1↓', '¯1↓', "''⍴", '1⍴', '1↑⌽')}${one('⍴M', 'A,B')})`),
      often(1, text`(${one(...names)}←${inner})`),
      ...calls.map((call) => often(1, call(inner))),
    );
  };
  const value = around(around(leaf));
  return {
    value,
    place: text`⎕IO+3|⌊${around(leaf)}`,
    truth: text`${around(leaf)}${one(...'<≤=≥>≠')}${leaf}`,
  };
}

function branches({ truth, place }, labels) {
  const label = one(...labels);
  return fc.oneof(
    text`→(${truth})${one(...'//⍴↑↓')}${label}`,
    text`→${label}${one('×⍳', ' IF ', '×')}${truth}`,
    text`→((${truth}),${truth})/${label},${label}`,
    text`→(${label},${label},${label})[${place}]`,
  );
}

const CALLS = [(x) => text`(HALF ${x})`, (x) => text`(${x} STEP ${x})`, (x) => text`(SUM 4|⌊${x})`];
const inLoop = expressions(SCALARS, CALLS);
const loopStatement = fc.oneof(
  often(8, text`${one(...SCALARS)}←${inLoop.value}`),
  often(3, text`${one('V', 'W', 'BITS')}[${inLoop.place}]←${inLoop.value}`),
  often(1, text`M[${inLoop.place};${inLoop.place}]←${inLoop.value}`),
  often(1, text`V[(${inLoop.place}),${inLoop.place}]←${one('A,B', 'V[⎕IO+1 0]', 'C')}`),
  often(1, text`${one('H', 'T[⎕IO]')}←T[${inLoop.place}]`),
  often(1, text`${one('A', 'B')}←V[⎕IO]+V[${inLoop.place}]←${inLoop.value}`),
  often(4, branches(inLoop, LABELS)),
  often(2, text`${inLoop.value} SWAP ${one('A', '1', '2')}`),
  often(1, one('A←(BUMP A)+E', 'B←(BUMP B)+E←B', 'C←+/(BUMP C)×V', 'C←(1 STEP 2)+⍴V', 'A←1+A SWAP B')),
  often(1, one('W←V', 'V←1⌽V', 'A', '⍝', 'A←B⋄B←C', 'A←B+0×B←A', 'E←E+1', '⎕CT←.001', 'A←1 1⍴A')),
);
const inCall = expressions(['X', 'Y', 'Z'], [CALLS[0]]);
const callStatement = fc.oneof(
  often(6, text`${one('X', 'Y', 'Z')}←${inCall.value}`),
  often(2, branches(inCall, ['0', 'END'])),
  often(4, one('Z←Z+E', 'Z←Z+A', 'E←E+1', 'A←X', 'V[⎕IO]←X', 'W[⎕IO+2|⌊Y]←Z', 'X SWAP Y', 'Z←BUMP X')),
);
const some = (statement, maxLength) => fc.array(statement, { minLength: 1, maxLength });

// Each label spends fuel, so every program ends.
const program = fc
  .tuple(
    one(0, 1),
    some(loopStatement, 3),
    some(loopStatement, 3),
    some(loopStatement, 2),
    some(callStatement, 2),
  )
  .map(([origin, first, second, third, called]) => [
    ...[`⎕IO←${origin}`, 'V←3 1 4 1', 'W←.5 1.5 2.5', 'BITS←1 0 1', 'M←3 3⍴⍳9', "T←'ABC'", "H←'A'"],
    ...['A←1', 'B←2', 'C←3', 'D←5', 'E←0', 'ONE←,1', 'FUEL←30'],
    ...['∇Z←L IF C', 'Z←C/L∇', '∇Z←HALF X', 'Z←X÷2∇', '∇Z←SUM N', '→(N≤Z←0)/0', 'Z←N+SUM N-1∇'],
    ...['∇I SWAP J;K', 'K←V[I←⎕IO+3|⌊I]', 'V[I]←V[J←⎕IO+3|⌊J]', 'V[J]←K∇', '∇Z←BUMP X', 'Z←V[⎕IO]←E←E+1∇'],
    ...['∇Z←X STEP Y', 'Z←X', ...called, '→END', 'END:Z←Z+1∇'],
    '∇RUN',
    ...[first, second, third].flatMap((lines, at) => [`${LABELS[at]}:→(0>FUEL←FUEL-1)/0`, ...lines]),
    ...['→L1∇', 'RUN'],
  ]);

test.each(['APLSF', 'APL360'])('in %s, any program does the same compiled as interpreted', (dialect) => {
  const count = countCompiled(Unit);
  let all = 0;
  const property = fc.property(program, (lines) => {
    const interpreted = outcome(lines, { dialect, hotAfter: NEVER });
    expect(interpreted.faults).toEqual([]);
    for (const hotAfter of [0, 2]) expect(outcome(lines, { dialect, hotAfter })).toEqual(interpreted);
    all += 2 * interpreted.statements;
  });
  fc.assert(property, { seed: 1966, numRuns: Number(process.env.HOT_RUNS ?? 150) });
  expect(count.loop).toBeGreaterThan(all / 4);
  expect(count.call).toBeGreaterThan(0);
});

const TRIANGLE = ['∇Z←TRIANGLE N', 'Z←0', 'L:Z←Z+N', '→(0<N←N-1)/L∇'];
const DEEP = ['∇Z←DEEP N', '→(N=Z←0)/0', 'Z←1+DEEP N-1∇'];
const FIB = ['∇Z←FIB N', '→(2>Z←N)/0', 'Z←(FIB N-1)+FIB N-2∇'];

describe('with the usual threshold', () => {
  test('a loop is compiled, however many times it must leave to look for signals', () => {
    const [user, count] = [new TestUser(), countCompiled(Unit)];
    user.setUp(...TRIANGLE);
    expect(user.type('(TRIANGLE 1E6)-2!1E6+1')).toBe('0\n');
    expect(count.loop).toBeGreaterThan(1_990_000);
  });

  test('a recursion is compiled', () => {
    const [user, count] = [new TestUser(), countCompiled(Unit)];
    user.setUp(...FIB);
    expect(user.type('FIB 25')).toBe('75025\n');
    expect(count.call).toBeGreaterThan(300_000);
  });

  const cases = {
    'an error in the last turn': ['∇F;I', 'I←2000', 'L:S←I+X←?9', 'S←X÷I←I-1', '→L∇', 'F', 'I', '→0'],
    'an error deep in a recursion': [
      ...['∇Z←F N', '→(N=0)/E', 'Z←(?9)+F N-1', '→0', 'E:Z←÷K∇'],
      ...['K←1', 'F 900', 'F 900', 'K←0', 'F 5'],
    ],
    'a recursion deeper than the stack of JavaScript': [...DEEP, 'DEEP 1000', 'DEEP 12000', 'DEEP 10'],
    'a recursion that fills the workspace': [
      ...DEEP,
      'DEEP 1000',
      "⎕TRAP←'→0,Z←N'",
      'X←(⌊(⎕WA-3E6)÷4)⍴2',
      'DEEP 4000',
      ')ERASE X',
    ],
    'a stop set afterwards': [...TRIANGLE, 'TRIANGLE 2000', 'S∆TRIANGLE←3', 'TRIANGLE 2000', 'Z,N'],
    'a trace set on a function that the loop calls': [
      ...['∇Z←G X', 'Z←X+1∇', '∇F N;I', 'I←0', 'L:→(N>I←G I)/L∇'],
      ...['F 2000', 'T∆G←1', 'F 3'],
    ],
    'a called function that is defined anew': [
      ...['∇Z←G X', 'Z←X+1∇', '∇Z←F N', 'Z←0', 'L:→(N>Z←G Z)/L∇'],
      ...['F 2000', '∇G[1]Z←X+7∇', 'F 2000', ')ERASE G', 'F 2000'],
    ],
    'a called function that reads its caller’s local': [
      ...['∇Z←G X', '→2', 'Z←X+I∇', '∇Z←F N;I', 'Z←I←0', 'L:Z←G Z', '→(N>I←I+1)/L∇', 'F 2000'],
    ],
    'an array that two names share': [
      ...['∇F;I', 'I←0', 'L:→(I≠900)/M', 'W←V', 'M:V[I←I+1]←-I', '→(I<⍴V)/L∇'],
      ...['V←⍳2000', 'F', '(+/V),+/W'],
    ],
    'an array that the caller is waiting with': [
      ...['∇Z←F;I', 'Z←I←0', 'L:V[I←I+1]←0', '→(I<⍴V)/L∇'],
      ...['V←⍳2000', 'F', 'V←⍳2000', '+/(F)+V'],
    ],
    'an array that must widen twice': [
      ...['∇F;I', 'I←0', 'L:V[I]←(1+999<I)*1+⌊(I←I+1)÷50', '→(I<⍴V)/L∇', 'V←2000⍴0=1', 'F', '+/V'],
    ],
    'an error after a call has changed variables many times': [
      ...['∇COUNT N', 'L:V[1+7|N]←V[1+7|N]+K←K+1', '→(0<N←N-1)/L', 'K←K÷D∇'],
      ...[
        '∇F N',
        'L:COUNT N',
        '→(0<N←N-1)/L∇',
        'V←7⍴K←.5',
        'D←1',
        'F 600',
        'D←0',
        'COUNT 50000',
        '→0',
        'F 40000',
      ],
    ],
    'a called function that changes an array which its caller is waiting with': [
      ...['∇Z←G X', '→2', 'Z←V[1]←X∇', '∇Z←F N', 'Z←0', 'L:Z←Z+(G N)+V', '→(0<N←N-1)/L∇', 'V←⍳2000'],
      ...['∇H N', 'L:Z←G N', '→(0<N←N-1)/L∇', 'H 900', '+/F 900'],
    ],
    'a change of origin': [
      '∇Z←F N',
      'Z←0',
      'L:Z←Z+V[1]',
      '→(0<N←N-1)/L∇',
      'V←3 5',
      'F 900',
      '⎕IO←0',
      'F 900',
    ],
  };
  test.each(Object.entries(cases))('%s goes as it does interpreted', (_, lines) => {
    const count = countCompiled(Unit);
    expect(outcome(lines, {})).toEqual(outcome(lines, { hotAfter: NEVER }));
    expect(count.loop + count.call).toBeGreaterThan(0);
  });
});

test('no name or literal of the user’s is in the JavaScript', () => {
  const made = vi.spyOn(globalThis, 'Function');
  const user = new TestUser({ hotAfter: 0 });
  user.setUp(
    '∇TOTAL←SECRET COUNT',
    'TOTAL←0',
    "AGAIN:TOTAL←TOTAL+31337×'`'='${`}'[3]",
    '→(0<COUNT←COUNT-1)/AGAIN∇',
  );
  expect(user.type('SECRET 2')).toBe('62674\n');
  expect(made.mock.calls.join()).toContain('switch(at)');
  expect(made.mock.calls.join()).not.toMatch(/TOTAL|SECRET|COUNT|AGAIN|31337|[`$]/);
});

// Expressions on arrays, made at random, with data for them.
import fc from 'fast-check';
import { often, one, text } from './programs.ts';

/** Sets the variables: N and K are lengths, and S scales the numbers. */
export const DATA = [
  '∇N DATA K',
  'I←S×¯3+?N⍴9',
  'J←?N⍴5',
  'F←S×(?N⍴64)÷¯7',
  'B←1=?N⍴2',
  "T←'AB C'[?N⍴4]",
  "W←'A⍴ C'[?N⍴4]",
  'M←S×?(K,N)⍴9',
  'G←(?(K,N)⍴99)÷10',
  'C←1=?(K,N)⍴2',
  'Q←?(2,K,N)⍴7',
  'U←?K⍴4∇',
];

const ARITHMETIC = [...'++--××⌈⌊'];
const RELATIONS = [...'<≤=≥>≠'];
const LOGIC = [...'∧∨⍲⍱≠=⌈⌊'];
const FOLDS = [...'+++⌈⌊×-'];

/** Expressions by their type, nested so deep. Those of one type have one shape, so that most are without error. */
export function expressions(depth) {
  const leaves = {
    number: one('0', '1', '2', '3', '¯1', '.5', 'X', 'X', 'Y', 'N', '(⍴I)', '(,X)', '(1 1⍴Y)', '2147483647'),
    vector: one('I', 'J', 'F', 'B', '(⍳N)', '(⍳⍴F)'),
    mask: one('B', "(T=' ')", '(T≠W)'),
    matrix: one('M', 'G', 'C'),
    text: one('T', 'W'),
  };
  if (depth === 0) return leaves;
  const { number, vector, mask, matrix, text: letters } = expressions(depth - 1);
  const dyad = fc.oneof(often(10, one(...ARITHMETIC)), often(3, one(...'|÷')), often(1, one(...'*!○⍟∧')));
  const monad = one(...'--||⌊⌈×+*○÷~');
  const count = one('1', '¯1', '2', '¯3', '5', '0', 'Y', '(-Y)');
  const place = text`⎕IO+N|⌊${fc.oneof(number, vector)}`;
  const scalars = (same, other = number) => [
    often(6, text`(${same}${dyad}${same})`),
    often(3, text`(${other}${dyad}${same})`),
    often(2, text`(${same}${one(...ARITHMETIC, '*2+0×', '÷')}${other})`),
    often(1, text`(${one('(', '(|')}${same})*${one('2', '.5')})`),
    often(1, text`(${one('1', '4', '7', 'N')}|${same})`),
    often(2, text`(${monad}${same})`),
  ];
  const moved = (same) => [
    text`(⌽${same})`,
    text`(${count}⌽${same})`,
    text`(N↑${count}↓${same})`,
    text`((-N)↑${same},${same})`,
    text`(N⍴${mask}/${same})`,
    text`(${same}[N⍴${place}])`,
  ];
  return {
    number: fc.oneof(
      often(6, leaves.number),
      ...scalars(number),
      often(3, text`(${one(...FOLDS)}/${vector})`),
      text`(${one(...LOGIC)}/${mask})`,
      text`(${vector}${one('+.×', '⌈.-', '∧.=', '+.<')}${vector})`,
      text`(+/${one(',', '+/', '⌈⌿')}${matrix})`,
      text`(${vector}[⎕IO+N|⌊+/,${number}])`,
      text`(${vector}⍳${number})`,
      text`(${fc.oneof(number, vector)}⊥${vector})`,
      text`(+/${count}${one('↑', '↓')}+/,${number})`,
      text`(${one('⍴', '1↑', '¯1↑')}${vector})`,
    ),
    vector: fc.oneof(
      often(4, leaves.vector),
      often(2, mask),
      ...scalars(vector),
      ...moved(vector),
      text`(1↓${vector},+/,${number})`,
      text`(¯1↓(+/,${number}),${vector})`,
      text`(N⍴${number})`,
      text`(${one(...FOLDS, '∨')}\\${vector})`,
      text`(${one(...FOLDS)}${one('⌿', '/[⎕IO]', '/⍉')}${matrix})`,
      text`(U${one('+.×', '⌊.+')}${matrix})`,
      text`(${matrix}[⎕IO+K|Y;])`,
      text`(${vector}⍳${vector})`,
      text`(${one('⍋', '⍒')}${vector})`,
      text`(${fc.oneof(one('J', '(J-1)'), vector)}⊤+/,${number})`,
      text`(+⌿${one('0 3 2', '10 10', 'U')}⊤${vector})`,
      text`(${letters}⍳${letters})`,
    ),
    mask: fc.oneof(
      often(2, leaves.mask),
      often(4, text`(${fc.oneof(vector, number)}${one(...RELATIONS)}${vector})`),
      often(3, text`(${mask}${one(...LOGIC, ...RELATIONS)}${mask})`),
      text`(~${mask})`,
      text`(${vector}∊${fc.oneof(vector, number, matrix, one('2 3 5'))})`,
      text`(${letters}${one('=', '≠', '∊')}${fc.oneof(letters, one("'A'"))})`,
      text`(${one(...'∨∧≠=')}\\${mask})`,
      ...moved(mask),
    ),
    matrix: fc.oneof(
      often(4, leaves.matrix),
      ...scalars(matrix),
      text`(${matrix}${one(...RELATIONS)}${matrix})`,
      often(2, text`(U∘.${one(...ARITHMETIC, ...RELATIONS, '÷', '|')}${vector})`),
      text`(${one('', '1', '¯2', 'Y')}${one('⌽', '⊖')}${matrix})`,
      text`((K,N)↑(${count},${count})↓${matrix})`,
      text`(0 1↓${matrix},${one('0', 'X', 'U')})`,
      text`(¯1 0↓${fc.oneof(vector, one('0', 'X'))},[1]${matrix})`,
      text`((K,N)⍴${fc.oneof(vector, text`⍉${matrix}`)})`,
      text`(${matrix}[${one('', '⌽⍳K')};${fc.oneof(one(''), text`N⍴${place}`)}])`,
      text`(${one('+', '⌈')}${one('\\', '⍀')}${matrix})`,
      text`((U∘.+U)+.×${matrix})`,
      text`(${one('+⌿Q', 'Q[⎕IO;;]', '⌈/[1]Q')})`,
    ),
    text: fc.oneof(often(3, leaves.text), ...moved(letters)),
  };
}

const inner = expressions(2);
const any = fc.oneof(inner.number, inner.vector, inner.mask, inner.matrix, inner.text);
export const expression = fc.oneof(
  often(10, fc.oneof(...Object.values(expressions(3)))),
  text`${fc.oneof(inner.mask, inner.number)}${one('/', '⌿')}${any}`,
  text`${any}${one(',', ',[.5]', ',[1.5]', '+', '⌈', '=', '↑', '↓', '⌽', '∘.+', '+.×', '∊', '⍳')}${any}`,
  text`${one('⍴', ',', '⍉', '⌽', '+/', '⌈⌿', '∧/', '+\\')}${any}`,
  text`${any}[${fc.oneof(inner.vector, inner.number)}]`,
);

const SCALES = one('1', '1', '1', '1', '.5', '3E4', '3E8', '1E200');
const NUMBERS = one('0', '1', '2', '3', '¯2', '2.5', '1E10', '1.00000000000001');
/** A line that sets the variables anew, with one of these lengths. */
export const data = (lengths) =>
  fc
    .tuple(one(...lengths), one(0, 1, 2, 3, 3, 4), SCALES, NUMBERS, one(0, 1, 2, 3))
    .map(([length, rows, scale, x, y]) => `N←${length}⋄K←${rows}⋄S←${scale}⋄X←${x}⋄Y←${y}⋄N DATA K`);

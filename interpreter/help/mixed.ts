// Help on the mixed functions.

export const MIXED = String.raw`
# MIXED | making, selecting and rearranging | mixed functions, primitives
These work on an array as a whole. Where one takes an axis, it goes in brackets, as in ⌽[1]B.

## ⍴ || rho, size, length, rank
⍴B :: the length of each axis of B. ⍴⍴B is its rank.
A⍴B :: an array of shape A, filled with the items of B, over again if need be
» ⍴'HELLO'
5
» 2 3⍴1 2 3 4
  1  2  3
  4  1  2

## , || comma, join, concatenate
,B :: the items of B as a vector
A,B :: A and B joined along their last axis
A,[K]B :: joined along axis K; if K is a fraction, along a new axis there
» 1 2,3
1 2 3
» 'ABC',[0.5]'XYZ'
ABC
XYZ

## ⍪ || comma bar
A⍪B :: A and B joined along their first axis, as in later APLs
» (2 2⍴'ABCD')⍪'EF'
AB
CD
EF

## ⍳ || iota, count, find
⍳B :: the first B indices, from ⎕IO on
A⍳B :: where each item of B first is in the vector A; one past the end if it is not there
» ⍳5
1 2 3 4 5
» 'ABC'⍳'CAZ'
3 1 4

## ∊ || epsilon, member
A∊B :: 1 for each item of A that is somewhere in B
∊B :: runs the text B, as ⍎ does. But a branch does nothing, and an error is reported and then gives an empty result, whose shape is 0 and the error's number.
» 'HELLO'∊'AEIOU'
0 1 0 0 1
» ∊'2+3'
5

## ↑
A↑B :: the first A items of B, or the last if A is negative. Past the end come zeros or blanks. A has an item for each axis of B.
» ¯2↑1 2 3
2 3
» 5↑1 2 3
1 2 3 0 0

## ↓
A↓B :: B without its first A items, or its last if A is negative. A has an item for each axis of B.
» 1↓¯2↓'STRING'
TRI

## ⌽
⌽B :: B backwards along its last axis, or axis [K]
A⌽B :: B moved round A places to the left. Each row can have an amount of its own.
» ⌽'LIVE'
EVIL
» 2⌽1 2 3 4 5
3 4 5 1 2

## ⊖
⊖B :: like ⌽B, along the first axis
A⊖B :: like A⌽B, along the first axis
» ⊖2 3⍴'ABCDEF'
DEF
ABC

## ⍉ || diagonal
⍉B :: B with its axes in reverse order; in APL360, with the last two swapped
A⍉B :: axis I of B becomes axis A[I]. Axes sent to the same place give their diagonal.
» ⍉2 3⍴'ABCDEF'
AD
BE
CF
» 1 1⍉3 3⍴⍳9
1 5 9

## ⍋ || sort, grade
⍋B :: the indices that would put B in rising order. Equal items keep their order. Characters sort as in ⎕AV, and a matrix sorts by whole rows.
A⍋B :: the same for the text B, in the order of the alphabet A. Characters that A lacks come last. If A is a matrix, its columns decide first, and its rows break ties.
» V←30 10 20
» ⍋V
2 3 1
» V[⍋V]
10 20 30
» 'SHDC'⍋'CHS'
3 2 1

## ⍒
⍒B :: the indices that would put B in falling order
A⍒B :: the same for the text B, by the alphabet A
» ⍒30 10 20
1 3 2
» 'SHDC'⍒'HCS'
2 1 3

## ⊥ || base value, base
A⊥B :: the number whose digits are B, in the radix A
⊥B :: the same as ∊B
» 2⊥1 0 1
5
» 24 60 60⊥1 2 3
3723

## ⊤ || representation
A⊤B :: the digits of B in the radix A, which has an item for each digit
⊤B :: numbers as text. Given a name, the value of that variable, or the definition of that function as text for ∊.
» 24 60 60⊤3723
1 2 3
» ⌽⊤123
321

## ⌹ || domino, inverse, least squares
⌹B :: the inverse of the matrix B
A⌹B :: the X for which B+.×X is A. If B has more rows than columns, the best fit by least squares.
» 5 10⌹2 2⍴2 1 1 3
1 3

## ⍎
⍎B :: runs the text B as a line of APL, a system command or a definition. An error in it is also an error in the line that has the ⍎.
» 1+⍎'2×3'
7

## ⍕ || thorn
⍕B :: B as text, as it would print
A⍕B :: A is a width and a number of decimals, or such a pair for each column. A negative number of digits asks for exponent form. With no width, or 0, it is as wide as needed.
» 'TOTAL: ',⍕2+3
TOTAL: 5
» 8 2⍕3.14159 100
    3.14  100.00

## $ || dollar, report
A$B :: a character matrix, with each column of B laid out by the next field of the text A. A vector is one column.
A$(B;C) :: the same, for the columns of several arrays
The fields have commas between them. A number before a field, or before fields in parentheses, repeats it.
Iw :: a whole number, w wide
Fw.d :: a number with d decimals
Ew.d :: exponent form, with d digits
Aw :: a character
Xw :: blanks
⍞text⍞ :: that text
Before I or F, B blanks a zero, C adds commas, L sets it to the left, and Z fills with zeros. M⍞text⍞ and N⍞text⍞ go before and after a negative number, P and Q before and after any other, and R is a background.
» 'I2,⍞:⍞,CF10.2'$(1 2;1234.5 67)
 1:  1,234.50
 2:     67.00
`;

// Help on the GENERAL dialect. Its examples are run in that dialect.
export const GENERAL = String.raw`
# GENERAL | nested arrays, and programs as values | Brown, nested, generalized, APL2
)DIALECT GENERAL is the notation of J. A. Brown's thesis of 1971, which led to APL2. An array can hold numbers, characters, programs and other arrays together. Indices count from 0.
Take and expand pad with θ. Reduction, scan and reversal work along every axis unless brackets name some. A niladic function needs parentheses to be a left argument.
» 'B',⊂⍳3
0:⍴
B
1:⍴3
0 1 2
» +/2 3⍴⍳6
15

## ⊂ || enclose, nest
⊂B :: B as a unit array: it has no axes, and can be an item of another
⊂[K]B :: the subarrays of B along the axes K, each concealed
» ⊂[1]2 2⍴'ABCD'
0:⍴2
AB
1:⍴2
CD

## ⊃ || disclose
⊃B :: what the items of B conceal, with their axes first
⊃[K]B :: the same, with their axes at K
» ⊃[1](⊂'AB'),⊂'CD'
AB
CD

## ⌷ || squad
A⌷B :: the items of B at the indices A. An index to a matrix is a concealed pair.
A⌷[K]B :: indexes the axes K only
⌷B :: B itself; before an arrow, all of its items
» 2⌷1 5 7 9
7
» (⊂1 0)⌷2 2⍴'ABCD'
C

## θ || theta
θ :: stands where there is nothing else to put. Before an arrow, it throws a value away.
» 4↑3,'A'
3 A θ θ

## ≡ || match
A≡B :: 1 if A and B have the same shape and the same items, at every level
» (1,⊂2 3)≡1,⊂2 3
1

## ¨ || each
¨F B :: F of what each item of B conceals, concealed. The ¨ goes before its function.
A¨F B :: the same for each pair of items
» (⊂4 5)¨≡(⊂'AB'),⊂4 5
0 1

## ~ | complement-of | without, difference
A~B :: the items of B that are not in A
» ' '~'NOW IS THE TIME'
NOWISTHETIME

## ⍳ | interval and index-of, in GENERAL | odometer
⍳B :: for a vector B, every index to an array of that shape; for a negative B, counts down
A⍳B :: the index of each item of B in A, of any rank, concealed; or θ
» (2 2⍴'ABCD')⍳'C'
:⍴2
1 0

## ⍀ | back-scan
F⍀B :: the reduction of B, then of all but its first item, and so on
» +⍀1 2 3
6 5 3

## ← | general specification, activate | selective assignment, named subarray
(A,B)←C :: an item of C to each name
(2↑A)←C :: changes the items that the function selects
(W←2↑A)← :: makes W a name for those items
F A← :: A is active: the result of F becomes its value
» A←⍳5 ⋄ (2↑A)←8 9
» 1+A←
» A
9 10 3 4 5

## ∇ | define | program scalar
∇B :: the program that the characters B spell. A name that is given it is a function.
Z←A _[K] B;X Y;S :: a first line like this is its header. X and Y are local, and S is strictly local.
(A←0) :: in a header, an argument with a default; (A←) is one that may be left out
» MINUS←∇'(A-B)←(A←0) _ B'
» (5 MINUS 3),MINUS 6
2 ¯6

## _
_ :: in a header, the function's own place; in its lines, the function itself
» FACT←∇'F←N _ ⋄ F←1 ⋄ →(N≤1)/0 ⋄ F←N×(N-1) _'
» 4 FACT
24

## ∆ | definition-of | array of functions
∆F :: the program of the function F, not run. An array of programs is a function too.
» W←∆+,∆-
» 3 W 5
8 ¯2

## ⊥ | evaluate
⊥B :: runs the program B, or the one that the characters B spell
» ⊥1⌷(∇'÷0'),∇'2+3'
5

## ⊤ | character form
⊤B :: a number as characters, or a program as a matrix of its lines
» ⊤∇'A←1 ⋄ A+1'
A←1
A+1

## ∃ || void
∃B :: 0 if B has no value, and otherwise 1
A∃B :: B, or A if B has no value
» 7∃NOVALUE
7

## ⍵ || omega, deadlock
A⍵B :: A, once B is the same. The functions of an array take turns, a line each, so another can change B. If all of them wait, that is DEADLOCK ERROR.
» READY←0
» ⊥(∇'1⍵READY'),∇'READY←1 ⋄ 2'
1 2
`;

// Help on the scalar functions.

export const SCALAR = String.raw`
# SCALAR | arithmetic, comparison and logic | scalar functions, arithmetic, comparison, logic
A scalar function works item by item. Its two arguments must have the same shape, or one must have a single item, which then goes with each item of the other. Most symbols mean one thing with only a right argument, B, and another with a left one, A.
» 1 2 3+10
11 12 13

## + || add, addition
A+B :: A plus B
+B :: B itself
» 1 2 3+10 20 30
11 22 33

## - || subtract, negation
A-B :: A minus B
-B :: B with its sign changed
A negative number is written with the high minus, as in ¯3.
» 5-2 7
3 ¯2

## × || multiply, signum
A×B :: A times B
×B :: 1, 0 or ¯1, as B is positive, zero or negative
» 2×3 4
6 8
» ×¯5 0 5
¯1 0 1

## ÷ || division
A÷B :: A divided by B. 0÷0 is 1, and any other division by 0 is a DOMAIN ERROR.
÷B :: 1 divided by B
» 10÷4 5
2.5 2

## * || star, root, square root
A*B :: A to the power B. A negative A has only odd roots.
*B :: e to the power B
» 2*10 0.5 ¯1
1024 1.414213562 0.5

## ⍟ || log, natural logarithm
A⍟B :: the logarithm of B to the base A
⍟B :: the natural logarithm of B
» 2 10⍟1024 1000
10 3

## ⌈ || max
A⌈B :: the larger of A and B
⌈B :: B rounded up, unless it is within ⎕CT of a whole number
» 3⌈1 5
3 5
» ⌈2.1 ¯2.1
3 ¯2

## ⌊ || min, round
A⌊B :: the smaller of A and B
⌊B :: B rounded down, unless it is within ⎕CT of a whole number. ⌊0.5+B rounds to the nearest.
» 3⌊1 5
1 3
» ⌊2.9 ¯2.9
2 ¯3

## | || remainder, modulo, absolute value, stile
A|B :: the remainder when B is divided by A. It has the sign of A; in APL360 it is never negative.
|B :: B without its sign
» 3|7 8 9 ¯1
1 2 0 2
» |¯4 4
4 4

## ! || combinations, gamma
A!B :: how many ways there are to choose A things out of B
!B :: the product of 1 to B; for a fraction, the gamma function of B+1
» 2!5
10
» !5
120

## ○ || circle, pi, sine, cosine, tangent, trigonometry
○B :: pi times B
1 2 3○B :: the sine, cosine and tangent of B, in radians
5 6 7○B :: the hyperbolic sine, cosine and tangent
0○B :: the square root of 1-B*2
4○B :: the square root of 1+B*2
A negative left argument gives the inverse function.
» ○1
3.141592654
» 1 2○○÷6
0.5 0.8660254038

## ? || random, query
?B :: a random choice from ⍳B, for each item of B
A?B :: A different choices from ⍳B. This is no scalar function: A and B are single numbers.
⎕RL decides what comes next.
» ?6 6 6
3 4 1
» 5?52
37 16 47 31 44

## < || less than
A<B :: 1 where A is less than B, and 0 elsewhere
All comparisons allow the tolerance ⎕CT. APLSF also compares characters, in the order of ⎕AV.
» 1 2 3<2
1 0 0

## ≤ || not greater, <=
A≤B :: 1 where A is not greater than B
» 1 2 3≤2
1 1 0

## = || equals
A=B :: 1 where A and B are the same character, or numbers within ⎕CT of each other
To give a name a value, use ←.
» 'BANANA'='A'
0 1 0 1 0 1

## ≥ || not less, >=
A≥B :: 1 where A is not less than B
» 1 2 3≥2
0 1 1

## > || greater than
A>B :: 1 where A is greater than B
» 1 2 3>2
0 0 1

## ≠ || exclusive or, xor, unequal
A≠B :: 1 where A and B differ. Of zeros and ones, it is the exclusive or.
» 0 0 1 1≠0 1 0 1
0 1 1 0

## ∧
A∧B :: 1 where both are 1. The logical functions take only 0 and 1.
» 0 0 1 1∧0 1 0 1
0 0 0 1

## ∨
A∨B :: 1 where either is 1
» 0 0 1 1∨0 1 0 1
0 1 1 1

## ⍲
A⍲B :: 0 where both are 1, and 1 elsewhere
» 0 0 1 1⍲0 1 0 1
1 1 1 0

## ⍱
A⍱B :: 1 where neither is 1
» 0 0 1 1⍱0 1 0 1
1 0 0 0

## ~ || tilde
~B :: 1 for 0, and 0 for 1
» ~1 0
0 1
`;

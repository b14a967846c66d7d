// Help on the operators and on syntax.

export const OPERATORS = String.raw`
# OPERATORS | reductions, scans and products | operator
An operator makes a new function out of scalar functions, here f and g. The slashes also select, when there is an array on their left.

## / || slash, reduction, compression, sum
f/B :: f put between the items of B, along its last axis or axis [K]. With no items, the identity of f.
A/B :: the items of B where A has a 1
» +/1 2 3 4
10
» 1 0 1 1/'CHAT'
CAT

## ⌿
f⌿B :: like f/B, along the first axis: down the columns of a matrix
A⌿B :: the rows of B where A has a 1
» +⌿2 3⍴⍳6
5 7 9

## \ || backslash, expansion
f\B :: the reduction of each beginning of B, along its last axis or axis [K]
A\B :: B spread out, with a zero or a blank where A has a 0
» +\1 2 3 4
1 3 6 10
» 1 0 1 1\'IAM'
I AM

## ⍀
f⍀B :: like f\B, along the first axis
A⍀B :: B with an empty row where A has a 0
» +⍀3 2⍴1 10
   1  10
   2  20
   3  30

## . || dot, period, matrix product
A f.g B :: for each row of A and column of B, f/ of the row g the column. +.× is the matrix product, and ∧.= finds the rows that match.
Among digits, a period is the decimal point.
» 1 2 3+.×4 5 6
32
» (3 3⍴'CATDOGCOW')∧.='DOG'
0 1 0

## ∘. | outer product | ∘, jot
A∘.g B :: a table of g, with each item of A against each item of B
» 1 2 3∘.×1 10 100
    1   10  100
    2   20  200
    3   30  300
`;

export const SYNTAX = String.raw`
# SYNTAX | names, brackets, input and output | punctuation
The symbols that are not functions.

## ← || assignment, specification, gets
NAME←B :: gives the name the value B, which can be used further along the line
NAME[I]←B :: changes some of its items
» 1+X←10 20 30
11 21 31
» X[2]←0
» X
10 0 30

## → || goto, go to, loop, label
→N :: goes to line N of the function. If there is no such line, as with 0, the function ends.
→TEST/N :: goes there if TEST is 1: a branch to an empty vector does nothing
→ :: alone, gives up the latest suspended function and all that called it
At the keyboard, →N resumes a suspended function.
» ∇COUNT N
[1]   » AGAIN:N
[2]   » →(0<N←N-1)/AGAIN∇
» COUNT 2
2
1

## [ || ], [], brackets, indexing, subscript
A[I] :: the items of A at the indices I, in the shape of I
A[I;J] :: rows I and columns J. An index that is left out means all.
f[K] :: after one of , ⌽ ⊖ / ⌿ \ ⍀ ⍋ ⍒ it names the axis to work along
» 'ABCDE'[4 1 2]
DAB
» (2 3⍴⍳6)[2;]
4 5 6

## ( || ), (), parenthesis
What is in parentheses is worked out first. At the start of a line, ) begins a system command.
» (2×3)+4
10

## ; || mixed output, local
It separates indices, and the local names in a function's header. Elsewhere it prints values side by side.
» 'THE SUM IS ';+/⍳10
THE SUM IS 55

## :
NAME: at the start of a line of a function is a label: a local constant that holds the number of the line.
» ∇WHERE
[1]   » HERE:HERE∇
» WHERE
1

## ⋄ || statement separator
It separates statements on a line. They run from left to right.
» X←3 ⋄ X×X
9

## ⍝ | comment | lamp
The rest of the line is for people to read. In APLSF, text that ends with ⍝ prints without it, and stays on its line.
» 2+2 ⍝ AS EXPECTED
4

## ' | quotes | '', text, string, characters
Text between quotes is a vector of characters, or a scalar if there is just one. Two quotes stand for one. A quote that is left open goes on to the next line.
» ⍴⎕←'IT''S'
IT'S
4

## ¯ || high minus, numbers
It is part of a number, where - is a function of everything to its right. E in a number means times ten to the power.
» ¯1 2 3E¯2
¯1 2 0.03
» -1 2
¯1 ¯2

## ⍬ || empty
The empty vector of numbers, as in later APLs. It is the same as ⍳0.
» ⍴⍬
0

## ⎕ || input, output, print, box
⎕←B :: prints B, even from the middle of a line
⎕ :: asks for an expression, and gives its value. → in reply escapes.
A name that begins with ⎕ is the system's: see )HELP VARIABLES and )HELP FUNCTIONS.
» 2×⎕
⎕:
» 3+4
14

## ⍞ || character input, bare output, prompt
⍞ :: gives the next line that is typed, as text. To escape, type .OU, or O, U and T struck over one another.
⍞←B :: prints B and stays on the line. What ⍞ then gives begins with a blank for each character of B.
» ⍞←'WORD? ' ⋄ ⌽⍞
WORD? » STAR
RATS

## ⍔ || unedited input
⍔ :: like ⍞, but just as it was typed: mnemonics and overstrikes are not made into symbols
» ⍞←'? ' ⋄ ⌽⍔
? » .RO
OR.

## ∇ || define, definition, header
It opens and closes the definition of a function. The header shows how the function is used, and lists its local names: see )HELP EDITOR.
∇F :: no arguments and no result
∇Z←F B :: one argument, and the result Z
∇Z←A F B;T :: two arguments, and the local name T
» ∇Z←A HYP B
[1]   » Z←((A*2)+B*2)*0.5
[2]   » ∇
» 3 HYP 4
5

## ⍫ || locked function
In place of either ∇, it locks the function for good. A locked function cannot be shown, edited, traced or suspended, so keep a copy.
» ⍫Z←SECRET
[1]   » Z←42⍫
» ⍴⎕CR 'SECRET'
0 0

## ∆ | delta, names | ⍙, _, name, underscore
A name begins with a letter, ∆ or ⍙, and goes on with those, digits and _. Small letters are taken as capitals. The underscored letters are a second alphabet.
» ∆X_2←5
» ∆x_2
5

## T∆ | trace
T∆F←LINES :: prints the value of each of those lines of F as it runs. T∆F←⍳0 ends that.
» ∇Z←F X
[1]   » Z←X+1
[2]   » Z←Z×2∇
» T∆F←1
» F 3
F[1] 4
8

## S∆ | stop | breakpoint
S∆F←LINES :: suspends F before each of those lines. S∆F←⍳0 ends that.
» ∇Z←F X
[1]   » Z←X+1∇
» S∆F←1
» F 3
F[1]
» →1
4
`;

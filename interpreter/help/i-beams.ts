// Help on the I-beams.

export const I_BEAMS = String.raw`
# IBEAMS | I-beams | ⌶, I-beam, ibeam
⌶N tells a fact about the system, as APL did before it had system variables. Times are in sixtieths of a second. For ⌶ with a name, see )HELP MULTICS.

## 5⌶ | wait, in APL360
5⌶N waits for N 300ths of a second. It has no result.
» )DIALECT APL360
WAS APLSF
» 5⌶30

## 6⌶ | change a setting, in APL360
6⌶CODE,VALUE sets the origin (code 0), random link (1), digits (2), width (3) or fuzz (4), and gives the old value. The fuzz is a mask of the low bits that comparison ignores: 1023 is a ⎕CT of 1E¯13.
» )DIALECT APL360
WAS APLSF
» 6⌶0 0
1
» ⍳3
0  1  2

## ⌶17 | symbol table
The size of the table of names, which grows as needed, and how many are in use.
» A←B←0
» ⌶17
16 2

## ⌶18 | state of the workspace
Always 0, for intact: a damaged workspace is never loaded.
» ⌶18
0

## ⌶19 | typing time
How long the keyboard has been unlocked in this session.
» 0≤⌶19
1

## ⌶20 | time of day
The time since midnight.
» 24 60 60 60⊤⌶20
12 0 0 0

## ⌶21 | processor time
The processor time used in this session.
» T←⌶21
» SECONDS←((⌶21)-T)÷60

## ⌶22 | room left
What the workspace can still hold: in words of four bytes, or in APL360 in bytes.
» 1000<⌶22
1

## ⌶23 | port or users
Your port; in APL360, how many users are signed on.
» ⌶23
1

## ⌶24 | sign-on time
The time of day at which you signed on.
» 24 60 60 60⊤⌶24
12 0 0 0

## ⌶25 | today
The date as one number, with two digits each for the month, the day and the year.
» 100 100 100⊤⌶25
7 12 79

## ⌶26 | current line
The line that the latest function has reached, or 0.
» ∇F
[1]   » ⌶26∇
» F
1

## ⌶27 | all current lines
The same as ⎕LC.
» ⍴⌶27
0

## ⌶28 | character set
0 if output has APL characters, and 1 if it has mnemonics. In APL360, 1 for a 2741 and 4 for any other terminal.
» ⌶28
0

## ⌶29 | account number
Your project and programmer numbers; in APL360, your account number.
» ⌶29
0 1001

## ⌶30 | clear the state indicator
Gives up every function that is active or suspended. It has no result.
» ⌶30

## ⌶31 | statements run
How many statements have been run in this session.
» 0<⌶31
1

## ⌶32 | operations done
How many operations have been done in this session.
» 0≤⌶32
1

## ⌶33 | kilo-core-seconds
Always 0: memory is not charged for.
» ⌶33
0
`;

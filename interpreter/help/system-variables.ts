// Help on the system variables.

export const SYSTEM_VARIABLES = String.raw`
# VARIABLES | system variables | system names
Those that you can set are saved with the workspace, but for ⎕GAG, and can be made local in a function's header. Assigning to any of the others does nothing.

## ⎕AI | account information
Your account number, and then this session's processor time, connect time and typing time, in milliseconds.
» 1↑⎕AI
1001

## ⎕ALPHA | alphabet | letters
∆ and the capital letters.
» ⎕ALPHA
∆ABCDEFGHIJKLMNOPQRSTUVWXYZ

## ⎕ALPHAU | underscored alphabet
⍙ and the underscored letters.
» ⍴⎕ALPHAU
27

## ⎕ASCII | ASCII characters
The 128 characters of ASCII, in order. Where APL has a character of the same look, such as A, the two are not equal.
» ⎕ASCII[98 99 100]
abc

## ⎕AUS | automatic save | autosave
While it is 1, the workspace is saved each time that you close a definition or ⎕ asks for input. The copy has the extension TMP, and goes at the next )SAVE or when you sign off.
» ⎕AUS
0

## ⎕AV | atomic vector
APLSF's 512 characters, in the order in which they sort. Text can also hold any other character of Unicode.
» ⎕AV⍳'0A'
305 354

## ⎕CT | comparison tolerance | fuzz, tolerance
Two numbers are equal if they differ by no more than this part of the larger. It is from 0 to 1E¯8, and at first 1E¯13.
» 1=1+1E¯14
1
» ⎕CT←0
» 1=1+1E¯14
0

## ⎕CTRL | control characters | new line
The first 32 characters of ASCII. ⎕CTRL[14 11], a return and a line feed, starts a new line.
» 'ONE',⎕CTRL[14 11],'TWO'
ONE
TWO

## ⎕ERROR | last error
The latest error report, as text with new lines in it.
» ÷0
15 DOMAIN ERROR
      ÷0
      ∧
» 15↑⎕ERROR
15 DOMAIN ERROR

## ⎕GAG | accept messages
1 while you accept messages from other users, and 0 to refuse them. The operator's always come through.
» ⎕GAG←0

## ⎕IO | index origin | origin
Where counting starts, 1 or 0, for indices, axes and ⍳ ? ⍋ ⍒ ⍉.
» ⎕IO←0
» ⍳3
0 1 2

## ⎕LC | line counter
The line that each active function has reached, the latest first. →⎕LC resumes a suspended function.
» ∇F
[1]   » ⎕LC∇
» F
1

## ⎕LX | latent expression
Text that is run when the workspace is loaded.
» ⎕LX←'''GOOD MORNING'''
» )SAVE HELLO
12:00:00 12-JUL-79 1 PGS
» )LOAD HELLO
SAVED 12:00:00 12-JUL-79 1P
GOOD MORNING

## ⎕NUM | the ten digits
The characters 0 to 9.
» 'R2D2'∊⎕NUM
0 1 0 1

## ⎕PP | print precision | precision
How many significant digits are shown, from 1 to 18. It does not affect the arithmetic.
» ⎕PP←3
» ○1
3.14

## ⎕PW | page width | print width
Output longer than this, from 30 to 390, is folded.
» ⎕PW←30
» ⍳16
1 2 3 4 5 6 7 8 9 10 11 12 13
      14 15 16

## ⎕RL | random link | seed
The state of the random numbers. Set it back to get the same ones again.
» ⎕RL←7 ⋄ ?100 100
43 7
» ⎕RL←7 ⋄ ?100 100
43 7

## ⎕SF | prompt for quad
What ⎕ prints when it asks for input.
» ⎕SF←'HOW MANY? '
» ⍳⎕
HOW MANY? » 3
1 2 3

## ⎕TIMELIMIT | time limit for input
How many milliseconds ⍞ and ⍔ wait before they give what has been typed so far. 0 is no limit, and ¯1 takes only what was typed ahead.
» ⎕TIMELIMIT←5000

## ⎕TIMEOUT | whether input timed out
1 if the last ⍞ or ⍔ ran out of time, and otherwise 0.
» ⎕TIMEOUT
0

## ⎕TRAP | error trap | catch
Text that is run in a function in place of an error report. If it branches, the function goes on from there; if not, the error is reported as usual. ATTN cannot be trapped.
» ∇Z←INVERSE X;⎕TRAP
[1]   » ⎕TRAP←'→Z←0'
[2]   » Z←÷X∇
» (INVERSE 4),INVERSE 0
0.25 0

## ⎕TS | time stamp | date, clock
The year, month, day, hour, minute, second and millisecond.
» ⎕TS
1979 7 12 12 0 0 0

## ⎕TT | terminal type
0 for a TTY, 2 for an LA36 or a Tektronix, 3 for KEY, 4 for BIT, 6 for UTF8, and 10 for a 2741.
» ⎕TT
6

## ⎕UL | port number | user line
The number of your port, which others use to send you messages.
» ⎕UL
1

## ⎕WA | workspace available | memory
How many more bytes the workspace can hold.
» ⎕WA>1E6
1
`;

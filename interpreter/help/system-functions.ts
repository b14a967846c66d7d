// Help on the system functions.

export const SYSTEM_FUNCTIONS = String.raw`
# FUNCTIONS | system functions
They let a program do what you would do with commands and the editor. Those for files are under )HELP FILES, and your own functions under )HELP EDITOR.

## ⎕BREAK | suspend
⎕BREAK B :: prints B, and suspends the function. →⎕LC+1 goes on.
» ∇F
[1]   » ⎕BREAK 'LOOK AROUND'
[2]   » 'DONE'∇
» F
LOOK AROUND
» →⎕LC+1
DONE

## ⎕CR | canonical representation
⎕CR NAME :: the function as a character matrix, with its header first. It is empty if the function is locked, or there is none.
» ∇Z←TWICE X
[1]   » Z←X+X∇
» ⎕CR 'TWICE'
Z←TWICE X
Z←X+X

## ⎕DL | delay | wait, sleep
⎕DL B :: waits B seconds, and gives how long it really was. ATTN ends the wait.
» ⌊⎕DL 2
2

## ⎕EX | expunge
⎕EX NAMES :: erases the name, or each row of a matrix of names, and gives 1 for each that is now free. It erases a local name before a global one.
» X←5
» ⎕EX 'X'
1

## ⎕FI | numbers from text | fix input
⎕FI TEXT :: a number for each word of the text, or 0 where it is no number. Unlike ⍎, it runs nothing. See ⎕VI.
» ⎕FI '12 OR ¯3.5'
12 0 ¯3.5

## ⎕FX | fix a function
⎕FX M :: defines the function whose lines are the rows of M, and gives its name. If it cannot, it gives the index of the row at fault.
» ⎕FX 2 6⍴'Z←SQ XZ←X×X '
SQ
» SQ 9
81

## ⎕NC | name class
⎕NC NAMES :: for the name, or each row of a matrix: 0 if it is free, 1 a label, 2 a variable, 3 a function, and 4 a group or no name at all
» X←5
» ⎕NC 2 1⍴'XY'
2 0

## ⎕NL | name list
⎕NL CLASSES :: a matrix of the names in use as labels (1), variables (2) or functions (3)
A ⎕NL CLASSES :: only those that begin with one of the letters A
» ONE←TWO←THREE←0
» 'T' ⎕NL 2
THREE
TWO

## ⎕QCO | quiet copy
⎕QCO TEXT :: does )COPY TEXT, without the SAVED message
» ⎕QCO '1 ADVANCEDEX GCD'
» 12 GCD 18
6

## ⎕QLD | quiet load
⎕QLD TEXT :: does )LOAD TEXT, without the SAVED message
» ⎕QLD '1 TUTORIAL'
New to APL? Type START and press RETURN.

## ⎕QPC | quiet protected copy
⎕QPC TEXT :: does )PCOPY TEXT, without the SAVED message
» GCD←0
» ⎕QPC '1 ADVANCEDEX GCD'
NOT COPIED: GCD

## ⎕SIGNAL | signal an error | raise, throw
⎕SIGNAL N :: ends the function, with error N in the line that called it. If N is empty, nothing happens.
A ⎕SIGNAL N :: the same, in the words A. The numbers from 500 to 999 are for your own errors.
» ∇CHECK X
[1]   » 'TOO BIG' ⎕SIGNAL (X>9)/501∇
» CHECK 10
501 TOO BIG
      CHECK 10
      ∧

## ⎕UCS | Unicode | code point
⎕UCS B :: the Unicode number of each character, or the character for each number
» ⎕UCS 'AB'
65 66
» ⎕UCS 9076
⍴

## ⎕VI | validate input
⎕VI TEXT :: 1 for each word of the text that is a number, and 0 for any other
» T←'12 OR ¯3.5'
» (⎕VI T)/⎕FI T
12 ¯3.5

# MULTICS | the functions of Multics APL | segments
These come from the 1970 proposal for an APL on Multics, and work in every dialect. A segment is an ASCII file. See also )HELP EDM.

## ⌶APL | run a separate APL
⌶APL TEXT :: types the lines of the text at a clear workspace, and gives what was printed. Your own workspace is not touched.
» X←1
» ⌽⌶APL 'X←123 ⋄ X'
321
» X
1

## ⌶E | monitor command
⌶E TEXT :: passes a line to the monitor, and gives what it printed
» ⌶E 'DAYTIME'
12-JUL-79 12:00:00

## ⌶EDIT | choose the editor
⌶EDIT TEXT :: chooses the editor, APL or MULTICS, and gives the one that was in use
» ⌶EDIT 'MULTICS'
APL

## ⌶Q | quit one level
⌶Q :: ends the innermost ⌶APL. Outside any, it goes to the monitor.
» ⌶APL '1 ⋄ ⌶Q ⋄ 2'
1

## ⌶QQ | quit all levels
⌶QQ :: ends every ⌶APL, and goes to the monitor
» ⌶QQ
MONITOR:
@» CONTINUE
APLSF:

## ⌶RSEG | read a segment
⌶RSEG NAME :: the whole of the segment, as text
A ⌶RSEG NAME :: the lines whose numbers are A
» 'NOTE' ⌶WSEG 'BUY MILK'
» 3↑⌶RSEG 'NOTE'
BUY

## ⌶WSEG | write a segment
NAME ⌶WSEG TEXT :: makes or replaces the segment. Letters from REWA after the name say what you may then do: read, execute, write, append.
» 'NOTE' ⌶WSEG 'BUY MILK'
» )LIB NOTE.*
DSK:
NOTE.AAS
`;

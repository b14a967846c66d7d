// The topics that explain a subject, rather than list symbols.

export const BASICS = String.raw`
# BASICS | the language in brief | APL, introduction, start, arrays
Type an expression, and APL prints its value. Every value is an array of numbers or of characters: a single scalar, a vector, a matrix, or one with more axes.
No function binds more tightly than another. Each takes as its right argument everything to its right, so a line is worked out from right to left, but for parentheses.
Numbers have about 16 digits, and reach 1E308. A line can have 10,000 characters. Outside quotes, small letters and look-alike symbols are taken for APL's own.
» 2×3+4
14
» PRICES←4 10 7 3
» (+/PRICES)÷⍴PRICES
6
`;

export const PROGRAMMING = String.raw`
# EDITOR | defining and editing functions | editing, programs
∇ and a header begin a new function, and ∇NAME opens an old one. The prompt is then a line number. Type the line, or one of these:
[⎕] :: shows the function; [⎕3] from line 3 on, and [3⎕] that line alone
[3] TEXT :: replaces line 3. Line 0 is the header.
[2.5] TEXT :: puts a line between 2 and 3
[∆3] :: deletes line 3
[3⎕8] :: shows line 3, and waits under column 8 for marks: / deletes the character above it, and a digit opens that many blanks, or a letter five for A, ten for B and so on. Then you fill them in.
∇ :: closes the function, and numbers its lines afresh
They combine, so ∇F[⎕]∇ just shows F. A whole header for a function that exists starts it again, and the old one stays until you close the new. Outside a definition, [1⎕8] edits the last line that you typed.
» ∇Z←MEAN X
[1]   » Z←+/X
[2]   » ∇
» ∇MEAN[2] Z←Z÷⍴X∇
» ∇MEAN[⎕]∇
    ∇ Z←MEAN X
[1]   Z←+/X
[2]   Z←Z÷⍴X
    ∇

# EDM | the Multics editor
After )EDIT MULTICS, ∇ opens a function in edm. In INPUT mode, each line is added to the function. In EDIT mode, each is a request about the current line. A period alone changes mode, and ∇ closes.
T, B :: go to the top; go to the bottom, and add lines
N 2, - 2 :: go down or up two lines
L text, F text :: go to the next line that has the text, or begins with it
P 2, D 2 :: print or delete two lines
I text, R text :: insert a line, or replace this one
C /old/new/ :: change the text in this line; so does S
= :: tell the number of this line
MOVE 3 2 :: bring two lines here, from line 3 on
, :: add a comment to each line in turn
K, V :: stop and start the printing of lines
W name, MERGE name :: write the function to a segment; insert a segment
UPDELETE, UPWRITE name :: delete the lines above, or move them to a segment
E line :: pass a line to the monitor
» )EDIT MULTICS
WAS APL
» ∇Z←NEXT X
INPUT
» Z←X-1
» .
EDIT
» C /-/+/
Z←X+1
» ∇

# DEBUGGING | when a function stops | debug, suspended, state indicator, ATTN, interrupt
An error suspends a function where it is, with its local names in sight. You can look at them, change them, edit the function, and go on. ATTN (Ctrl-C) suspends it at the end of a line, and a second ATTN at once.
)SI :: lists the active functions, with a star for each that is suspended
→⎕LC :: tries the line again; →3 goes on from line 3
→ :: gives up the latest suspension. Do this when you have finished, or its local names will go on hiding your global ones.
T∆F←2 3 :: traces those lines of F
S∆F←2 3 :: stops before them
To deal with errors in a program, see ⎕TRAP and ⎕SIGNAL.
» ∇Z←SHARE N
[1]   » Z←100÷N∇
» SHARE 0
15 DOMAIN ERROR
SHARE[1] Z←100÷N
              ∧
» N←4
» →⎕LC
25

# ERRORS | what the error reports mean | error
A report names the error, shows the line, and marks where APL had got to. The workspace is as it was at that point. APL360 leaves out the numbers.
0 IMPROPER LIBRARY REFERENCE :: that library or workspace is not yours to change or list
1 WS NOT FOUND :: )LIB lists the names that there are
3 WS FULL :: no room for the result, or a recursion with no end. Clear )SI, and erase what you can.
5 DEFN ERROR :: a bad header or request, a name that is taken, or a function that is locked or waiting for another
6 LABEL ERROR :: a label is used twice
7 SYNTAX ERROR :: an argument is missing, or there is no function between two values
8 INDEX ERROR :: there is no such item or axis
9 RANK ERROR :: an argument has the wrong number of axes
10 LENGTH ERROR :: the shapes of the arguments do not match
11 VALUE ERROR :: a name has no value, or a function gave no result
13 POSSIBLE SI DAMAGE :: an active function was changed, and may not be able to go on
14 DEPTH ERROR :: things are nested too deeply
15 DOMAIN ERROR :: the function has no answer for that argument, as with ÷0 or 1+'A'
16 UNBALANCED DELIMITER :: a quote or a definition is not closed
18 ATTENTION SIGNALED :: you pressed ATTN
21 INCORRECT COMMAND :: there is no such command: see )HELP COMMANDS
22 INCORRECT PARAMETER :: the command cannot take that
23 WS LOCKED :: the password is wrong or missing
25 EXECUTE ERROR :: text that ⍎ ran had the error shown above it
31 PROTECTION FAILURE :: the owner does not allow it
32 FILE BEING MODIFIED :: another user has the file
41 NO ROOM :: your quota is used up: )DROP something
60 WS NOT SAVED :: the workspace has no name, or another has the one that you gave: see )HELP )SAVE
63 CHARACTER ERROR :: a character, or an overstrike, is none of APL's
64 CHANNEL NOT ASSIGNED :: ⎕ASS comes first
» 1 2+1 2 3
10 LENGTH ERROR
      1 2+1 2 3
         ∧
`;

export const SURROUNDINGS = String.raw`
# LIBRARIES | saving and sharing your work | library, workspace, workspaces, protection
Your variables and functions are in the active workspace. )SAVE stores a copy in your library, whose number is that of your account. If the line drops, the workspace is saved as CONTINUE, and comes back at your next sign-on. An older CONTINUE that held other work is kept as CONTINUE1, and so on. If your number is still in use, )RESUME takes that session over.
Libraries 1 to 999 are public. Library 1 comes with the system, and anyone can save a new name in the others. A workspace can be named in IBM's way or in DEC's:
NAME :: in your own library
1002 NAME, NAME[1002] :: in that of account 1002
259 NAME, LIB259:NAME :: in public library 259
NAME:KEY, NAME -KEY :: with a password
NAME<077> :: with a protection
The three digits of a protection are for you, your project and everyone else: 0 allows anything, 1 renaming, 2 writing, 3 updating, 4 appending, 5 reading, 6 only running, and 7 nothing. A workspace starts as <055>, so others who know its name can load it. A file starts as <077>.
» )LIB 1
LIB1:
ADVANCEDEX
APLCOURSE
MAILBOX
NEWS
PLOTFORMAT
TUTORIAL
TYPEDRILL
WSFNS

# DIALECTS | APLSF, TOPS20, APL360 and GENERAL | APLSF, TOPS20, APL360, APL\360
A dialect settles the points on which the manuals disagree. Everything else works in all of them. It is saved with the workspace, and )DIALECT changes it.
APLSF :: DEC's APL of 1979: numbered errors, and one blank between numbers
TOPS20 :: APLSF as DEC's own program ran it, with its reports, listings, columns, errors and quirks
APL360 :: IBM's of 1969: two blanks between numbers, residues that are never negative, and its own random numbers, I-beams and replies
GENERAL :: Brown's of 1971, in which an item of an array can be an array
» ¯3|1 2
¯2 ¯1
» )DIALECT APL360
WAS APLSF
» ¯3|1 2
1  2

# TERMINAL | typing APL | terminals, keyboard, typing, TTY, UTF8, mnemonics
)KEYS draws the chart for your terminal, and )TERMINAL changes its kind.
UTF8 :: type a backquote and then a key: with R it is ⍴, and with I it is ⍳. You can also paste symbols.
TTY :: symbols are spelled in ASCII, such as .RO and .IO
2741, KEY, BIT :: APL keyboards. For an overstrike, type one part, a backspace, and the other.
On UTF8 and TTY, the arrows edit the line and recall earlier ones, and Tab finishes a name. Ctrl-C is ATTN everywhere.
`;

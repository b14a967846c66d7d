⍝ TUTORIAL: ten minutes of APL, for someone who has never seen it.
⍝ Lesson N is the variable LESSONN. Its first line is an answer, which
⍝ is not shown; any line that has the same value will do as well.
⍝ The pupil's lines run inside these functions, so the local names
⍝ that are in sight then begin with ∆, to keep out of the way.

⎕LX←'''New to APL? Type START and press RETURN.'''

DESCRIBE←'TUTORIAL is a first look at APL, in about ten minutes. You type real
APL from the first line, and mistakes do no harm.

  START       begins, or goes on from where you stopped
  LESSON 5    goes to the fifth lesson

In a lesson, type any APL you like, or one of these words:

  HINT   shows an answer          NEXT   skips the lesson
  AGAIN  repeats the lesson       BACK   goes to the one before
  STOP   leaves the tutorial'

∆PLACE←1 ⋄ ∆LESSONS←13

∇START
TUTORIAL
∇

∇LESSON ∆N
→((1=⍴,∆N)∧∧/,∆N∊1+(⍳∆LESSONS)-⎕IO)/∆GO
'The lessons are numbered from 1 to ',(⍕∆LESSONS),'.' ⋄ →0
∆GO:∆PLACE←''⍴∆N
TUTORIAL
∇

∇TUTORIAL;⎕IO;∆TEXT;∆ANSWER;∆WANTED;∆LINE;∆GOT;∆TRIES
⎕IO←1
SHUFFLE
∆SHOW:→(∆PLACE>∆LESSONS)/∆END
∆TEXT←⍎'LESSON',⍕∆PLACE ⋄ ∆TRIES←0
∆WANTED←VALUEOF ∆ANSWER←FIRSTLINE ∆TEXT
NEWLINE,'-- ',(⍕∆PLACE),' of ',(⍕∆LESSONS),' --'
OTHERLINES ∆TEXT
KEYSFOR ∆ANSWER
''
∆ASK:→(0=⍴∆LINE←ASK '      ')/∆ASK
→((∆LINE IS 'STOP'),(∆LINE IS 'QUIT'),∆LINE IS 'EXIT')/∆STOP
→((∆LINE IS 'HINT'),∆LINE IS 'HELP')/∆HINT
→((∆LINE IS 'NEXT'),∆LINE IS 'SKIP')/∆NEXT
→((∆LINE IS 'AGAIN'),∆LINE IS 'START')/∆SHOW
→(∆LINE IS 'BACK')/∆BACK
→((1↑∆LINE)∊'∇⍫→')/∆LATER
→(FAILED ∆GOT←VALUEOF ∆LINE)/∆OOPS
→((')'=1↑∆LINE)∧0=⍴,∆GOT)/∆ASK
→(ASSIGNS ∆LINE)/∆CHECK
∆GOT
→(')'=1↑∆LINE)/∆ASK
∆CHECK:→((∆GOT MATCHES ∆WANTED),∆LINE SPELLS ∆ANSWER)/∆RIGHT
→(1≠3|∆TRIES←∆TRIES+1)/∆ASK
'(Explore all you like. HINT shows an answer, and NEXT moves on.)'
→∆ASK
∆OOPS:'(No harm done. The mark shows where APL gave up. Try HINT.)'
→∆ASK
∆LATER:'(That has to wait until you STOP the tutorial.)' ⋄ →∆ASK
∆HINT:'Try this:  ',∆ANSWER ⋄ →∆ASK
∆BACK:∆PLACE←1⌈∆PLACE-1 ⋄ →∆SHOW
∆RIGHT:TRIM (4 9⍴'Right.   Good.    Just so. Exactly. ')[1+4|∆PLACE-1;]
∆NEXT:∆PLACE←∆PLACE+1 ⋄ →∆SHOW
∆STOP:'You are back in APL itself. START goes on from here.' ⋄ →0
∆END:∆PLACE←1
NEWLINE,FAREWELL
KEYSFOR '∇'
∇

∇∆Z←VALUEOF ∆LINE;⎕IO;⎕TRAP
⍝ An error in any function that the line calls is handed back to ∊.
⎕IO←1 ⋄ ⎕TRAP←'⎕SIGNAL 15'
∆Z←∊∆LINE
∇

∇KEYSFOR TEXT;⎕IO;KEYS
⍝ Only a UTF8 terminal needs telling. A TTY prints each character as
⍝ it is typed, and an APL terminal has them on its keys.
⎕IO←1
KEYS←(KEYBOARD[;1]∊TEXT)⌿KEYBOARD
→((⎕TT≠6)∨0∊⍴KEYS)/0
KEYS←KEYS[;1],((1↑⍴KEYS),5)⍴' is ',⎕ASCII[97]
KEYS←KEYS,((KEYBOARD[;1]∊TEXT)/KEYBOARD[;2]),((1↑⍴KEYS),3)⍴' '
'(With the backquote key:  ',(¯3↓,KEYS),')'
∇

KEYBOARD←8 2⍴'×-÷=←[⍳i⍴r⌽%∘j∇g'

∇Z←FAILED RESULT
⍝ After an error, ∊ gives a matrix with no rows.
Z←(2=⍴⍴RESULT)∧0=1↑⍴RESULT
∇

∇Z←ASSIGNS LINE
⍝ Whether a line begins by naming its result, which APL does not show.
LINE←CAPITALS LINE
Z←(∧\LINE∊⎕ALPHA,⎕NUM,' ')∨∨\LINE='['
Z←∨/(LINE='←')∧¯1↓0,Z∧~∨\LINE∊'''←'
∇

∇Z←A SPELLS B
Z←((A≠' ')/A) IS (B≠' ')/B
∇

PRICES←4 10 7 3

LESSON1←'2+2
Welcome. APL is a language that answers back: you type a line, and it
prints the result. Whenever you like, type HINT for an answer, NEXT to
skip ahead, or STOP to leave.

Start small. Type this, and press RETURN:

      2+2'

LESSON2←'6×7
APL has symbols of its own, and × is times. )KEYS shows where they all
are. Ask for six times seven:

      6×7'

LESSON3←'1 2 3 4×10
Numbers with blanks between them make a list. Whatever works on one
number works on a whole list at once, with no loop:

      1 2 3 4×10'

LESSON4←'(2×3)+4
There is one rule of order: APL works from right to left. So 2×3+4 is
14, because 3+4 comes first. Try it.

Then add parentheses, to make the same line give 10.'

LESSON5←'PRICES←4 10 7 3
The arrow gives a name to a value. It prints nothing, but afterwards
the name stands for the whole list:

      PRICES←4 10 7 3'

LESSON6←'+/PRICES
A slash puts a function between all the items of a list, so +/1 2 3
means 1+2+3.

What do your PRICES add up to?'

LESSON7←'+/⍳100
⍳ counts: ⍳5 is 1 2 3 4 5. Try it with a bigger number.

The story goes that Gauss, as a schoolboy, astonished his teacher by
adding up the numbers from 1 to 100 in moments. Beat him.'

LESSON8←'(+/PRICES)÷⍴PRICES
⍴ tells how many items a list has, and ÷ divides. So the average is
the sum, divided by how many:

      (+/PRICES)÷⍴PRICES'

LESSON9←'+/PRICES>5
A question gives 1 for yes and 0 for no. Try PRICES>5 and see.

Those answers are ordinary numbers, which you can add up. Make APL
count how many of the PRICES are more than 5.'

LESSON10←'⌽''STRESSED''
Text between quotes is a list too, of letters. ⌽ turns any list
around. Here is the cure for a hard day:

      ⌽''STRESSED'''

LESSON11←'?6 6 6 6 6
?6 rolls a die. It works on a list, like everything else, so roll
five at once:

      ?6 6 6 6 6'

LESSON12←'(⍳9)∘.×⍳9
∘.× multiplies every item on its left by every item on its right.
This is the table that took you a year at school:

      (⍳9)∘.×⍳9'

LESSON13←''' *''[1+PRICES∘.>0,⍳9]
∘. makes a table with any function, and brackets pick items from a
list. Here a table of noes and yeses picks blanks and stars, and your
PRICES become a bar chart:

      '' *''[1+PRICES∘.>0,⍳9]'

FAREWELL←'That is the heart of APL: whole lists at once, a symbol for each idea.
You are now in APL itself. To teach it a word of your own, type these
three lines, and then AVERAGE PRICES:

      ∇Z←AVERAGE X
      Z←(+/X)÷⍴X
      ∇

)HELP explains every symbol, )LOAD 1 APLCOURSE sets you exercises,
and )OFF signs you off.'

⍝ TYPEDRILL: typing practice against the clock.

⎕LX←'''Typing practice, against the clock. Type TYPEDRILL to begin.'''

DESCRIBE←'TYPEDRILL shows you a line, times you as you copy it, and marks your
first mistake. It is a good way to learn where the APL characters are.
Type TYPEDRILL to begin. It takes these commands, at any time:

  DRILL   sets lines for you to copy, one after another
  ENTER   takes lines of your own to drill on, in place of the usual
  STAT    tells your speed and accuracy so far
  STOP    ends

Capitals and small letters count as the same. )KEYS draws the keyboard.'

LINES←'PACK MY BOX WITH FIVE DOZEN LIQUOR JUGS
THE FIVE BOXING WIZARDS JUMP QUICKLY
MEAN←(+/X)÷⍴X
SORTED←V[⍋V]
(⍳9)∘.×⍳9
→(N≤0)/DONE
(2=+⌿0=(⍳N)∘.|⍳N)/⍳N
RANGE←(⌈/X)-⌊/X
∧/TEXT=⌽TEXT
24 60 60⊤¯1+24 60 60⊥T
(~V∊0 1)/V←1↓5↑V
⎕←⍉2 3⍴○?6⍴9'

∇TYPEDRILL;⎕IO;TOTALS;QUEUE;TARGET;REPLY;BEGAN;COMMAND
⍝ TOTALS has lines, perfect lines, characters, errors and seconds.
⎕IO←1 ⋄ TOTALS←5⍴0 ⋄ QUEUE←⍳0
SHUFFLE
MENU:REPLY←ASK 'DRILL, ENTER, STAT or STOP: '
→(COMMANDIN REPLY)/DRILL,ENTER,STAT,STOP
→MENU
⍝ Every line has its turn before any comes again.
DRILL:→(0≠⍴QUEUE)/SET
QUEUE←(COUNT LINES)?COUNT LINES
SET:TARGET←QUEUE[1] LINEOF LINES ⋄ QUEUE←1↓QUEUE
NEWLINE,TARGET
BEGAN←⎕AI[3]
→(0=⍴REPLY←ASK '')/MENU
→(∨/COMMAND←COMMANDIN REPLY)/OBEY
TOTALS←TOTALS+REPLY MARK (⎕AI[3]-BEGAN)÷1000
→DRILL
OBEY:→COMMAND/DRILL,ENTER,STAT,STOP
ENTER:OWNLINES ⋄ QUEUE←⍳0 ⋄ →MENU
STAT:REPORT TOTALS ⋄ →MENU
STOP:REPORT TOTALS
∇

∇Z←COMMANDIN REPLY
Z←(4 6⍴'DRILL ENTER STAT  STOP  ')∧.=6↑CAPITALS REPLY
Z←Z∧6>⍴REPLY
∇

∇Z←REPLY MARK SECONDS;WIDTH;ERRORS
⍝ Says how REPLY compares with TARGET. Gives what to add to TOTALS.
REPLY←CAPITALS (100⌊⍴REPLY)↑REPLY
ERRORS←REPLY DISTANCE TARGET
Z←1,(ERRORS=0),(⍴TARGET),ERRORS,SECONDS
→(ERRORS=0)/PERFECT
WIDTH←(⍴REPLY)⌈⍴TARGET
TARGET
((+/∧\(WIDTH↑REPLY)=WIDTH↑TARGET)⍴' '),'∧'
(ERRORS COUNTED 'error'),', in',(1⍕SECONDS),' seconds.' ⋄ →0
PERFECT:'Perfect, in',(1⍕SECONDS),' seconds.'
∇

∇Z←A DISTANCE B;⎕IO;STEPS
⍝ The fewest characters to add, drop or change, to turn A into B, so
⍝ that one slip does not make errors of all that follow it. Z has the
⍝ distances from what has been read of A to each beginning of B.
⎕IO←0 ⋄ Z←STEPS←⍳1+⍴B
NEXT:→(0=⍴A)/DONE
Z←(Z[0]+1),(1+1↓Z)⌊(¯1↓Z)+B≠A[0]
Z←STEPS+⌊\Z-STEPS
A←1↓A
→NEXT
DONE:Z←''⍴⌽Z
∇

∇REPORT TOTALS;⎕IO;RIGHT
⎕IO←1
→(0<TOTALS[1])/SOME
'No lines typed yet.' ⋄ →0
SOME:(TOTALS[1] COUNTED 'line'),', ',(⍕TOTALS[2]),' perfect.'
⍝ By custom a word is five characters, and errors do not count.
RIGHT←0⌈TOTALS[3]-TOTALS[4]
'Speed:   ',(0⍕12×RIGHT÷1⌈TOTALS[5]),' words a minute.'
'Accuracy:',(0⍕100×RIGHT÷TOTALS[3]),' per cent.'
∇

∇OWNLINES;TEXT;LINE
'Type the lines to drill on. End with an empty line.'
TEXT←''
MORE:→(0=⍴LINE←TRIM 70↑ASK '')/DONE
TEXT←TEXT,NEWLINE,CAPITALS LINE
→MORE
DONE:→(0=⍴TEXT)/0
LINES←OTHERLINES TEXT
∇

∇Z←COUNT TEXT
Z←1++/TEXT∊1↓NEWLINE
∇

∇Z←N LINEOF TEXT
Z←((N=1++\TEXT∊1↓NEWLINE)∧~TEXT∊NEWLINE)/TEXT
∇

⍝ APLCOURSE: exercises in the primitive functions, made up at random.

⎕LX←'''Exercises in APL. Type EASYDRILL or TEACH, or DESCRIBE.'''

DESCRIBE←'APLCOURSE shows you an expression, and you work out its value.

  EASYDRILL   arithmetic and comparisons, on single numbers
  TEACH       asks which functions you want, and whether with vectors

Answer with numbers, as APL would print them. You have three tries.
In place of an answer you can type:

  PLEASE      shows the answer
  STOP        ends, with your score
  STOPSHORT   ends without it'

∇APLCOURSE
TEACH
∇

∇EASYDRILL
DRILL (SCALARS[;⎕IO]∊'+-×÷⌈⌊<≤=≥>≠')⌿SCALARS
∇

∇TEACH;⎕IO;FORMS;KNOWN;WANTED
⎕IO←1 ⋄ FORMS←SCALARS
WANTED←ASK 'With vectors as well as single numbers? (Y or N) '
→(ENDS WANTED)/0
→(~(1↑WANTED)∊'Yy')/CHOOSE
FORMS←FORMS,[1]VECTORS
CHOOSE:KNOWN←FORMS[;1]
KNOWN←((KNOWN⍳KNOWN)=⍳⍴KNOWN)/KNOWN
'Type the functions that you want, or just RETURN for all of these:'
1↓,' ',[1.5](16⌊⍴KNOWN)↑KNOWN
1↓,' ',[1.5]16↓KNOWN
→(ENDS WANTED←ASK '      ')/0
WANTED←(FORMS[;1]∊WANTED)∨0=⍴WANTED
→(∨/WANTED)↓CHOOSE
DRILL WANTED⌿FORMS
∇

∇Z←ENDS REPLY
Z←(REPLY IS 'STOP')∨REPLY IS 'STOPSHORT'
∇

∇DRILL FORMS;⎕IO;SCORE;QUESTION;VALUE;TRY;REPLY
⍝ SCORE counts those right at each try, and those that were shown.
⎕IO←1 ⋄ SCORE←4⍴0
SHUFFLE
'Give the value of each. PLEASE shows it, and STOP ends.'
NEXT:QUESTION←FILL TRIM 1↓FORMS[?''⍴⍴FORMS;]
VALUE←,⍎QUESTION ⋄ TRY←1
NEWLINE,'      ',QUESTION
AGAIN:→(0=⍴REPLY←ASK '? ')/AGAIN
→((REPLY IS 'STOPSHORT'),(REPLY IS 'STOP'),REPLY IS 'PLEASE')/0,END,TELL
→(∧/⎕VI REPLY)/CHECK
'Numbers only, such as ¯2 or 1 0 1. Or PLEASE, or STOP.' ⋄ →AGAIN
CHECK:→(VALUE MATCHES ⎕FI REPLY)/RIGHT
→(3<TRY←TRY+1)/TELL
'Not quite. Try again.' ⋄ →AGAIN
RIGHT:'Right.' ⋄ →COUNT
TELL:'It is ',⍕VALUE ⋄ TRY←4
COUNT:SCORE[TRY]←SCORE[TRY]+1 ⋄ →NEXT
END:NEWLINE,'You got ',(⍕+/3↑SCORE),' of ',(⍕+/SCORE),'.'
→(0=+/SCORE)/0
(4 0⍕4 1⍴SCORE),4 18⍴OUTCOMES
∇

OUTCOMES←' at the first try  at the second     at the third     '
OUTCOMES←OUTCOMES,' shown to you     '

∇Z←FILL FORM;⎕IO
⍝ Puts random numbers in place of the letters of a form.
⎕IO←1 ⋄ Z←''
NEXT:→(0=⍴FORM)/0
Z←Z,⍕RANDOM FORM[1]
FORM←1↓FORM
→NEXT
∇

∇Z←RANDOM KIND;⎕IO
⍝ A value of the kind that a letter stands for. Any other character
⍝ stands for itself.
⎕IO←1 ⋄ Z←KIND
→('NIBSHDVUMP'=KIND)/N,I,B,S,H,D,V,U,M,P
→0
N:Z←?9 ⋄ →0 ⍝ a digit
I:Z←¯6+?15 ⋄ →0 ⍝ an integer, perhaps negative
B:Z←¯1+?2 ⋄ →0 ⍝ true or false
S:Z←?3 ⋄ →0 ⍝ a small number
H:Z←1 2 4 5 10[?5] ⋄ →0 ⍝ a divisor that leaves a short decimal
D:Z←(¯50+?99)÷10 ⋄ →0 ⍝ a decimal
V:Z←?4⍴9 ⋄ →0 ⍝ a vector
U:Z←4?9 ⋄ →0 ⍝ a vector with no two alike
M:Z←(?4)⌽1,¯1+?3⍴2 ⋄ →0 ⍝ a mask with at least one 1
P:Z←2*?6 ⍝ a power of two
∇

∇Z←ROWS TEXT;⎕IO;STARTS;WIDTHS
⍝ A row for each word.
⎕IO←1 ⋄ TEXT←' ',TEXT
STARTS←TEXT∊' ',NEWLINE
WIDTHS←(1↓(STARTS,1)/⍳1+⍴TEXT)-1+STARTS/⍳⍴TEXT
Z←((WIDTHS>0)/WIDTHS)∘.≥⍳12
Z←(⍴Z)⍴(,Z)\(~STARTS)/TEXT
∇

⍝ Each form is the function that it teaches, and then the exercise.
SCALARS←ROWS '+I+I -I-I --I ×I×I ××I ÷I÷H ÷÷H ⌈I⌈I ⌈⌈D ⌊I⌊I ⌊⌊D
<I<I ≤S≤S =S=S ≥S≥S >I>I ≠S≠S *N*S ⍟2⍟P |N|P ||I !!S !2!N
∧B∧B ∨B∨B ⍲B⍲B ⍱B⍱B ~~B'

VECTORS←ROWS '+V+N -V-V ×S×V ÷V÷H ⌈V⌈V ⌊N⌊V <V<N =V=V >V>V *V*2 |S|V
∧M∧M ∨M∨M ~~M ⍴⍴V ⍴N⍴S,N ⍳⍳N ⍳U⍳N ,V,N ∊V∊U ↑S↑V ↑(-S)↑V ↓S↓V
↓(-S)↓V ⌽⌽V ⌽S⌽V ⍋⍋U ⍒⍒U /M/V /+/V /⌈/V /-/V \+\V ⊥2⊥M ⊥10⊥V [V[S]'

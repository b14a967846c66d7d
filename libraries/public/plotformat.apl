⍝ PLOTFORMAT: graphs and tables, made of characters.
⍝ Each function that a user calls traps its errors and signals them,
⍝ so that it fails as a primitive does, and is never left suspended.

⎕LX←'''Graphs and tables. Type DESCRIBE, or try 12 60 PLOT 1○(⍳50)÷5'''

DESCRIBE←'PLOTFORMAT draws graphs and lays out tables.

  SIZE PLOT DATA    a graph of one or more curves
  Y VS X            data for PLOT: Y against X
  A AND B           A and B side by side, as columns
  FORM DFT TABLE    numbers with a fixed number of decimals
  FORM EFT TABLE    numbers in exponent form

HOWPLOT and HOWFORMAT tell more. To bring these into your own work:

      )COPY 1 PLOTFORMAT PLOTTING FORMATTING'

HOWPLOT←'SIZE PLOT DATA

SIZE is the height in lines and the width in columns, or one number
for both. The graph may be a little smaller, to keep its scales round.
It is at least 4 by 20, and no wider than the page.

DATA is a vector, to plot against 1 2 3 and so on, or a matrix whose
first column is X and whose other columns are curves. VS and AND build
such a matrix:

      X←(⍳40)÷6
      20 60 PLOT (1○X) AND (2○X) VS X

The curves are marked ○ * ∘ ∇ ∆ ⎕ in turn. On a terminal
without APL characters they are marked O * + X H Z.

The result is a character matrix, so you can keep it, or add to it.'

HOWFORMAT←'FORM DFT TABLE    gives numbers with a fixed number of decimals
FORM EFT TABLE    gives them in exponent form

TABLE is a number, a vector or a matrix, and the result is text. FORM
is one of these:

  2                 the digits alone; the columns are as wide as needed
  10 2              a width and the digits, for every column
  4 0 10 2 12 5     a width and the digits, for each column in turn

DFT counts the digits after the point, and EFT counts all of them.
AND makes a table out of columns:

      N←⍳5
      4 0 8 3 10 5 DFT N AND (N*0.5) AND ⍟N
      4 EFT !10×N

On a terminal without APL characters, negative numbers get an ordinary
minus sign, so that the columns stay straight.'

∇Z←SIZE PLOT DATA;⎕IO;⎕TRAP;X;Y;XS;YS;CELLS;MARKS;SIDE;FOOT;LEFT
⎕IO←1 ⋄ ⎕TRAP←'''DOMAIN ERROR: SEE HOWPLOT'' ⎕SIGNAL 15'
⎕SIGNAL (~(⍴,SIZE)∊1 2)/15
SIZE←4 20⌈⌊(2⍴SIZE)⌊1000,⎕PW-17
DATA←COLUMNS DATA
→(1<¯1↑⍴DATA)/SPLIT
DATA←(⍳1↑⍴DATA),DATA
SPLIT:X←DATA[;1] ⋄ Y←0 1↓DATA
⍝ A tick for each five lines and each ten columns, or fewer.
YS←(⌊SIZE[1]÷5) TICKS ,Y ⋄ XS←(⌊SIZE[2]÷10) TICKS X
CELLS←⌊SIZE÷¯1+(⍴YS),⍴XS
SIZE←1+CELLS×¯1+(⍴YS),⍴XS
⍝ Each point becomes a place in the ravelled picture.
Y←⌊0.5+(SIZE[1]-1)×((⌈/YS)-⍉Y)÷(⌈/YS)-YS[1]
X←⌊0.5+(SIZE[2]-1)×(X-XS[1])÷(⌈/XS)-XS[1]
MARKS←(2 7⍴'○*∘∇∆⎕|O*+XHZ:')[1+⎕TT=0;]
Z←(×/SIZE)⍴' '
Z[1+(SIZE[2]×Y)+(⍴Y)⍴X]←⍉(⌽⍴Y)⍴MARKS[1+6|¯1+⍳1↑⍴Y]
⍝ The scale at the side.
LEFT←0=CELLS[1]|¯1+⍳SIZE[1]
SIDE←(LEFT⍀LABELS ⌽YS),' ',(MARKS[7],'+')[1+LEFT∘.+,0]
SIDE←(SIZE[1],-6⌈¯1↑⍴SIDE)↑SIDE
Z←SIDE,SIZE⍴Z
LEFT←(¯1↑⍴SIDE)⍴' '
Z←Z,[1]LEFT,'-+'[1+0=CELLS[2]|¯1+⍳SIZE[2]]
⍝ The scale at the foot, with each label centred under its tick.
FOOT←((⍴XS),-CELLS[2])↑LABELS XS
FOOT←(⌊CELLS[2]÷2)↓LEFT,,(⌊0.5×+/FOOT=' ')⌽FOOT
FOOT←(⌽∨\⌽FOOT≠' ')/FOOT
SIZE←(⍴Z)⌈0,⍴FOOT
Z←(SIZE↑Z),[1]SIZE[2]↑FOOT
∇

∇Z←MOST TICKS V;LOW;HIGH;STEP
⍝ Round numbers that span V, in no more than MOST steps, or two.
MOST←2⌈MOST ⋄ LOW←⌊/V ⋄ HIGH←⌈/V
⍝ Where V hardly varies, the scale has to be opened up.
STEP←(1⌈0.1×|HIGH)×(HIGH-LOW)≤1E¯10×|HIGH
LOW←LOW-STEP ⋄ HIGH←HIGH+STEP
STEP←1 2 5 10 20 50×10*⌊10⍟(HIGH-LOW)÷MOST
STEP←⌊/(MOST≥(⌈HIGH÷STEP)-⌊LOW÷STEP)/STEP
Z←STEP×(⌊LOW÷STEP)+0,⍳(⌈HIGH÷STEP)-⌊LOW÷STEP
∇

∇Z←LABELS V
⍝ A row for each tick, in exponent form if it would be too long.
Z←0 1↓(0⌈-⌊0.01+10⍟|V[2]-V[1])⍕V∘.+,0
→(9≥¯1↑⍴Z)/DONE
Z←0 1↓¯3⍕V∘.+,0
DONE:Z←MINUS Z
∇

∇Z←Y VS X;⎕TRAP
⍝ X is the first column. The extra axis tells AND to leave it first.
⎕TRAP←'''LENGTH ERROR: SEE HOWPLOT'' ⎕SIGNAL 10'
Z←X AND COLUMNS Y
Z←(1,⍴Z)⍴Z
∇

∇Z←A AND B;⎕IO;⎕TRAP;PLOTTED;ROWS
⍝ The columns of A and then those of B. One number fills a column.
⎕IO←1 ⋄ ⎕TRAP←'''LENGTH ERROR: SEE HOWPLOT'' ⎕SIGNAL 10'
PLOTTED←3=⍴⍴B
A←COLUMNS A ⋄ B←COLUMNS B
ROWS←(1↑⍴A)⌈1↑⍴B
⎕SIGNAL (~∧/((1↑⍴A),1↑⍴B)∊1,ROWS)/10
A←(ROWS,1↓⍴A)⍴A ⋄ B←(ROWS,1↓⍴B)⍴B
Z←A,B
→PLOTTED↓0
Z←B[;1],A,0 1↓B
Z←(1,⍴Z)⍴Z
∇

∇Z←COLUMNS A
⍝ As a matrix, in which a vector is one column.
Z←((⍴,A),1)⍴A
→(2>⍴⍴A)/0
Z←((×/¯1↓⍴A),¯1↑⍴A)⍴A
∇

∇Z←FORM DFT TABLE;⎕TRAP
⎕TRAP←'''DOMAIN ERROR: SEE HOWFORMAT'' ⎕SIGNAL 15'
Z←MINUS FORM⍕TABLE
∇

∇Z←FORM EFT TABLE;⎕TRAP
⍝ To ⍕, a negative number of digits means exponent form.
⎕TRAP←'''DOMAIN ERROR: SEE HOWFORMAT'' ⎕SIGNAL 15'
Z←MINUS (FORM×⌽(⍴,FORM)⍴¯1 1)⍕TABLE
∇

∇Z←MINUS TEXT
⍝ A TTY spells ¯ with three characters, which would bend the columns.
Z←,TEXT
Z[((⎕TT=0)∧Z='¯')/⍳⍴Z]←'-'
Z←(⍴TEXT)⍴Z
∇

)GROUP PLOTTING PLOT VS AND TICKS LABELS COLUMNS MINUS
)GROUP FORMATTING DFT EFT AND COLUMNS MINUS

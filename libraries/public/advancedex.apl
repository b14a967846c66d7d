⍝ ADVANCEDEX: short functions to read and to learn from.
⍝ The variable D and a function's name describes it, with an example.
⍝ Each sets its own ⎕IO, and traps its errors so as to fail in its
⍝ caller with a DOMAIN ERROR, as a primitive would.

⎕LX←'''Short functions to read and learn from. Type DESCRIBE.'''

DESCRIBE←'ADVANCEDEX has short functions to read and to learn from. Put D before
a name for a description and an example: DGCD describes GCD. To read
the function itself, type ∇GCD[⎕]∇

  AH DTH HTD           hexadecimal
  ASSOC                whether a table is associative
  BIN                  binomial coefficients
  COMB FC LFC          all pairs
  ENTER LOOKUP RESET   a list of names and numbers
  GC GCD GCV           greatest common divisors
  HILB INV INVP        Hilbert matrices, and inverses
  IN IN1               where a word occurs in a text
  PACK UNPACK          several numbers in one
  PALL PER PERM        permutations
  PO POL POLY POLYB    polynomials
  TIME                 processor time
  TRUTH                truth tables
  ZERO F               a root of the function F'

⍝ ---- Hexadecimal

DDTH←'DTH N gives a whole number as eight hexadecimal digits. A negative
one is in two''s complement, as on the System/360.
      DTH 2741
00000AB5'

∇Z←DTH N;⎕IO;⎕TRAP
⎕IO←0 ⋄ ⎕TRAP←'⎕SIGNAL 15'
Z←⍉'0123456789ABCDEF'[(8⍴16)⊤(2*32)|N]
∇

DHTD←'HTD H gives the number that up to eight hexadecimal digits stand for.
      HTD ''FFFFFFFE''
¯2'

∇Z←HTD H;⎕IO;⎕TRAP
⎕IO←0 ⋄ ⎕TRAP←'⎕SIGNAL 15'
Z←'0123456789ABCDEFabcdef'⍳,H
⎕SIGNAL ((22∊Z)∨8<⍴Z)/15
Z←16⊥Z-6×Z>15
Z←Z-(2*32)×Z≥2*31
∇

DAH←'A AH B adds two hexadecimal numbers. A carry past eight digits is lost.
      ''FF'' AH ''1''
00000100'

∇Z←A AH B;⎕TRAP
⎕TRAP←'⎕SIGNAL 15'
Z←DTH (HTD A)+HTD B
∇

⍝ ---- Tables

DASSOC←'ASSOC M tells whether a multiplication table is associative. The
elements are numbered from 1, and M[I;J] is the product of I and J.
      ASSOC 3 3⍴1 2 3 2 3 1 3 1 2
1'

∇Z←ASSOC M;⎕IO;⎕TRAP
⍝ Item [I;J;K] of M[M;] is (IJ)K, and that of M[;M] is I(JK).
⎕IO←1 ⋄ ⎕TRAP←'⎕SIGNAL 15'
Z←∧/,M[M;]=M[;M]
∇

DBIN←'BIN N gives the binomial coefficients of each order from 0 to N.
      (BIN 4)[5;]
1 4 6 4 1'

∇Z←BIN N;⎕IO;⎕TRAP
⎕IO←0 ⋄ ⎕TRAP←'⎕SIGNAL 15'
Z←⍉(⍳N+1)∘.!⍳N+1
∇

DTRUTH←'TRUTH N has a row for each way that N things can be true or false.
      ≠/TRUTH 2
0 1 1 0'

∇Z←TRUTH N;⎕IO;⎕TRAP
⍝ The rows count in binary.
⎕IO←0 ⋄ ⎕TRAP←'⎕SIGNAL 15'
Z←⍉(N⍴2)⊤⍳2*N
∇

⍝ ---- Pairs

DCOMB←'COMB N has a row for each pair of the numbers from 1 to N. It works by
recursion, where FC does the same all at once.
      10⊥⍉COMB 4
12 13 23 14 24 34'

∇Z←COMB N;⎕IO;⎕TRAP
⍝ The pairs without N, and then those with it.
⎕IO←1 ⋄ ⎕TRAP←'⎕SIGNAL 15'
Z←0 2⍴⍳N
→(N<2)/0
Z←(⍳N-1),[1.5]N
Z←(COMB N-1),[1]Z
∇

DFC←'FC N has a row for each pair of the numbers from 1 to N, in order.
      10⊥⍉FC 4
12 13 14 23 24 34'

∇Z←FC N;⎕IO;⎕TRAP
⍝ The places above the diagonal of a table, as rows and columns.
⎕IO←0 ⋄ ⎕TRAP←'⎕SIGNAL 15'
Z←1+⍉(N,N)⊤(,(⍳N)∘.<⍳N)/⍳N×N
∇

DLFC←'LFC N has a row for each pair of the first N letters.
      ,'' '',LFC 4
 AB AC AD BC BD CD'

∇Z←LFC N;⎕IO;⎕TRAP
⎕IO←1 ⋄ ⎕TRAP←'⎕SIGNAL 15'
Z←'ABCDEFGHIJKLMNOPQRSTUVWXYZ'[FC N]
∇

⍝ ---- A list of names and numbers

DRESET←'RESET empties the list that ENTER and LOOKUP use. The list is the
matrix NAMES, with the vector DATA.
      RESET ⋄ ⍴DATA
0'

∇RESET
NAMES←0 20⍴'' ⋄ DATA←⍳0
∇

RESET

DENTER←'ENTER asks for names, and a number for each, and adds them to the list.
A name that is there already gets the new number. Twenty characters of
a name count. An empty line ends.'

∇ENTER;⎕IO;NAME;NUMBER;KEPT
⎕IO←1
NEXT:⍞←'Name: '
→(∧/' '=NAME←20↑6↓⍞)/0
AGAIN:⍞←'Number: '
→(∧/' '=NUMBER←⍞)/0
→((1≠⍴⎕VI NUMBER)∨0∊⎕VI NUMBER)/AGAIN
KEPT←NAMES∨.≠NAME
NAMES←(KEPT⌿NAMES),[1]NAME
DATA←(KEPT/DATA),⎕FI NUMBER
→NEXT
∇

DLOOKUP←'LOOKUP asks for names, and shows the number that ENTER took for each.
An empty line ends.'

∇LOOKUP;NAME;FOUND
⍝ What ⍞ gives begins with a blank for each character of the prompt.
NEXT:⍞←'Name: '
→(∧/' '=NAME←20↑6↓⍞)/0
→(∨/FOUND←NAMES∧.=NAME)/SHOW
'That name is not in the list.' ⋄ →NEXT
SHOW:FOUND/DATA
→NEXT
∇

⍝ ---- Greatest common divisors

DGCD←'M GCD N gives the greatest common divisor, by the method of Euclid.
      84 GCD 126
42'

∇Z←M GCD N;⎕TRAP
⎕TRAP←'⎕SIGNAL 15'
⎕SIGNAL (2≠⍴(,M),,N)/15
Z←|M ⋄ N←|N
NEXT:→(N=0)/0
M←N|Z ⋄ Z←N ⋄ N←M
→NEXT
∇

DGC←'M GC N gives the greatest common divisor too, but by recursion.
      84 GC 126
42'

∇Z←M GC N;⎕TRAP
⎕TRAP←'⎕SIGNAL 15'
⎕SIGNAL (2≠⍴(,M),,N)/15
Z←|M
→(N=0)/0
Z←N GC (|N)|Z
∇

DGCV←'GCV M,N gives the greatest common divisor G, and then the whole numbers
A and B for which G is (A×M)+B×N.
      GCV 240 46
2 ¯9 47'

∇Z←GCV V;⎕IO;⎕TRAP
⍝ Each row is a number, and how to make it from the two in V.
⎕IO←1 ⋄ ⎕TRAP←'⎕SIGNAL 15'
⎕SIGNAL (∨/V≠⌊V)/15
Z←(|V),2 2⍴1 0 0 1\×V
NEXT:→(Z[2;1]=0)/DONE
Z[1;]←Z[1;]-Z[2;]×⌊Z[1;1]÷Z[2;1]
Z←⊖Z
→NEXT
DONE:Z←Z[1;]
∇

⍝ ---- Matrices

DHILB←'HILB N gives the Hilbert matrix of order N, which is hard to invert.
      ÷(HILB 3)[3;]
3 4 5'

∇Z←HILB N;⎕IO;⎕TRAP
⎕IO←0 ⋄ ⎕TRAP←'⎕SIGNAL 15'
Z←÷1+(⍳N)∘.+⍳N
∇

DINV←'INV M inverts a matrix by Gauss-Jordan elimination, as was done before
APL had ⌹. It takes the rows as they come, so a zero can stop it.
      ,INV 2 2⍴2 1 1 1
1 ¯1 ¯1 2'

∇Z←INV M;⎕IO;⎕TRAP;N;K;ROW
⍝ What turns M into the identity turns the identity into the inverse.
⎕IO←1 ⋄ ⎕TRAP←'⎕SIGNAL 15'
⎕SIGNAL ((2≠⍴⍴M)∨≠/⍴M)/15
N←1↑⍴M ⋄ Z←M,(⍳N)∘.=⍳N ⋄ K←0
NEXT:→(N<K←K+1)/DONE
ROW←Z[K;]×÷Z[K;K]
Z←Z-Z[;K]∘.×ROW
Z[K;]←ROW
→NEXT
DONE:Z←(0,N)↓Z
∇

DINVP←'INVP M is INV with pivoting: at each step it takes the row with the
largest item. That is more accurate, and a zero does not stop it.
      ,INVP 2 2⍴0 2 4 0
0 0.25 0.5 0'

∇Z←INVP M;⎕IO;⎕TRAP;N;K;P;ROW
⎕IO←1 ⋄ ⎕TRAP←'⎕SIGNAL 15'
⎕SIGNAL ((2≠⍴⍴M)∨≠/⍴M)/15
N←1↑⍴M ⋄ Z←M,(⍳N)∘.=⍳N ⋄ K←0
NEXT:→(N<K←K+1)/DONE
P←(K-1)+1↑⍒|(K-1)↓Z[;K]
Z[K,P;]←Z[P,K;]
ROW←Z[K;]×÷Z[K;K]
Z←Z-Z[;K]∘.×ROW
Z[K;]←ROW
→NEXT
DONE:Z←(0,N)↓Z
∇

⍝ ---- Searching

DIN←'WORD IN TEXT gives the index of each place where the word begins.
      ''ANA'' IN ''BANANA''
2 4'

∇Z←WORD IN TEXT;⎕TRAP;SHIFTS
⍝ Row I marks where letter I is. Slid left by I, the marks line up.
⍝ The result is for indexing, so it is in the caller's origin.
⎕TRAP←'⎕SIGNAL 15'
WORD←,WORD ⋄ TEXT←,TEXT
SHIFTS←(⍳⍴WORD)-⎕IO
Z←∧⌿SHIFTS⌽(WORD∘.=TEXT),0
Z←(¯1↓Z)/⍳⍴TEXT
∇

DIN1←'WORD IN1 TEXT is like IN, but leaves out what overlaps an earlier find.
      ''ANA'' IN1 ''BANANA AND ANANAS''
2 12'

∇Z←WORD IN1 TEXT;⎕TRAP;REST
⎕TRAP←'⎕SIGNAL 15'
REST←WORD IN TEXT ⋄ Z←⍳0
NEXT:→(0=⍴REST)/0
Z←Z,1↑REST
REST←(REST≥(1↑REST)+1⌈⍴,WORD)/REST
→NEXT
∇

⍝ ---- Several numbers in one

DPACK←'PACK V makes one number of four: a serial number from 1 to 9999, a
month, a day, and a year from 0 to 99.
      PACK 117 11 27 66
4348866'

∇Z←PACK V;⎕TRAP
⎕TRAP←'⎕SIGNAL 15'
V←V-1 1 1 0
⎕SIGNAL (∨/(V<0)∨(V≠⌊V)∨V≥9999 12 31 100)/15
Z←9999 12 31 100⊥V
∇

DUNPACK←'UNPACK N gives back the four numbers that PACK was given.
      UNPACK 4348866
117 11 27 66'

∇Z←UNPACK N;⎕TRAP
⎕TRAP←'⎕SIGNAL 15'
Z←1 1 1 0+,9999 12 31 100⊤N
∇

⍝ ---- Permutations

DPERM←'N PERM I gives permutation number I, in dictionary order, of the
numbers from 1 to N.
      4 PERM 10
2 3 4 1'

∇Z←N PERM I;⎕IO;⎕TRAP;DIGITS
⍝ In the factorial number system, each digit of I-1 tells how many
⍝ smaller items follow its own.
⎕IO←1 ⋄ ⎕TRAP←'⎕SIGNAL 15'
⎕SIGNAL ((I<1)∨(I≠⌊I)∨I>!N)/15
DIGITS←1+,(⌽⍳N)⊤I-1 ⋄ Z←⍳0
NEXT:→(0=⍴DIGITS)/0
Z←(¯1↑DIGITS),Z+Z≥¯1↑DIGITS
DIGITS←¯1↓DIGITS
→NEXT
∇

DPALL←'PALL N has a row for each permutation of the numbers from 1 to N. It
asks PERM for one after another.
      10⊥⍉PALL 3
123 132 213 231 312 321'

∇Z←PALL N;⎕IO;⎕TRAP;I
⎕IO←1 ⋄ ⎕TRAP←'⎕SIGNAL 15'
Z←((!N),N)⍴I←0
NEXT:→((!N)<I←I+1)/0
Z[I;]←N PERM I
→NEXT
∇

DPER←'PER N gives the same as PALL N, by recursion, and much faster.
      10⊥⍉PER 3
123 132 213 231 312 321'

∇Z←PER N;⎕IO;⎕TRAP;FIRST
⍝ Each number comes first in turn, before all orders of the others.
⎕IO←1 ⋄ ⎕TRAP←'⎕SIGNAL 15'
Z←1 0⍴0
→(N=0)/0
FIRST←,⍉((!N-1),N)⍴⍳N
Z←((!N),N-1)⍴PER N-1
Z←FIRST,Z+Z≥⍉(⌽⍴Z)⍴FIRST
∇

⍝ ---- Polynomials, four ways

DPOLY←'C POLY X gives the value at X of the polynomial whose coefficients are
C, with the constant first. It sums the terms. X is one number.
      1 2 3 POLY 10
321'

∇Z←C POLY X;⎕IO;⎕TRAP
⎕IO←0 ⋄ ⎕TRAP←'⎕SIGNAL 15'
Z←+/C×(''⍴X)*⍳⍴,C
⎕SIGNAL (1≠⍴,X)/15
∇

DPOL←'C POL X is like POLY, but by an inner product, and X can be any array.
      1 2 3 POL 0 1 10
1 6 321'

∇Z←C POL X;⎕IO;⎕TRAP
⎕IO←0 ⋄ ⎕TRAP←'⎕SIGNAL 15'
Z←(X∘.*⍳⍴,C)+.×,C
∇

DPO←'C PO X is like POL, but by Horner''s rule, which needs no powers.
      1 2 3 PO 0 1 10
1 6 321'

∇Z←C PO X;⎕TRAP
⎕TRAP←'⎕SIGNAL 15'
Z←0×X ⋄ C←,C
NEXT:→(0=⍴C)/0
Z←(''⍴¯1↑C)+X×Z
C←¯1↓C
→NEXT
∇

DPOLYB←'C POLYB X is like POL, but reads the coefficients as digits in base X.
      1 2 3 POLYB 0 1 10
1 6 321'

∇Z←C POLYB X;⎕TRAP
⎕TRAP←'⎕SIGNAL 15'
Z←(X∘.+0×,C)⊥⌽,C
∇

⍝ ---- Time

DTIME←'TIME gives the processor time since it was last used, or at first since
you signed on, as minutes, seconds and sixtieths of a second.
      ⍴TIME
3'

∇Z←TIME;NOW
⍝ TIMER may be missing, or be from an earlier session.
⍎(0=⎕NC 'TIMER')/'TIMER←0'
NOW←⌶21
Z←0 60 60⊤NOW-TIMER×TIMER≤NOW
TIMER←NOW
∇

⍝ ---- Roots

DZERO←'TOLERANCE ZERO BOUNDS finds where the function F is zero, by halving the
interval between two bounds. F must change its sign between them.
      1E¯12 ZERO 1 2
1.414213562'

∇Z←TOLERANCE ZERO BOUNDS;⎕IO;⎕TRAP;SIGNS
⎕IO←1 ⋄ ⎕TRAP←'⎕SIGNAL 15'
SIGNS←×(F BOUNDS[1]),F BOUNDS[2]
⎕SIGNAL ((1≠⍴,TOLERANCE)∨(2≠⍴BOUNDS)∨1=×/SIGNS)/15
Z←BOUNDS[1+SIGNS[2]=0]
→(0∊SIGNS)/0
NEXT:Z←0.5×+/BOUNDS
⍝ It also ends when no number is left between the bounds.
→((Z∊BOUNDS)∨TOLERANCE≥|-/BOUNDS)/0
BOUNDS[1+SIGNS[1]≠×F Z]←Z
→NEXT
∇

DF←'F X is the function whose root ZERO finds. Replace it with your own.
      F 3
7'

∇Z←F X;⎕TRAP
⎕TRAP←'⎕SIGNAL 15'
Z←¯2+X×X
∇

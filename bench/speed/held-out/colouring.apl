⍝ A loop over items: counts the ways to colour a map with four colours, by backtracking on a shared vector.
⍝ A row of BORDERS has three earlier countries that a country touches. Country 1 is the sea.
∇Z←C FITS K;J
Z←J←0
NEXT:→(C=COLOURS[BORDERS[K;J←J+1]])/0
→(J<3)/NEXT
Z←1
∇
∇PAINT K;C
→(K≤⍴COLOURS)/TRY
WAYS←WAYS+1
→C←0
TRY:C←1
AGAIN:→(~C FITS K)/SKIP
COLOURS[K]←C
PAINT K+1
SKIP:→(4≥C←C+1)/AGAIN
∇
∇WAYS←COLOURING BORDERS;COLOURS
COLOURS←(1↑⍴BORDERS)⍴WAYS←0
PAINT 2
∇
LAND←1⌈(⍉3 17⍴⍳17)-1+4 DRAW 17 3
COLOURING LAND

⍝ A stencil: a cell with four grains gives one to each neighbour, until none has four. Grains fall off the edge.
∇Z←SANDPILE PILE;INSIDE;FALL
Z←(-2+⍴PILE)↑(1+⍴PILE)↑PILE
INSIDE←(⍴Z)↑0,0,[1](⍴PILE)⍴1
TOPPLE:FALL←⌊Z÷4
Z←INSIDE×(Z-4×FALL)+(1⌽FALL)+(¯1⌽FALL)+(1⊖FALL)+¯1⊖FALL
→(4≤⌈/,Z)/TOPPLE
∇
GRAINS←6 DRAW 90 90
SANDPILE GRAINS

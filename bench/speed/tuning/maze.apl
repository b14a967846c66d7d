⍝ Booleans: floods a walled maze from its top row, and counts the cells that each step reaches.
∇Z←MAZE OPEN;SEEN;FRONT
SEEN←FRONT←OPEN∧(⍴OPEN)↑(2,¯1↑⍴OPEN)⍴1
Z←⍳0
STEP:Z←Z,+/,FRONT
FRONT←OPEN∧(~SEEN)∧(1⌽FRONT)∨(¯1⌽FRONT)∨(1⊖FRONT)∨¯1⊖FRONT
SEEN←SEEN∨FRONT
→(∨/,FRONT)/STEP
∇
CELLS←¯250 ¯250↑249 249↑3≤10 DRAW 248 248
MAZE CELLS

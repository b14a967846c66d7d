⍝ Booleans: sends numbers of 11 bits in Hamming's code of 15, a word to a column, and mends the bits that are hit.
CHECKS←⊖(4⍴2)⊤⍳15
DATA←~(⍳15)∊1 2 4 8
∇Z←ENCODE NUMBERS
Z←DATA⍀(11⍴2)⊤NUMBERS
Z[1 2 4 8;]←CHECKS≠.∧Z
∇
∇Z←DECODE WORDS;WRONG
WRONG←2⊥⊖CHECKS≠.∧WORDS
Z←2⊥DATA⌿WORDS≠(⍳15)∘.=WRONG
∇
SENT←2048 DRAW 60000
HITS←0=40 DRAW 15 60000
DECODE HITS≠ENCODE SENT

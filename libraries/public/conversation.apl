⍝ What the workspaces that talk with their user have in common.

∇Z←ASK PROMPT
⍝ What is typed after a prompt, without blanks at its ends.
⍞←PROMPT
Z←TRIM ⍞
∇

∇Z←TRIM TEXT;INK
INK←' '≠TEXT←,TEXT
Z←((∨\INK)∧⌽∨\⌽INK)/TEXT
∇

∇Z←CAPITALS TEXT;⎕IO;AT;SMALL
⎕IO←0
AT←'abcdefghijklmnopqrstuvwxyz'⍳Z←,TEXT
SMALL←(AT<26)/⍳⍴Z
Z[SMALL]←'ABCDEFGHIJKLMNOPQRSTUVWXYZ'[AT[SMALL]]
∇

∇Z←TEXT IS WORD
⍝ Whether two texts are the same, in capitals or not.
Z←(CAPITALS TEXT) MATCHES CAPITALS WORD
∇

∇Z←A MATCHES B
⍝ Whether two arrays have the same shape and the same items.
→(Z←∧/(⍴⍴A)=⍴⍴B)↓0
→(Z←∧/(⍴A)=⍴B)↓0
Z←∧/,A=B
∇

⍝ The two characters that end a line: RETURN and LINEFEED.
NEWLINE←⎕CTRL[14 11]

∇Z←FIRSTLINE TEXT
Z←(∧\~TEXT∊NEWLINE)/TEXT
∇

∇Z←OTHERLINES TEXT
Z←(∨\¯1↓0,TEXT∊1↓NEWLINE)/TEXT
∇

∇Z←N COUNTED THING
⍝ 1 line, but 2 lines.
Z←(⍕N),' ',THING,(N≠1)/'s'
∇

∇SHUFFLE
⍝ Sets the random link by the clock, so no two sittings are alike.
⎕RL←1+24 60 60 1000⊥¯4↑⎕TS
∇

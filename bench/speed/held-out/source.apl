⍝ Text: takes the strings out of a program's source, raises its case, spaces its commas, and reports on it.
LOWER←'abcdefghij'
UPPER←'ABCDEFGHIJ'
∇Z←WORD FIND TEXT;I
Z←(TEXT=WORD[1])/⍳⍴TEXT
Z←(Z≤1+(⍴TEXT)-⍴WORD)/Z
I←1
NEXT:Z←(TEXT[Z+I]=WORD[I+1])/Z
→((⍴WORD)>I←I+1)/NEXT
∇
∇Z←SOURCE TEXT;QUOTE;AT;DEPTH;ENDS
QUOTE←TEXT='"'
TEXT←(~QUOTE∨≠\QUOTE)/TEXT
AT←(TEXT∊LOWER)/⍳⍴TEXT
TEXT[AT]←UPPER[LOWER⍳TEXT[AT]]
AT←(⍳⍴TEXT)++\0,¯1↓TEXT=','
Z←(¯1↑AT)⍴' '
Z[AT]←TEXT
TEXT←Z
DEPTH←+\(TEXT='(')-TEXT=')'
ENDS←(TEXT=';')/⍳⍴TEXT
Z←(⌈/DEPTH),(⌈/ENDS-0,¯1↓ENDS),DEPTH[ENDS],('BAD' FIND TEXT),', A' FIND TEXT
∇
LISTING←'aabbcddefghijABD0123    ,,(());"'[1+32 DRAW 1500000]
SOURCE LISTING

⍝ Recursion on small arrays: a determinant by expansion along the first row.
∇Z←MINORS M;N;J;REST
N←1↑⍴M
→(N>2)/EXPAND
Z←(M[1;1]×M[2;2])-M[1;2]×M[2;1]
→0
EXPAND:REST←1 0↓M
Z←0
J←''⍴N
NEXT:Z←(M[1;J]×MINORS (J≠⍳N)/REST)-Z
→(0<J←J-1)/NEXT
∇
SQUARE←¯9+19 DRAW 8 8
(MINORS SQUARE),MINORS ⌽SQUARE+1

⍝ Matrix algebra: solves equations by Gauss-Jordan elimination, with the largest pivot of each column.
∇Z←B GAUSS A;N;K;P;COLUMN;ROW
N←1↑⍴A
A←A,B
K←1
NEXT:COLUMN←|(K-1)↓A[;K]
P←(K-1)+COLUMN⍳⌈/COLUMN
A[K,P;]←A[P,K;]
ROW←A[K;]÷A[K;K]
A←A-A[;K]∘.×ROW
A[K;]←ROW
→(N≥K←K+1)/NEXT
Z←A[;K]
∇
TERMS←¯0.5+(10007 DRAW 280 280)÷10007
RIGHT←TERMS+.×(⍳280)*0.5
RIGHT GAUSS TERMS

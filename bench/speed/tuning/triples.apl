⍝ Scalar loops and calls: how many primitive Pythagorean triples have a perimeter up to a limit, and their sum.
∇A←A GCD B;R
AGAIN:→(B=0)/0
R←B|A
A←B
B←R
→AGAIN
∇
∇Z←TRIPLES LIMIT;M;N;P;COUNT;TOTAL
COUNT←TOTAL←0
M←2
OUTER:N←1+2|M
INNER:P←2×M×M+N
→((N≥M)∨P>LIMIT)/NEXT
→(1≠M GCD N)/SKIP
COUNT←COUNT+1
TOTAL←TOTAL+P
SKIP:N←N+2
→INNER
NEXT:M←M+1
→(LIMIT≥2×M×M+1)/OUTER
Z←COUNT,TOTAL
∇
TRIPLES 800000

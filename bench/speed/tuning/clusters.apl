⍝ Arithmetic on whole arrays: the centres of K clusters of points in a plane, by Lloyd's method.
∇Z←K CLUSTERS POINTS;X;Y;D;NEAR;ROUND
X←POINTS[;1]
Y←POINTS[;2]
Z←POINTS[⍳K;]
ROUND←0
AGAIN:D←((Z[;1]∘.-X)*2)+(Z[;2]∘.-Y)*2
NEAR←D=(⍴D)⍴⌊⌿D
Z←(NEAR+.×POINTS)÷⍉(2,K)⍴+/NEAR
→(20>ROUND←ROUND+1)/AGAIN
∇
PLACES←((900001 DRAW 10000 2)÷9973)*0.5
12 CLUSTERS PLACES

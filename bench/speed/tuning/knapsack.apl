⍝ Dynamic programming: the best worth of goods for a sack, then which are taken. A row is a weight and a worth.
∇Z←ROOM KNAPSACK GOODS;N;I;W;BEST;WITH;KEEP
N←1↑⍴GOODS
KEEP←(N,ROOM+1)⍴0
BEST←(ROOM+1)⍴0
I←1
TRY:W←GOODS[I;1]
WITH←(W⍴0),GOODS[I;2]+(-W)↓BEST
KEEP[I;]←WITH>BEST
BEST←BEST⌈WITH
→(N≥I←I+1)/TRY
Z←N⍴0
BACK:→(0=I←I-1)/DONE
Z[I]←KEEP[I;ROOM+1]
ROOM←ROOM-Z[I]×GOODS[I;1]
→BACK
DONE:Z←(¯1↑BEST),Z
∇
STOCK←1+200 DRAW 600 2
12000 KNAPSACK STOCK

⍝ Dynamic programming: the least cost of a path through hidden states that gives the signs seen, then the path.
⎕IO←0
∇Z←VITERBI SEEN;N;T;S;COST;COSTS;WAYS
N←⍴SEEN
COSTS←(N,1↑⍴MOVE)⍴0
COSTS[0;]←COST←EMIT[SEEN[0];]
T←1
FORWARD:COSTS[T;]←COST←EMIT[SEEN[T];]+COST⌊.+MOVE
→(N>T←T+1)/FORWARD
Z←N⍴S←COST⍳⌊/COST
T←T-1
BACK:WAYS←COSTS[T←T-1;]+MOVE[;S]
Z[T]←S←WAYS⍳⌊/WAYS
→(T>0)/BACK
Z←(⌊/COST),Z
∇
MOVE←1+97 DRAW 40 40
EMIT←1+61 DRAW 16 40
SIGNS←16 DRAW 5000
VITERBI SIGNS

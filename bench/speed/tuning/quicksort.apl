⍝ Recursion, mostly on short vectors.
∇Z←QUICKSORT V;P
Z←V
→(1≥⍴V)/0
P←V[⌈0.5×⍴V]
Z←(QUICKSORT (V<P)/V),((V=P)/V),QUICKSORT (V>P)/V
∇
NUMBERS←100000 DRAW 30000
QUICKSORT NUMBERS

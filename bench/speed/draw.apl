⍝ An array of shape S of whole numbers from 0 to M-1. Arithmetic makes them, so that each language has the same.
∇Z←M DRAW S;I
I←(⍳×/S)-⎕IO
Z←999983|(⌊I÷991)+M+I×1021
Z←999983|I+Z×Z
Z←S⍴⌊M|999983|I+Z×Z
∇

⍝ A stencil: heat spreads from a few burners over a plate whose edges are kept cold.
∇U←STEPS HEAT BURNERS;AROUND
U←0×BURNERS
STEP:AROUND←((1 0↓U),[1]0)+(0,[1]¯1 0↓U)+((0 1↓U),0)+0,0 ¯1↓U
U←BURNERS+U+0.2×AROUND-4×U
→(0<STEPS←STEPS-1)/STEP
∇
PLATE←2.5×0=50 DRAW 200 200
100 HEAT PLATE

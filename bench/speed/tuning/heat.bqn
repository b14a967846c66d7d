Heat ← {steps 𝕊 burners:
  {𝕊 u:
    around ← («u)+(»u)+(«˘u)+»˘u
    burners+u+0.2×around-4×u
  }⍟steps 0×burners
}
plate ← 2.5×0=50 Draw 200‿200
100 Heat plate

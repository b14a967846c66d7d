Gauss ← {b 𝕊 a:
  a ↩ a∾˘b
  {𝕊 k:
    column ← |k↓k⊏˘a
    p ← k+⊑column⊐⌈´column
    a ⌽⌾(k‿p⊸⊏)⍟(k≠p)↩
    row ← (k⊏a)÷k‿k⊑a
    a -↩ (k⊏˘a)×⌜row
    a row⌾(k⊸⊏)↩
    0
  }¨ ↕≠a
  ¯1⊏˘a
}
terms ← ¯0.5+(10007 Draw 280‿280)÷10007
right ← +´˘terms×⎉1√1+↕280
right Gauss terms

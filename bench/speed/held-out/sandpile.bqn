Sandpile ← {
  Frame ← {(-2+≢𝕩)↑(1+≢𝕩)↑𝕩}
  inside ← Frame (≢𝕩)⥊1
  {𝕊 z:
    fall ← ⌊z÷4
    inside×(z-4×fall)+(1⌽˘fall)+(¯1⌽˘fall)+(1⌽fall)+¯1⌽fall
  }•_while_{4≤⌈´⥊𝕩} Frame 𝕩
}
grains ← 6 Draw 90‿90
Sandpile grains

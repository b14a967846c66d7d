Yields ← {
  [coupon, left, price] ← ⍉𝕩
  years ← 1+↕⌈´left
  flows ← (100×years=⌜left)+(years≤⌜left)×⎉1 coupon
  step ← ⟨1⟩
  {𝕊 rate:
    worth ← flows××`(≢flows)⥊÷1+rate
    step ↩ (1+rate)×((+˝worth)-price)÷+˝years×worth
    rate+step
  }•_while_{𝕊: 1e¯9<⌈´|step} coupon÷price
}
market ← ⍉[2+0.125×64 Draw 20000, 1+30 Draw 20000, 80+0.01×3000 Draw 20000]
Yields market

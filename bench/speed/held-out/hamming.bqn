Bits ← {⌽>2|⌊∘÷⟜2⍟(↕𝕨) 𝕩}
Value ← {+⟜(+˜)˝⌽𝕩}
checks ← ⌽4 Bits 1+↕15
data ← ¬(1+↕15)∊1‿2‿4‿8
Parity ← {checks ≠˝∘∧⎉1‿∞ 𝕩}
Encode ← {
  z ← (11 Bits 𝕩)⌾((/data)⊸⊏) (15∾≠𝕩)⥊0
  (Parity z)⌾(0‿1‿3‿7⊸⊏) z
}
Decode ← {
  wrong ← Value ⌽Parity 𝕩
  Value data/𝕩≠(1+↕15)=⌜wrong
}
sent ← 2048 Draw 60000
hits ← 0=40 Draw 15‿60000
Decode hits≠Encode sent

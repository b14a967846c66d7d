Minors ← {
  2=≠𝕩 ? ((0‿0⊑𝕩)×1‿1⊑𝕩)-(0‿1⊑𝕩)×1‿0⊑𝕩;
  rest ← 1↓𝕩
  i ← ↕≠𝕩
  -´(⊏𝕩)×{Minors (𝕩≠i)⊸/˘rest}¨ i
}
square ← ¯9+19 Draw 8‿8
(Minors square)∾Minors ⌽˘square+1

Quicksort ← {
  1≥≠𝕩 ? 𝕩;
  p ← (1-˜⌈0.5×≠𝕩)⊑𝕩
  (𝕊 (𝕩<p)/𝕩)∾((𝕩=p)/𝕩)∾𝕊 (𝕩>p)/𝕩
}
numbers ← 100000 Draw 30000
Quicksort numbers

Heapsort ← {𝕊 heap:
  Sift ← {last 𝕊 i:
    x ← i⊑heap
    c ← 0
    Sinks ← {
      last<c ↩ 1+2×𝕩 ? 0;
      c=last ? x<c⊑heap;
      c +↩ (c⊑heap)<(c+1)⊑heap ⋄ x<c⊑heap
    }
    i ↩ {heap (c⊑heap)⌾(𝕩⊸⊑)↩ ⋄ c}•_while_ Sinks i
    heap x⌾(i⊸⊑)↩
    0
  }
  n ← ≠heap
  (n-1)⊸Sift¨ ⌽↕⌊n÷2
  {heap ⌽⌾(0‿𝕩⊸⊏)↩ ⋄ (𝕩-1) Sift 0}¨ ⌽1↓↕n
  heap
}
numbers ← 100000 Draw 12000
Heapsort numbers

Fourier ← {
  Pass ← {𝕊 re‿im:
    n‿width ← half ← (≢re)÷2‿1
    angle ← -π×(↕width)÷width
    c ← half⥊•math.Cos angle
    s ← half⥊•math.Sin angle
    a ← n↓re
    b ← n↓im
    p ← (a×c)-b×s
    q ← (a×s)+b×c
    a ↩ n↑re
    b ↩ n↑im
    ⟨(a+p)∾˘a-p, (b+q)∾˘b-q⟩
  }
  re‿im ← Pass•_while_{1<≠⊑𝕩} (∘‿1⊸⥊)¨ ⟨𝕩, 0×𝕩⟩
  ⥊√(re×re)+im×im
}
samples ← ¯1+(2001 Draw 131072)÷1000
Fourier samples

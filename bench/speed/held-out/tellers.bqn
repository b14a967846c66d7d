Tellers ← {𝕊 n:
  seed ← 1
  Chance ← {𝕊: (seed ↩ 65537|75×seed)÷65537}
  Delay ← {-𝕩×⋆⁼Chance@}
  clock ← first ← second ← waited ← longest ← lost ← 0
  Serve ← {
    𝕩>6 ? lost +↩ 1;
    waited +↩ 𝕩
    longest ⌈↩ 𝕩
    done ← clock+𝕩+Delay 1.9
    first ↩ done⌊second
    second ⌈↩ done
  }
  {𝕊: clock +↩ Delay 1 ⋄ Serve 0⌈first-clock}⍟n @
  waited‿longest‿lost
}
Tellers 80000

move ← 1+97 Draw 40‿40
emit ← 1+61 Draw 16‿40
Least ← {⊑𝕩⊐⌊´𝕩}
Viterbi ← {𝕊 seen:
  costs ← {(𝕩⊏emit)+⌊˝𝕨+move}` ((⊑seen)⊏emit)⌾⊑ seen
  last ← ¯1⊑costs
  (⌊´last)∾⌽{Least 𝕩+𝕨⊏˘move}` (Least last)⌾⊑ ⌽costs
}
signs ← 16 Draw 5000
Viterbi signs

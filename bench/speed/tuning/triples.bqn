Gcd ← {𝕩=0 ? 𝕨; 𝕩 𝕊 𝕩|𝕨}
Triples ← {𝕊 limit:
  count ← total ← p ← 0
  {𝕊 m:
    {1=m Gcd 𝕩 ? count +↩ 1 ⋄ total +↩ p ⋄ 𝕩+2; 𝕩+2}•_while_{(𝕩<m)∧limit≥p ↩ 2×m×m+𝕩} 1+2|m
    m+1
  }•_while_{limit≥2×𝕩×𝕩+1} 2
  count‿total
}
Triples 800000

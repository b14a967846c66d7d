Colouring ← {𝕊 borders:
  colours ← (≠borders)⥊0
  ways ← 0
  Fits ← {c 𝕊 k: 3={𝕩+1}•_while_{𝕩<3 ? c≠(k‿𝕩⊑borders)⊑colours; 0} 0}
  Paint ← {𝕩≥≠colours ? ways+↩1; 𝕊 k: {𝕩 Fits k ? colours 𝕩⌾(k⊸⊑)↩ ⋄ Paint k+1; 0}¨ 1‿2‿3‿4 ⋄ 0}
  Paint 1
  ways
}
land ← 0⌈(↕17)-1+4 Draw 17‿3
Colouring land

Forest ← {n 𝕊 roads:
  roads ↩ (⍋2⊏˘roads)⊏roads
  parent ← ↕n
  Root ← {up ← (𝕩⊑parent)⊑parent ⋄ parent up⌾(𝕩⊸⊑)↩ ⋄ up}•_while_{𝕩≠𝕩⊑parent}
  Link ← {𝕨=𝕩 ? 0; parent 𝕩⌾(𝕨⊸⊑)↩ ⋄ 1}
  used ← (⊏˘roads) Link○Root¨ 1⊏˘roads
  used/roads
}
map ← 15000 Draw 45000‿3
15000 Forest map

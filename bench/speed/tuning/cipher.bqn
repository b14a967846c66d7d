abc ← "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
Shift ← {key 𝕊 text: (26|(abc⊐text)+(≠text)⥊key)⊏abc}
Greatest ← {⊑𝕩⊐⌈´𝕩}
Period ← {𝕊 text: 1+Greatest {+´text=𝕩⌽text}¨ 1+↕12}
Crack ← {𝕊 text:
  columns ← ⌊‿(Period text)⥊text
  key ← {(Greatest +´˘abc=⌜𝕩⊏˘columns)-⊑abc⊐'E'}¨ ↕1⊑≢columns
  (-key) Shift text
}
Cipher ← {abc⊐Crack (abc⊐"PLATENS") Shift (𝕩∊abc)/𝕩}
message ← (34 Draw 400000)⊏"EEEEETTTAAOOINSHRDLUCMWFGYPB    ,."
Cipher message

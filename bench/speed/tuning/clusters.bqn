Clusters ← {k 𝕊 points:
  [x, y] ← ⍉points
  {𝕊 z:
    d ← (×˜(⊏˘z)-⌜x)+×˜(1⊏˘z)-⌜y
    near ← d=⎉1⌊˝d
    ({⟨+´𝕩×x, +´𝕩×y⟩}˘ near)÷+´˘near
  }⍟20 k↑points
}
places ← √(900001 Draw 10000‿2)÷9973
12 Clusters places

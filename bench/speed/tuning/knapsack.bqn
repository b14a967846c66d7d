Knapsack ← {room 𝕊 goods:
  best ← (room+1)⥊0
  keep ← {𝕊 w‿worth:
    with ← (w⥊0)∾worth+(-w)↓best
    better ← with>best
    best ⌈↩ with
    better
  }˘ goods
  z ← ⌽{taken ← 𝕩‿room⊑keep ⋄ room -↩ taken×𝕩‿0⊑goods ⋄ taken}¨ ⌽↕≠goods
  (¯1↑best)∾z
}
stock ← 1+200 Draw 600‿2
12000 Knapsack stock

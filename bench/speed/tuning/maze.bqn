Maze ← {𝕊 open:
  seen ← open∧(≢open)↑(2∾¯1↑≢open)⥊1
  z ← ⟨⟩
  {𝕊 front:
    z ∾↩ +´⥊front
    next ← open∧(¬seen)∧(1⌽˘front)∨(¯1⌽˘front)∨(1⌽front)∨¯1⌽front
    seen ∨↩ next
    next
  }•_while_{∨´⥊𝕩} seen
  z
}
cells ← ¯250‿¯250↑249‿249↑3≤10 Draw 248‿248
Maze cells

# The same numbers as DRAW in draw.apl.
Draw ← {m 𝕊 s:
  i ← ↕×´⥊s
  z ← 999983|(⌊i÷991)+m+i×1021
  z ↩ 999983|i+z×z
  s⥊⌊m|999983|i+z×z
}

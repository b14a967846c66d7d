lower ← "abcdefghij"
upper ← "ABCDEFGHIJ"
Find ← {word 𝕊 text:
  z ← /text=⊑word
  z ↩ (z≤text-○≠word)/z
  1+z {((𝕨⊑word)=(𝕩+𝕨)⊏text)/𝕩}´ ⌽1↓↕≠word
}
Source ← {𝕊 text:
  quote ← text='"'
  text ↩ (¬quote∨≠`quote)/text
  text {(lower⊐𝕩)⊏upper}⌾((text∊lower)⊸/)↩
  at ← (↕≠text)++`»text=','
  text ↩ text⌾(at⊸⊏) (1+¯1⊑at)⥊' '
  depth ← +`(text='(')-text=')'
  ends ← /text=';'
  (⌈´depth)∾(⌈´ends-¯1»ends)∾(ends⊏depth)∾("BAD" Find text)∾", A" Find text
}
listing ← (32 Draw 1500000)⊏"aabbcddefghijABD0123    ,,(());"""
Source listing

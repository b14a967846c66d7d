Standings ← {𝕊 games:
  [team, for, against] ← ⍉(1‿3‿4⊸⊏˘games)∾2‿4‿3⊸⊏˘games
  plays ← (1+↕20)=⌜team
  z ← (1+↕20)∾˘plays +´∘×⎉1⎉1‿∞ [(3×for>against)+for=against, for-against, for, for>against]
  (⍒+˝1000000‿1000‿1×⍉1‿2‿3⊸⊏˘z)⊏z
}
League ← {
  matches ← ((1⊏˘𝕩)≠2⊏˘𝕩)/𝕩
  first ← ⌊´⊏˘matches
  last ← ⌈´⊏˘matches
  ∾{Standings (𝕩=⊏˘matches)/matches}¨ first+↕1+last-first
}
results ← (1890+60 Draw 24000)∾˘(1+20 Draw 24000‿2)∾˘5 Draw 24000‿2
League results

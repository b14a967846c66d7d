Totals ← {keys 𝕊 amounts:
  order ← ⍋keys
  keys ↩ order⊏keys
  last ← keys≠¯1«keys
  sums ← last/+`order⊏amounts
  ⍉(last/keys)≍sums-»sums
}
Ledger ← {catalogue 𝕊 orders:
  orders ↩ ((30≤3⊏˘orders)∧(1⊏˘orders)∊⊏˘catalogue)/orders
  cost ← (2⊏˘orders)×((⊏˘catalogue)⊐1⊏˘orders)⊏1⊏˘catalogue
  cost -↩ (10≤2⊏˘orders)×⌊cost÷20
  z ← (⊏˘orders) Totals cost
  (⍒1⊏˘z)⊏z
}
parts ← ⍉(3001|7×1+↕2500)≍1+900 Draw 2500
book ← ⍉[5000 Draw 500000, 3001 Draw 500000, 1+20 Draw 500000, 365 Draw 500000]
parts Ledger book

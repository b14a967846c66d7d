Week ← {staff 𝕊 cards:
  who ← (1-˜1⊏˘cards)⊏staff
  hours ← 2⊏˘cards
  gross ← (1⊏˘who)×(2×hours)+0⌈hours-40
  tax ← ⌊100÷˜+˝10‿15‿20×0⌈0‿800‿2000-˜⌜gross
  z ← ((1+↕12)=⌜⊏˘who) +´∘×⎉1⎉1‿∞ [gross, tax, hours>40]
  z∾+˝z
}
Payroll ← {staff 𝕊 cards: ∾{staff Week (𝕩=⊏˘cards)/cards}¨ 1+↕52}
people ← ⍉(1+12 Draw 900)≍10+30 Draw 900
sheets ← ⍉[1+52 Draw 46000, 1+900 Draw 46000, 20+35 Draw 46000]
people Payroll sheets

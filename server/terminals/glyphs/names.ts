// What each glyph is called, for the charts and the browser's keyboard.

export const GLYPH_NAMES: ReadonlyMap<string, string> = new Map(
  `← assign, → branch, + plus, - minus, × times, ÷ divide, * power, ⍟ logarithm, ⌈ ceiling, ⌊ floor,
   | residue, ! factorial, ○ circle, ? roll, ¯ negative, < less, ≤ less or equal, = equal,
   ≥ greater or equal, > greater, ≠ not equal, ∧ and, ∨ or, ⍲ nand, ⍱ nor, ~ not, ⍴ rho (shape),
   ⍳ iota (index), ∊ epsilon (member), ↑ take, ↓ drop, ⌽ reverse, ⊖ reverse first, ⍉ transpose,
   ⍋ grade up, ⍒ grade down, ⊥ decode, ⊤ encode, ⌹ domino, / reduce, ⌿ reduce first, \\ scan,
   ⍀ scan first, ∘ jot, ⍎ execute, ⍕ format, $ dollar format, ⌾ fix, ⎕ quad, ⍞ quote-quad, ⍔ quad-del,
   ⍇ input quad, ⍈ output quad, ⌶ I-beam, ∇ del, ⍫ locked del, ⍝ comment, ⋄ diamond, ∆ delta,
   ⍙ underscored delta, _ underscore, ' quote, ¨ dieresis, ⍺ alpha, ⍵ omega, ⊂ right union,
   ⊃ left union, ∩ down union, ∪ up union, ⊢ left tack, ⊣ right tack, { left brace, } right brace,
   ⌷ unit index, θ position scalar, ∃ exist, ≡ same, ⍪ catenate first, ⍬ zilde`
    .split(/,\s+/)
    .map((entry) => [entry[0], entry.slice(2)]),
);

⍝ Arithmetic on whole arrays: the yield of each bond from its price, by Newton's method.
⍝ A bond is a coupon, the years left and a price.
∇RATE←YIELDS BONDS;YEARS;FLOWS;WORTH;STEP
YEARS←⍳⌈/BONDS[;2]
FLOWS←(100×BONDS[;2]∘.=YEARS)+(BONDS[;2]∘.≥YEARS)×BONDS[;1]∘.+0×YEARS
RATE←BONDS[;1]÷BONDS[;3]
AGAIN:WORTH←FLOWS××\⍉((⍴YEARS),⍴RATE)⍴÷1+RATE
STEP←(1+RATE)×((+/WORTH)-BONDS[;3])÷WORTH+.×YEARS
RATE←RATE+STEP
→(1E¯9<⌈/|STEP)/AGAIN
∇
MARKET←(2+0.125×64 DRAW 20000),(1+30 DRAW 20000),[1.5]80+0.01×3000 DRAW 20000
YIELDS MARKET

⍝ Table work: each week's pay by department, with overtime and tax in bands. A card is a week, a worker and hours.
⍝ A row of the staff has a worker's department and rate.
∇Z←STAFF WEEK CARDS;WHO;HOURS;GROSS;TAX
WHO←STAFF[CARDS[;2];]
HOURS←CARDS[;3]
GROSS←WHO[;2]×(2×HOURS)+0⌈HOURS-40
TAX←⌊((0⌈GROSS∘.-0 800 2000)+.×10 15 20)÷100
Z←((⍳12)∘.=WHO[;1])+.×GROSS,TAX,[1.5]HOURS>40
Z←Z,[1]+⌿Z
∇
∇Z←STAFF PAYROLL CARDS;W
Z←0 3⍴W←1
NEXT:Z←Z,[1]STAFF WEEK (CARDS[;1]=W)⌿CARDS
→(52≥W←W+1)/NEXT
∇
PEOPLE←(1+12 DRAW 900),[1.5]10+30 DRAW 900
SHEETS←(1+52 DRAW 46000),(1+900 DRAW 46000),[1.5]20+35 DRAW 46000
PEOPLE PAYROLL SHEETS

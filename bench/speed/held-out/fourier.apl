⍝ Matrix algebra: the strength of each frequency in a signal, by a fast Fourier transform.
⍝ Each row of RE and IM is the transform of a part of the signal, and each pass joins the rows in pairs.
⎕IO←0
∇Z←FOURIER SIGNAL;RE;IM;HALF;ANGLE;C;S;A;B;P;Q
RE←((⍴SIGNAL),1)⍴SIGNAL
IM←0×RE
PASS:HALF←(⍴RE)÷2 1
ANGLE←-○(⍳HALF[1])÷HALF[1]
C←HALF⍴2○ANGLE
S←HALF⍴1○ANGLE
A←(-HALF)↑RE
B←(-HALF)↑IM
P←(A×C)-B×S
Q←(A×S)+B×C
A←HALF↑RE
B←HALF↑IM
RE←(A+P),A-P
IM←(B+Q),B-Q
→(1<HALF[0])/PASS
Z←,((RE×RE)+IM×IM)*0.5
∇
SAMPLES←¯1+(2001 DRAW 131072)÷1000
FOURIER SAMPLES

⍝ WSFNS: the settings of a workspace, as functions.
⍝ Each stands alone, so that it can be copied by itself.

⎕LX←'''The workspace''''s settings, as functions. Type DESCRIBE.'''

DESCRIBE←'WSFNS lets a function change the settings of its workspace. APL\360 had
no system variables, so programs written for it use these. Each but
DELAY gives the old setting as its result, for you to put back later.

  ORIGIN N     count from 0 or from 1                   ⎕IO
  WIDTH N      the width of the page, 30 to 390         ⎕PW
  DIGITS N     the digits shown, 1 to 18                ⎕PP
  SETLINK N    where the random numbers start           ⎕RL
  SETFUZZ N    the bits that = ignores, 0 to 31         ⎕CT
  DELAY N      waits for N seconds                      ⎕DL

A clear workspace has a fuzz of 10 bits. More than 27 count as 27.
Copy the ones that you need:

      )COPY 1 WSFNS ORIGIN DELAY'

∇Z←ORIGIN N;⎕TRAP
⎕TRAP←'⎕SIGNAL 15'
Z←⎕IO ⋄ ⎕IO←N
∇

∇Z←WIDTH N;⎕TRAP
⎕TRAP←'⎕SIGNAL 15'
Z←⎕PW ⋄ ⎕PW←N
∇

∇Z←DIGITS N;⎕TRAP
⎕TRAP←'⎕SIGNAL 15'
Z←⎕PP ⋄ ⎕PP←N
∇

∇Z←SETLINK N;⎕TRAP
⎕TRAP←'⎕SIGNAL 15'
Z←⎕RL ⋄ ⎕RL←N
∇

∇Z←SETFUZZ N;⎕TRAP
⍝ Ten bits are a tolerance of 1E¯13, and each bit more doubles it.
⎕TRAP←'⎕SIGNAL 15'
⎕SIGNAL (~∧/,N∊(⍳32)-⎕IO)/15
Z←0⌈⌊10.5+2⍟1E¯9⌈⎕CT÷1E¯13
⎕CT←1E¯8⌊(N>0)×1E¯13×2*N-10
∇

∇DELAY SECONDS;⎕TRAP
⎕TRAP←'⎕SIGNAL 15'
SECONDS←⎕DL SECONDS
∇

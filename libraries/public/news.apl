⍝ NEWS: dated notes about this system.
⍝ Note N is the variable NOTEN, whose first line is its title. Its
⍝ year, month and day are row N of DATES.

⎕LX←'''Notes on this system. Type NEWS for the latest, or DESCRIBE.'''

DESCRIBE←'NEWS holds dated notes about this system.

  NEWS               the index, and the latest note
  INDEX              the number, date and title of each note
  PRINT 2 3          the notes with those numbers
  APLNOW 12 1 2026   the notes since that month, day and year
  ALL                every note

The operator adds a note with ADDNOTE, and then types )SAVE.'

∇NEWS
INDEX
PRINT 1↑⍴DATES
∇

∇INDEX;⎕IO;N
⎕IO←1 ⋄ N←0
NEXT:→((1↑⍴DATES)<N←N+1)/0
HEADING N
→NEXT
∇

∇PRINT NUMBERS;⎕IO
⎕IO←1
→(∧/(NUMBERS←,NUMBERS)∊⍳1↑⍴DATES)/NEXT
'The notes are numbered from 1 to ',(⍕1↑⍴DATES),'.'
→0
NEXT:→(0=⍴NUMBERS)/0
''
HEADING NUMBERS[1]
OTHERLINES NOTE NUMBERS[1]
NUMBERS←1↓NUMBERS
→NEXT
∇

∇ALL;⎕IO
⎕IO←1
PRINT ⍳1↑⍴DATES
∇

∇APLNOW DATE;⎕IO;⎕TRAP;SINCE
⎕IO←1 ⋄ ⎕TRAP←'→WRONG'
DATE←¯1⌽,DATE
→(∨/(0 1 1>DATE)∨(9999 12 31<DATE)∨3≠⍴DATE)/WRONG
⍝ A year of two digits is one from 1966 to 2065.
DATE[1]←DATE[1]+(DATE[1]<100)×1900+100×DATE[1]<66
SINCE←(DATES+.×10000 100 1)≥100⊥DATE
PRINT SINCE/⍳⍴SINCE
→(∨/SINCE)/0
'There is nothing new since then.'
→0
WRONG:'Give a month, a day and a year, as in APLNOW 12 1 2026'
∇

∇ADDNOTE;TEXT;LINE
→(0=⍴TEXT←ASK 'Title: ')/0
'Now the note. End it with an empty line.'
MORE:→(0=⍴LINE←ASK '')/DONE
TEXT←TEXT,NEWLINE,LINE
→MORE
DONE:⍎'NOTE',(⍕1+1↑⍴DATES),'←TEXT'
DATES←(1 0+⍴DATES)⍴(,DATES),3↑⎕TS
'That is note ',(⍕1↑⍴DATES),'. )SAVE will publish it.'
∇

∇Z←NOTE N
Z←⍎'NOTE',⍕N
∇

∇HEADING N;⎕IO
⎕IO←1
(,'I3,X2,I4,2(⍞-⍞,ZI2),X2'$1 4⍴N,DATES[N;]),FIRSTLINE NOTE N
∇

DATES←4 3⍴2026 12 20

NOTE1←'Your work is kept
If the line drops or the system stops, your active workspace is saved
as CONTINUE, and comes back when you next sign on. )OFF discards it, so
first )SAVE what you want to keep, or leave with )CONTINUE.'

NOTE2←'You are not alone
)PORTS lists who is signed on. )MSGN 2 HELLO sends a line to port 2,
and )OPRN sends one to the operator. For a message that will stay,
)LOAD 1 MAILBOX. To publish a workspace, save it in any library from
2 to 999, as in )SAVE 259 GAMES.'

NOTE3←'More than one APL
The system speaks the APLSF of DEC unless you say otherwise.
)DIALECT TOPS20 answers as the program of DEC did, quirks included.
)DIALECT APL360 follows IBM instead, and )DIALECT GENERAL has arrays
of arrays. Library 1 loads in APLSF or APL360: use )COPY in place of
)LOAD to stay in another. )HELP DIALECTS tells more.'

NOTE4←'Welcome to Typeball
If you have never seen APL, )LOAD 1 TUTORIAL. If you have, )KEYS shows
where its characters are on your terminal, and )HELP explains each of
them. )LIB 1 lists the workspaces that come with the system; load one,
and type DESCRIBE.'

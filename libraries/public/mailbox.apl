⍝ MAILBOX: a message board on a shared direct-access file.
⍝ Record N of the file is message N: a heading and then its lines,
⍝ with NEWLINE between them. The file is protected <044>, so anyone
⍝ may append and nobody may overwrite. Anyone may also append without
⍝ these functions, so nothing that is read from it is trusted. Only
⍝ dyadic ⎕FCM can say who wrote a record.

⎕LX←'''A message board for everyone here. Type MAILBOX, or DESCRIBE.'''

DESCRIBE←'MAILBOX is a message board. Everyone can read it, and everyone but
a guest can post to it. What is posted cannot be changed.

  MAILBOX     lists the latest messages, and asks what to do
  LATEST 20   lists the last 20 messages
  READ 3 4    shows the messages with those numbers
  POST        asks for a message, and posts it

The number in [ ] before a message is the account that posted it,
as the system saw. All the rest, names too, is the writer''s own word.
[?] marks an older message, whose writer the system did not note.

The functions are also an example of a file that many use at once.
∇APPEND[⎕]∇ shows how ⎕ENQ makes the writers take turns.'

BOARD←'LIB1:MAIL/DA/SHARE'

⍝ The most characters in a message, and in one of its lines as shown.
LONGEST←2000 ⋄ MARGIN←66

⍝ Traps that hand an error on to the caller, in the same words. The
⍝ second first gives up the channel, and any lock with it.
PASSON←'(FIRSTLINE ⎕ERROR) ⎕SIGNAL 500'
RELEASE←'CH←⎕DAS CH ⋄ ',PASSON

⍝ Kept from one message to the next.
SIGNATURE←''

∇MAILBOX;REPLY
LATEST 10
NEXT:''
REPLY←ASK 'A number to read, or LIST, POST or STOP: '
→((0=⍴REPLY),(REPLY IS 'STOP')∨REPLY IS ,'S')/0
→((REPLY IS 'LIST')∨REPLY IS ,'L')/LISTING
→((REPLY IS 'POST')∨REPLY IS ,'P')/POSTING
→(~∧/⎕VI REPLY)/NEXT
READ ⎕FI REPLY ⋄ →NEXT
LISTING:LATEST 40 ⋄ →NEXT
POSTING:POST ⋄ →NEXT
∇

∇LATEST COUNT;⎕IO;⎕TRAP;NUMBERS
⎕IO←1 ⋄ ⎕TRAP←'→WRONG'
COUNT←⌊0⌈''⍴COUNT
⎕TRAP←'→FAILED'
NUMBERS←POSTED
→(0=⍴NUMBERS)/EMPTY
NUMBERS←(-COUNT⌊⍴NUMBERS)↑NUMBERS
NEXT:→(0=⍴NUMBERS)/0
HEADING NUMBERS[1]
NUMBERS←1↓NUMBERS
→NEXT
EMPTY:'Nothing has been posted yet.' ⋄ →0
WRONG:'Say how many, as in LATEST 20' ⋄ →0
FAILED:TROUBLE
∇

∇READ NUMBERS;⎕IO;⎕TRAP;N;TEXT
⎕IO←1 ⋄ ⎕TRAP←'→FAILED'
NUMBERS←,NUMBERS
NEXT:→(0=⍴NUMBERS)/0
N←NUMBERS[1] ⋄ NUMBERS←1↓NUMBERS
''
→(N∊POSTED)/FOUND
'There is no message ',(⍕N),'.' ⋄ →NEXT
FOUND:HEADING N
TEXT←MESSAGE N
⍝ A heading that the account has pushed past the margin is shown again.
→((MARGIN<⍴FIRSTLINE TEXT)∨MARGIN≥⍴TITLE N)/BODY
SHOW FIRSTLINE TEXT
BODY:SHOW OTHERLINES TEXT
→NEXT
FAILED:TROUBLE
∇

∇POST;⎕IO;⎕TRAP;SUBJECT;TEXT;LINE
⎕IO←1 ⋄ ⎕TRAP←'→FAILED'
→WRITABLE/BEGIN
'You may read the board, but you need an account to post.' ⋄ →0
BEGIN:→(0≠⍴SIGNATURE)/SIGNED
SIGNATURE←TRIM 12↑ASK 'Your name: '
SIGNED:→(0=⍴SUBJECT←TRIM 200↑ASK 'Subject: ')/NOTHING
'Now the message. End it with an empty line.'
TEXT←SIGNATURE,' (',(1↓0⍕⎕AI[1]),')'
TEXT←(,'I4,2(⍞-⍞,ZI2)'$1 3⍴⎕TS),' ',((19⌈⍴TEXT)↑TEXT),' ',SUBJECT
⍝ A subject that is too long for the heading is also the first line.
TEXT←TEXT,(MARGIN<⍴TEXT)/NEWLINE,SUBJECT
MORE:→(0=⍴LINE←ASK '> ')/CONFIRM
→(LONGEST<⍴TEXT,NEWLINE,LINE)/LONG
TEXT←TEXT,NEWLINE,LINE ⋄ →MORE
LONG:'That line is left out: the message would be too long.' ⋄ →MORE
CONFIRM:→(~(1↑ASK 'Post it for all to read? (Y or N) ')∊'Yy')/NOTHING
'Posted as message ',(⍕APPEND TEXT),'.' ⋄ →0
NOTHING:'Nothing was posted.' ⋄ →0
FAILED:TROUBLE
∇

∇N←APPEND TEXT;⎕IO;⎕TRAP;CH
⍝ Gives the number of the new message. Under lock 1, no other writer
⍝ can take that number. Readers need only lock 0, and do not wait.
⍝ ATTN acts between lines, so the lock is held for a single line, at
⍝ whose end ⎕DAS gives up both the channel and the lock.
⎕IO←1 ⋄ ⎕TRAP←PASSON ⋄ CH←OPEN ⋄ ⎕TRAP←RELEASE
N←⎕ENQ CH,1 ⋄ N←TEXT ⎕APPEND CH ⋄ N←⌈/(⎕FCM CH)[;1] ⋄ CH←⎕DAS CH
∇

∇Z←WRITABLE
⍝ Every guest has this account number.
Z←1000≠1↑⎕AI
∇

∇Z←POSTED;⎕IO;⎕TRAP;CH
⍝ The numbers of the records that are small enough to be messages.
⎕IO←1 ⋄ ⎕TRAP←PASSON ⋄ CH←OPEN ⋄ ⎕TRAP←RELEASE
Z←⎕FCM CH
Z←((LONGEST÷2)≥Z[;2]×(⎕FLS CH)[4])/Z[;1]
CH←⎕DAS CH
∇

∇Z←RECORD N;⎕TRAP;CH
⎕TRAP←PASSON ⋄ CH←OPEN ⋄ ⎕TRAP←RELEASE
Z←⍇[N]CH ⋄ CH←⎕DAS CH
∇

∇Z←MESSAGE N;⎕TRAP
⍝ Whatever the record holds, the result is a vector of plain text.
⎕TRAP←'→ODD'
Z←,RECORD N
→((0=⍴Z)∨' '≠1↑0⍴Z)/ODD
Z←PRINTABLE (LONGEST⌊⍴Z)↑Z ⋄ →0
ODD:Z←'(not a message)'
∇

∇Z←PRINTABLE TEXT;⎕IO;⎕TRAP;GOOD
⍝ Only known characters pass: no control reaches another's terminal.
⎕IO←1 ⋄ ⎕TRAP←PASSON
GOOD←TEXT∊NEWLINE,' ⌷∃≡',(~(⍳512)∊CONTROLS)/⎕AV
GOOD←GOOD∨(TEXT BETWEEN 'Àԯ')∨TEXT BETWEEN 'ぁ힣'
Z←TEXT ⋄ Z[(~GOOD)/⍳⍴Z]←'?'
⍝ A RETURN by itself would let one line overprint another.
Z←(Z≠NEWLINE[1])/Z
∇

⍝ The places of the control characters in ⎕AV.
CONTROLS←(98+⍳9),(256+⍳32),476

∇Z←TEXT BETWEEN ENDS;⎕IO
⍝ Which characters sort between two others. This admits the letters
⍝ of other languages, and ⍋ sorts characters in every dialect.
⎕IO←1
Z←⍋⍋ENDS[1],TEXT,ENDS[2]
Z←1↓¯1↓(Z>Z[1])∧Z<Z[⍴Z]
∇

∇HEADING N
(5 0⍕N),' ',TRIM MARGIN↑TITLE N
∇

∇Z←TITLE N;⎕IO;WHO;SAID;AT
⍝ The true account comes first, where no text of the writer's can be.
⎕IO←1 ⋄ Z←FIRSTLINE MESSAGE N
→(0=WHO←WRITER N)/UNKNOWN
SAID←' (',(WHO←1↓0⍕WHO),')' ⋄ AT←0⌈(Z⍳'(')-2
⍝ Where the signature agrees, the number is not shown twice.
→(~SAID IS (⍴SAID)↑AT↓Z)/KNOWN
Z←(AT↑Z),(AT+⍴SAID)↓Z
KNOWN:Z←'[',WHO,'] ',Z ⋄ →0
UNKNOWN:Z←'[?] ',Z
∇

∇Z←WRITER N;⎕TRAP;CH
⎕TRAP←PASSON ⋄ CH←OPEN ⋄ ⎕TRAP←RELEASE
Z←N ⎕FCM CH ⋄ CH←⎕DAS CH
∇

∇SHOW TEXT;LINE;FITS
⍝ Indented, so that no line of a message can pass for a heading.
NEXT:→(0=⍴TEXT)/0
LINE←FIRSTLINE TEXT ⋄ TEXT←OTHERLINES TEXT
⍝ A long line is broken at its last blank that fits, if it has one.
FOLD:FITS←+/∨\⌽' '=(MARGIN+1)↑LINE
FITS←(⍴LINE)⌊(FITS-1)+(MARGIN+1)×FITS=0
'      ',FITS↑LINE
LINE←TRIM FITS↓LINE
→(0=⍴LINE)↓FOLD,NEXT
∇

∇CH←OPEN
⍝ ⎕ASS finds a free channel, and so leaves the user's own alone.
CH←⎕ASS BOARD
⎕SIGNAL (CH=0)/64
∇

∇TROUBLE;WORDS
WORDS←FIRSTLINE ⎕ERROR
WORDS←(∨\WORDS∊⎕ALPHA)/WORDS
→(WORDS IS 'INDEX ERROR')/FULL
→('NO ROOM' IS 7↑WORDS)/SHARE
'The board cannot be used: ',WORDS ⋄ →0
FULL:'The board is full. Please tell the operator.' ⋄ →0
SHARE:'Your share of the board is used up, or there is no room left.'
∇

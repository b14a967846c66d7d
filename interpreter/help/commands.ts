// Examples of the system commands, and what there is to say beyond their rows in commands/table.ts.

export const COMMAND_NOTES = String.raw`
# COMMANDS | system commands | command
A line that begins with ) is a command to the system. Only the first four letters of its name count, and fewer will do if no other begins with them. Brackets in a command's syntax mark what you can leave out, and a bar separates choices. )HELP LIBRARIES shows the ways to write the name of a workspace.

## )CLEAR
» )CLEAR
CLEAR WS
## )WSID
» )WSID PLANS
WAS CLEAR WS
## )SAVE
With no name, it uses that of the active workspace. To replace another, first take its name with )WSID. Others can load what you save, unless you give a password, or a protection such as NAME<077>.
» )SAVE PLANS
12:00:00 12-JUL-79 1 PGS
## )LOAD
» )LOAD 1 TUTORIAL
SAVED 12:00:00 12-JUL-79 9P
New to APL? Type START and press RETURN.
## )COPY
A group brings its members. Settings such as ⎕IO, and the dialect, stay as they are.
» )COPY 1 ADVANCEDEX GCD
SAVED 12:00:00 12-JUL-79 14P
» 12 GCD 18
6
## )PCOPY
» GCD←0
» )PCOPY 1 ADVANCEDEX GCD HILB
SAVED 12:00:00 12-JUL-79 14P
NOT COPIED: GCD
## )LIB
*.* lists files too. The switches add /B the size in blocks, /P the protection, /C the date, /T the time, /A the date last read and /M the mode. /L is /B/P/C, and /N drops the headings.
» )LIB 1 T*
LIB1:
TUTORIAL
TYPEDRILL
## )DROP
It takes the switches of )LIB.
» )SAVE OLD
12:00:00 12-JUL-79 1 PGS
» )DROP OLD
12:00:00 12-JUL-79
## )PASSWORD
» )PASSWORD -SESAME
WAS -
## )SEAL
» )SEAL ON
WAS OFF
## )OWNER
» )OWNER
CREATED ON 12-JUL-79 BY [1001] AT TTY1
## )SIZE
» )SIZE
1P 1 PGS
## )MAXCORE
» )MAXCORE 100
WAS 8192P
## )MINCORE
» )MINCORE 10
WAS 0P
## )SYMBOLS
» )SYMBOLS 500
WAS 256
## )TIME
» )TIME
CONNECTED 0:00:00 CPU TIME 0:00:00
## )VERSION
» )VERSION
1.1.0
## )FNS
» )COPY 1 WSFNS
SAVED 12:00:00 12-JUL-79 3P
» )FNS S
SETFUZZ SETLINK WIDTH
## )VARS
» B←A←0
» )VARS
A       B
## )GRPS
» )GROUP SIDES A B
» )GRPS
SIDES
## )GROUP
» A←B←C←0
» )GROUP SIDES A B
» )ERASE SIDES
» )VARS
C
## )GRP
» )GROUP SIDES A B
» )GRP SIDES
A       B
## )ERASE
» A←B←0
» )ERASE A
» )VARS
B
## )SI
» ∇F
[1]   » ÷0∇
» F
15 DOMAIN ERROR
F[1] ÷0
     ∧
» )SI
F[1] *
## )SIV
» ∇F X;T
[1]   » ÷X∇
» F 0
15 DOMAIN ERROR
F[1] ÷X
     ∧
» )SIV
F[1] *      X  T
## )DIALECT
» )DIALECT APL360
WAS APLSF
» ⍳3
1  2  3
## )ORIGIN
» )ORIGIN 0
WAS 1
» ⍳3
0 1 2
## )DIGITS
» )DIGITS 4
WAS 10
» ÷3
0.3333
## )WIDTH
» )WIDTH 72
WAS 120
## )ECHO
» )ECHO OFF
WAS ON
» ÷0
15 DOMAIN ERROR
## )EDIT
See )HELP EDITOR and )HELP EDM.
» )EDIT MULTICS
WAS APL
## )HELP
» )HELP NOR
⍱  nor
  A⍱B  1 where neither is 1
·
      0 0 1 1⍱0 1 0 1
1 0 0 0
## )KEYS
» )KEYS
## )TERMINAL
The kinds are UTF8, TTY, 2741, KEY, BIT, LA36, 4013 and 4015. See )HELP TERMINAL.
» )TERMINAL
UTF8
## )MODE
» )MODE ESCAPE
WAS KEYWORD
## )TABS
» )TABS 8
WAS 0
## )SPEED
» )SPEED 9600
WAS 0
## )BLOT
» )BLOT 8
## )CREATE
The first number is the highest that a record can have. Only the records that are written take room. See )HELP FILES.
» )CREATE 1000 STOCK<055>
» )LIB *.*
DSK:
STOCK.ADA
## )INPUT
» 'JOB' ⌶WSEG '6×7'
» )INPUT JOB
42
## )OUTPUT
» )OUTPUT LOG
» 6×7
» )OUTPUT
» )E TYPE LOG
      6×7
42
      )OUTPUT
## )OUT
» )OUT LOG
OUTPUT NOW GOES TO LOG.AAS; )OUTPUT ALONE BRINGS IT BACK
» )OUTPUT
## )PORTS
» )PORTS BOB
  2 BOB
## )MSG
» )MSG 2 ARE YOU THERE?
SENT
## )MSGN
⎕GAG←0 refuses messages.
» )MSGN 2 LUNCH AT ONE
SENT
## )OPR
It also works before you sign on. If no operator is on, the message is kept for them.
» )OPR MAY I HAVE MORE ROOM?
SENT
## )OPRN
» )OPRN THANK YOU
SENT
## )R
A workspace's program is its function of the same name, if that takes no arguments, or else its ⎕LX.
» )R WSFNS
The workspace's settings, as functions. Type DESCRIBE.
## )RUN
» ⎕LX←'6×7'
» )SAVE ANSWER
12:00:00 12-JUL-79 1 PGS
» )RUN ANSWER
42
## )C
» X←5
» )C WSFNS
The workspace's settings, as functions. Type DESCRIBE.
» X
5
## )CALL
» ⎕LX←'X←0 ⋄ 6×7'
» )SAVE ANSWER
12:00:00 12-JUL-79 1 PGS
» X←5
» )CALL ANSWER
42
» X
5
## )MON
» )MON
MONITOR:
@» DAYTIME
12-JUL-79 12:00:00
@» CONTINUE
APLSF:
## )E
» )E DIRECTORY
TOTAL OF 0 BLOCKS IN 0 FILES
## )Q
» ⌶APL '1',⎕CTRL[11],')Q',⎕CTRL[11],'2'
1
## )QQ
» )QQ
MONITOR:
@» CONTINUE
APLSF:
## )CHARGE
» )CHARGE
TTY1) 12:00:00 12-JUL-79
CONNECTED 0:00:00 CPU TIME 0:00:00
0 STATEMENTS 0 OPERATIONS
TO DATE: CONNECTED 0:00:00 CPU TIME 0:00:00
## )OFF
» )OFF
TTY1) 12:00:00 12-JUL-79
CONNECTED 0:00:00 CPU TIME 0:00:00
0 STATEMENTS 0 OPERATIONS
TO DATE: CONNECTED 0:00:00 CPU TIME 0:00:00
## )CONTINUE
» X←5
» )CONTINUE
12:00:00 12-JUL-79 1 PGS CONTINUE
TTY1) 12:00:00 12-JUL-79
CONNECTED 0:00:00 CPU TIME 0:00:00
1 STATEMENTS 1 OPERATIONS
TO DATE: CONNECTED 0:00:00 CPU TIME 0:00:00
## )ADD
The quota is a number of workspaces. The last number limits each line to so many seconds of processor time, and 0 lifts the limit.
» )ADD 1003 CAROL:SESAME 20
## )DELETE
» )DELETE 1003
## )LOCK
» )LOCK 1002
## )UNLOCK
» )UNLOCK 1002
## )PA
» )PA PLEASE SAVE YOUR WORK
## )HI
» )HI THE CLUB MEETS ON FRIDAY
## )HIPA
» )HIPA CLOSING AT SIX TODAY
## )WATCH
» )WATCH ON
WAS OFF
## )STATUS
» )STATUS
## )BOUNCE
» )BOUNCE 2
## )SHUTDOWN
» )SHUTDOWN 10
`;

// Help on files and locks.

export const FILES = String.raw`
# FILES | files and locks | file, channels, channel
A file lives in a library, beside the workspaces. Assign it to one of twelve channels, and then read and write by the number of the channel. A switch after its name tells its kind:
/AS :: lines of text, in order
/IS :: APL values, in order
/DA :: APL values by record number. )CREATE makes the file, and /DA/SHARE lets many use it at once.
/DI :: the same, only to read
/BS /BU :: 36-bit words, in order or by position
/AS* /IS* /BS* :: to add to the end
With /SHARE, your first read or write makes others wait until you next wait, as at the keyboard. So (1+⍇[1]C)⍈[1]C loses no update. ⎕ENQ gives finer control.
A read at the end of a file gives an array of shape 0 75. )LIB *.* lists your files.
» )CREATE 100 SCORES
» C←⎕ASS 'SCORES/DA'
» Z←3 1 4⍈[7]C
» +/⍇[7]C
8

## ⍇ || input quad
⍇C :: the next record or line of the file on channel C
⍇[I]C :: record I of a direct-access file, or from word I of a binary one. For an ASCII file, I is a mode: 4 evaluates the line and 5 gives it as text; 1 and 2 do the same with TTY mnemonics.
⍇C,H,T,N :: from a binary file: N items of type T, with a header if H is 1. See ⎕COQ.
» 'SUM' ⌶WSEG '2+2'
» ⍇[5]⎕ASS 'SUM/AS'
2+2

## ⍈ || output quad
A⍈C :: writes A to the file on channel C, and gives A
A⍈[I]C :: as record I, at word I, or in mode I. Writing 0 75⍴0 deletes a record.
» C←⎕ASS 'LIST/IS'
» Z←(⍳3)⍈C
» Z←⎕CLS C
» ⍇C
1 2 3

## ⎕APPEND | write at the end
A ⎕APPEND C :: writes A after the last record or word. It needs only the right to append.
» )CREATE 10 LOG
» C←⎕ASS 'LOG'
» Z←'FIRST' ⎕APPEND C
» ⍇[1]C
FIRST

## ⎕ASS | assign a file | open
⎕ASS TEXT :: puts a file on a channel, and gives the channel, or 0 if it cannot. The text is a channel number if you want to choose, a name, and switches. The file is opened at its first use.
⎕ASS C :: the name of the file on channel C
» ⎕ASS '3 NOTES/AS'
3
» ⎕ASS 3
NOTES.AAS [1001]/AS

## ⎕CHS | channel status
⎕CHS C :: the kind of file (1 to 6 for AS IS DI DA BS BU), and whether it is just assigned (1), or open for output (2), input (3) or both (4)
» ⎕CHS ⎕ASS 'NOTES/IS'
2 1

## ⎕CIQ | unpack words
A ⎕CIQ H,T :: the value that the words A hold, as ⎕COQ packed it
» ((2 2⍴'ABCD') ⎕COQ 1) ⎕CIQ 1
AB
CD

## ⎕CLS | close
⎕CLS C :: closes the files on those channels, or with ⍳0 on all, and leaves them assigned. The next read starts from the beginning.
» C←⎕ASS 'NOTES/AS'
» Z←'HELLO'⍈C
» Z←⎕CLS C
» ⍇[5]C
HELLO

## ⎕COQ | pack into words
A ⎕COQ H,T :: the 36-bit words that A would be in a binary file, with a header for its shape if H is 1. The types T are 1 integer, 2 Boolean, 3 and 4 floating point, 5 APL text and 6 ASCII.
» 7 8 ⎕COQ 1 1
262149 1 2 7 8

## ⎕DAS | deassign
⎕DAS C :: closes the files on those channels, or with ⍳0 on all, and frees the channels and their locks
» Z←⎕DAS C←⎕ASS 'NOTES/AS'
» ⎕CHS C
0 0

## ⎕DEQ | give up a lock | dequeue
⎕DEQ C,N :: gives up lock N of the file on channel C. The result is 0, or 20 if you did not hold it.
⎕DEQ C :: gives up all of that file's locks, or with ⍳0 all of yours
» )CREATE 10 SEATS
» C←⎕ASS 'SEATS/DA/SHARE'
» ⎕ENQ C,1
0
» ⎕DEQ C,1
0

## ⎕DVC | device characteristics
⎕DVC C :: the word by which TOPS-10 describes the channel's device, and its block size
» 1↓⎕DVC ⎕ASS 'NOTES/AS'
128

## ⎕ENQ | wait for a lock | enqueue, locks, sharing
⎕ENQ C,N :: waits until you alone hold lock N of the file on channel C. What a number stands for is up to the file's users, but lock 0 holds up everyone else's reads and writes.
⎕ENQ C,N,1 :: shares the lock with others who ask in this way
A program that uses ⎕ENQ on a file does without that file's automatic lock. The rows of a matrix are granted all together. ATTN ends the wait. The result is 0, or else 9 for no such channel, 12 for the wrong kind of file, 17 for too many locks, 19 if you hold it already, or 27 if waiting would deadlock.
» )CREATE 10 SEATS
» C←⎕ASS 'SEATS/DA/SHARE'
» ⎕ENQ C,7
0
» Z←'TAKEN'⍈[7]C
» ⎕DEQ C,7
0

## ⎕FCM | records in use | components
⎕FCM C :: a row for each record of a direct-access file: its number, and its size in blocks
N ⎕FCM C :: the accounts that wrote records N of the message board, LIB1:MAIL. It gives 0 where that is not known, as in any other file.
» )CREATE 10 SEATS
» Z←'TAKEN'⍈[7]C←⎕ASS 'SEATS'
» ,⎕FCM C
7 1

## ⎕FLS | file status
⎕FLS C :: for a direct-access file: whether it is shared, the next record, the highest allowed, and the blocking factor. For a binary one: whether it is shared, the next word, its length, and the words last moved.
» )CREATE 10 SEATS
» ⎕FLS ⎕ASS 'SEATS/DA/SHARE'
1 1 10 16

## ⎕MTP | magnetic tape | tape
C ⎕MTP CODES :: works the tape on channel C, one of MTA0: to MTA7:. 2 rewinds, 4 and 7 go forward and back a block, 5 and 8 go forward and back over a mark, 6 goes to the end, and 9 writes a mark.
» C←⎕ASS 'MTA0:/IS'
» Z←'ON TAPE'⍈C
» Z←⎕CLS C
» Z←C ⎕MTP 2
» ⍇C
ON TAPE

## ⎕RENAME | rename a file
NAME ⎕RENAME C :: closes the file on channel C, and gives it a new name, a new protection, or both
» Z←'HELLO'⍈C←⎕ASS 'OLD/AS'
» Z←'NEW<055>' ⎕RENAME C
» )LIB *.*/P
FILE      PROT
DSK:
NEW.AAS  <055>
`;

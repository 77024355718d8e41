\ The task control blocks, and the switch from task to task.
\
\ Whichever task runs has its stacks in the usual places, where
\ the machine guards them. A switch copies them to its block,
\ and another task's back. src/forth/tasks.rs reads this layout.

\ The fields of a block, after the status byte and the state
2 | constant action-at
4 | constant depth-at     \ bytes on the data stack; then S
6 | constant own-at       \ the first 8 bytes at USERADDR
14 | constant up-at
16 | constant event-at
18 | constant message-at
20 | constant sender-at
22 | constant count-at    \ rounds or ms to wait, or a receiver
24 | constant woken-at    \ true if an event ended the last wait
26 | constant next-at     \ the blocks form a ring
28 | constant user-at
156 | constant stacks-at  \ 256 bytes: data first, returns last
412 | constant /block

\ The bits of the status byte
$80 | constant running
$40 | constant has-message
$20 | constant triggered
$10 | constant event-run

\ The states: what a task needs in order to go on
0 | constant stopped
1 | constant ready
2 | constant for-mail
3 | constant for-time
4 | constant for-receiver
5 | constant for-key

\ The address of the eight task control blocks.
create tcbs ( -- addr )
here /block 8 * dup allot erase

\ A mark for the host, then the block of the task that ran last,
\ and whether its stacks are still in their places
'T' c, 'C' c, 'B' c, 1 c,
here tcbs ,  here true c,  | constant live  | constant me

| : blocks ( -- end first )
  [ tcbs /block 8 * + ] literal tcbs ;
| : field@ ( offset -- x )  me @ + @ ;
| : field! ( x offset -- )  me @ + ! ;
| : state@ ( block -- state )  1+ c@ ;
| : state! ( state block -- )  1+ c! ;
| : flag? ( block bits -- x )  swap c@ and ;
| : +flag ( block bits -- )  over c@ or swap c! ;
| : -flag ( block bits -- )  invert over c@ and swap c! ;

\ Point the scratch bytes at the block, and at its stacks
| code at-block ( -- )
  clc  me lda  'scratch sta.z  stacks-at adc.#
  'scratch 2 + sta.z
  me 1+ lda  'scratch 1+ sta.z  0 adc.#  'scratch 3 + sta.z
end-code

\ On to the next task that is not halted. Task 0 never is
| code advance ( -- )
  ' at-block jsr
  --> next-at ldy.#  'scratch lda.ziy  pha  iny
      'scratch lda.ziy
      'scratch 1+ sta.z  pla  'scratch sta.z  'scratch lda.zi
  <b bpl
  'scratch lda.z  me sta  'scratch 1+ lda.z  me 1+ sta
end-code

\ These give the next task to ME, and run a task from its start
| defer choose
| variable starter

\ Give up the stacks as they are, and go on with the next task
| code next-task ( -- )
  live stz  useraddr 4 + stz.z   \ no CATCH is waiting
  $FF lda.# tax txs  'stack_empty ldx.#
  ' choose jsr  ' at-block jsr
  own-at ldy.#
  --> 'scratch lda.ziy  useraddr own-at - sta.y
      iny  up-at cpy.#  <b bne
  'scratch lda.ziy  up sta  iny  'scratch lda.ziy  up 1+ sta
  depth-at 1+ ldy.#  'scratch lda.ziy  'scratch 4 + sta.z
  tax txs  'stack_empty ldx.#
  dey  'scratch lda.ziy  tay  b> beq
  --> dey dex  'scratch 2 + lda.ziy  0 sta.zx  tya  <b bne
  <--  live dec  'scratch 4 + ldy.z  iny  3 bne  starter jmp.i
  --> 'scratch 2 + lda.ziy  $100 sta.y  iny  <b bne
end-code

| : too-deep ( -- )  -5 throw ;

| code swap-stacks ( -- )
  ' at-block jsr
  'scratch 4 + stx.z  tsx txa  'scratch 4 + ldx.z
  depth-at 1+ ldy.#  'scratch sta.ziy  'scratch 5 + sta.z
  sec  'stack_empty lda.#  'scratch 4 + sbc.z
  dey  'scratch sta.ziy
  'scratch 5 + cmp.z  3 bcc  ' too-deep jmp
  0 ldy.#  b> bra
  --> 0 lda.zx  'scratch 2 + sta.ziy  inx iny
  swap <--  'stack_empty cpx.#  <b bcc
  'scratch 5 + ldy.z  iny
  --> $100 lda.y  'scratch 2 + sta.ziy  iny  <b bne
  own-at ldy.#
  --> useraddr own-at - lda.y  'scratch sta.ziy
      iny  up-at cpy.#  <b bne
  ' next-task jmp
end-code

\ Keep up to 255 bytes and their count on the return stack
| code bytes>r ( addr u -- ) ( R: -- bytes u )
  pla  'scratch 2 + sta.z  pla  'scratch 3 + sta.z
  2 lda.zx  'scratch sta.z  3 lda.zx  'scratch 1+ sta.z
  0 ldy.zx  b> beq
  --> dey  'scratch lda.ziy  pha  tya  <b bne
  <--  0 lda.zx  pha  inx inx inx inx
  'scratch 3 + lda.z  pha  'scratch 2 + lda.z  pha
end-code

| code r>bytes ( addr -- u ) ( R: bytes u -- )
  pla  'scratch 2 + sta.z  pla  'scratch 3 + sta.z
  0 lda.zx  'scratch sta.z  1 lda.zx  'scratch 1+ sta.z
  pla  0 sta.zx  0 ldy.#  b> bra
  --> pla  'scratch sta.ziy  iny
  swap <--  tya  0 cmp.zx  <b bne
  'scratch 3 + lda.z  pha  'scratch 2 + lda.z  pha
end-code

\ A task starts with no floats, locals or pictured output
| code clear-extras ( -- )
  'float_depth stz  'frame stz.z  'frame 1+ stz.z
  128 lda.#  'hold_index sta.z
end-code
| code extras? ( -- x )
  'frame 1+ lda.z  b> beq   \ no frame yet, or none open
    'frame lda.z  'locals_stack eor  'scratch sta.z
    'frame 1+ lda.z  'locals_stack 1+ eor  'scratch ora.z
  <--  'float_depth ora  'hold_index ldy.z
  128 cpy.#  2 beq  1 lda.#  push-a
end-code
| : frames ( -- addr u )
  'frame @ dup dup if 'locals_stack @ swap - then
  dup 255 u> if too-deep then ;
| : swap-all ( -- )
  frames bytes>r  'frame @ >r
  'float_stack @ 'float_depth c@ bytes>r
  0 0 #> bytes>r  'hold_index c@ >r
  swap-stacks
  r> 'hold_index c!  0 0 #> drop r>bytes
  'float_stack @ r>bytes 'float_depth c!
  r> dup 'frame ! r>bytes 2drop ;

\ A board's interrupt handler is no task. While it runs, bit 6
\ of address 0 is set, and interrupts are off
| : no-task ( -- )  true abort" A handler cannot pause" ;
| code ?task ( -- )
  0 bit.z  b> bvc  php pla  4 and.#  3 beq  ' no-task jmp  <--
end-code

\ The input is kept, or a THROW in one task would rewind the
\ text of another
| : switch ( -- )
  ?task input>r
  extras? if swap-all else swap-stacks clear-extras then
  r>input ;

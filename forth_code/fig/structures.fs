\ Control structures, as fig-Forth programs take them apart and
\ build their own. An open one is an address and a number: 1 for
\ BEGIN, 2 for IF, 3 for DO, 4 for WHILE.

fig-wordlist set-current

\ --- Words that read what follows their call. A return address
\ is that of the call's last byte. BRANCH leaves by a jump, as
\ the machine's guards would take a return for a mistake

\ Give the cell that is compiled after this word.
: lit ( -- x )  r> 2+ dup >r 1- @ ; compile-only
latestxt

\ Jump by the offset that is compiled after this word.
: branch ( -- )
  r> 1+ dup @ +
  [ assembler-wordlist >order  inx inx -2 jmp.xi  previous ]
; compile-only
latestxt

\ As BRANCH, if the flag is zero.
: 0branch ( flag -- )
  0= if [ $4C c, swap , ( JMP to BRANCH ) ] then
  r> 2+ >r ; compile-only
latestxt 1+ swap

\ True if a call to one of those ends just before the address
| : operand? ( addr -- flag )
  3 - count bl ( JSR ) = swap @ literal literal within and ;

\ Compile the offset back to an address, after BRANCH.
: back ( addr -- )  here - , ;

\ --- The usual structures, which compile machine code ---

| : paired ( addr n1 n2 -- addr )
  depth 3 < -22 and throw  ?pairs ;

| : resolve ( addr -- )
  dup operand? if here over - swap ! else postpone then then ;

\ Compile a forward jump, and turn it into one to the address
| : jump-back ( addr -- )
  postpone ahead  dup postpone then ! ;

\ The same for a jump that is taken if a flag is zero
| : branch-back ( addr -- )
  postpone if postpone else  swap jump-back  postpone then ;

\ In fig: as IF, and it leaves an address and 2 when compiled.
: if ( flag -- )  postpone if 2 ; immediate compile-only

\ In fig: as ELSE, for an address and 2.
: else ( -- )
  2 paired  postpone ahead swap resolve 2
; immediate compile-only

\ In fig: end an IF, or a BRANCH or 0BRANCH: given the address
\ of its offset and 2.
: endif ( -- )  2 paired resolve ; immediate compile-only

\ In fig: as BEGIN, and it leaves HERE and 1 when compiled.
: begin ( -- )  here 1 ; immediate compile-only

\ In fig: as UNTIL, for an address and 1.
: until ( flag -- )
  1 paired branch-back ; immediate compile-only

\ In fig: as AGAIN, for an address and 1.
: again ( -- )
  1 paired jump-back ; immediate compile-only

\ In fig: as WHILE, and it leaves an address and 4.
: while ( flag -- )  postpone if 4 ; immediate compile-only

fig-wordlist >order

\ In fig: as REPEAT, for what BEGIN and WHILE left.
: repeat ( -- )
  4 paired >r postpone again r> resolve ; immediate compile-only

\ In fig: end an IF, as ENDIF does.
synonym then endif ( -- )

\ Go back to BEGIN while the flag is zero, as UNTIL does.
synonym end until ( flag -- )

previous

\ --- Loops, with the limit and the index on the return stack

\ Under the return address of its caller
| code return-cell ( offset -- x )
  phx tsx txa plx  clc  0 adc.zx  tay
  $106 lda.y  0 sta.zx  $107 lda.y  1 sta.zx
end-code

\ True once the index has reached the limit, or passed it
| code step ( n -- flag )
  ' dup jsr  inx inx  phx tsx txa plx tay
  clc  $104 lda.y  0 adc.zx  $104 sta.y
       $105 lda.y  1 adc.zx  $105 sta.y
  1 lda.zx  asl.a  b> bcs
    $106 lda.y  $104 sbc.y  $107 lda.y  $105 sbc.y  b> bra
  swap <--
    clc  $104 lda.y  $106 sbc.y  $105 lda.y  $107 sbc.y
  <--  $80 and.#  0 sta.zx  1 stz.zx
end-code

\ In fig: begin a loop, which runs at least once.
: do ( limit start -- )
  postpone 2>r here 3 ; immediate compile-only

\ In fig: add n to the index, and go round again unless it has
\ reached the limit or passed it.
: +loop ( n -- )
  3 paired  ['] step compile,  branch-back
  postpone 2r> postpone 2drop ; immediate compile-only
latestxt

\ In fig: add one to the index, and go round again while it is
\ less than the limit.
: loop ( -- )
  1 postpone literal [ compile, ( +LOOP ) ]
; immediate compile-only

\ In fig: end the loop at the next LOOP or +LOOP.
: leave ( -- )  r> 2r> nip dup 2>r >r ; compile-only

\ In fig: the index of the loop, from the return stack.
synonym i r@ ( -- n )

\ Copy the top of the return stack.
synonym r r@ ( -- x )

\ The second cell of the return stack: the limit of the loop.
: i' ( -- n )  2 return-cell ; compile-only

\ In fig: the index of the next outer loop.
: j ( -- n )  4 return-cell ; compile-only

\ --- Threaded code, which was a list of execution tokens ---

| : closed? ( -- flag )  'definition_start @ 0= ;

\ In fig: append a cell. In a colon definition, an execution
\ token is compiled, unless it follows LIT or a branch.
: , ( x -- )
  closed? 'assembling c@ or here operand? or 0= if
    dup latestxt = over int>name or if compile, exit then
  then , ;

\ At the end of the text, REFILL's flag ends the table
| : table-entry ( "name" -- )
  bl word dup c@ 0= if drop refill state ! exit then
  dup count ['] ' execute-parsing
  swap find nip 0> if execute else , then ;

\ In fig: go on compiling. Outside a definition, append the
\ execution tokens of the words up to [ or ; as a table.
: ] ( -- )
  ]  begin state @ closed? and while table-entry repeat ;

\ In fig: end a definition, which must have left the stack as
\ it found it. After a table, SMUDGE instead.
: ; ( -- )
  closed? if smudge postpone [ exit then
  'definition_header @ if ?csp then  postpone ;
; immediate compile-only

\ The structured assembler of fig-Forth. It spells each
\ instruction the way that the ROM's assembler does, and has
\ that lay it down: 5 ,X LDA, becomes 5 lda.zx.

wordlist | constant fig-assembler
here fig-assembler body !  fig-wordlist ,

\ The two letters that end the ROM's spelling, or blanks
$2020 | constant plain
| create mode  plain ,
| create spelling  7 allot

| : spelled ( u -- xt flag | 0 )
  spelling swap -trailing assembler-wordlist search-wordlist ;

\ Such as lda.zx, if there is one and the operand fits it
| : short-form ( ... -- ... xt true | ... false )
  [ '.' 'z' 8 lshift or ] literal [ spelling 3 + ] literal !
  mode @ [ spelling 5 + ] literal !
  7 spelled dup if drop over 256 u< dup 0= if nip then then ;

\ Such as lda.x or lda
| : long-form ( -- xt flag | 0 )
  mode @ [ spelling 4 + ] literal !  6 spelled
  dup 0= mode @ plain = and if drop 3 spelled then ;

| : instruction, ( ... name -- )
  spelling 3 move  short-form ?dup 0= if long-form then
  plain mode !  0= abort" Has incorrect address mode"  execute ;

\ The name, such as lda, is just before the code and the body
| : mnemonic ( "name" -- )  create does> 7 - instruction, ;
| : mode: ( letters "name" -- )  constant does> @ mode ! ;

fig-assembler set-current

\ Address mode: the accumulator, with no operand.
$2061 mode: .a ( -- )

\ Address mode: immediate.
$2023 mode: # ( -- )

\ Address mode: indexed by X.
$2078 mode: ,x ( -- )
latestxt

\ Operand and mode for the top cell of the data stack: 0 ,X.
: bot ( -- 0 )  0 [ dup compile, ] ;

\ Operand and mode for the second cell: 2 ,X.
: sec ( -- 2 )  2 [ compile, ] ;

\ Address mode: indexed by Y.
$2079 mode: ,y ( -- )

\ Address mode: indexed by X, then indirect.
$6978 mode: x) ( -- )

\ Address mode: indirect, then indexed by Y.
$7969 mode: )y ( -- )

\ Address mode: indirect.
$2069 mode: ) ( -- )

\ Scratch space on the zero page, from N-1 to N+7.
'scratch 1+ constant n ( -- addr )

\ A byte on the zero page to keep X in.
'scratch 9 + constant xsave ( -- addr )

\ After ;CODE, holds the address two bytes before the body.
'scratch 10 + constant w ( -- addr )

\ --- Ways out ---

assembler-wordlist >order
here inx inx  here inx inx  here rts
here dex dex  here 1 sta.zx pla 0 sta.zx rts
here asl.a  'scratch sta.z  0 ldy.#
  --> 0 lda.zx  'scratch 1+ sta.y  inx iny  'scratch cpy.z
      <b bne
  0 ldy.#  rts
previous

\ A subroutine that moves A cells, from 1 to 4, off the stack
\ to N.
constant setup ( -- addr )

\ Jump here to end, replacing the top cell: its high byte in A,
\ its low byte pushed.
constant put ( -- addr )

\ Jump here to end, adding a cell: its high byte in A, its low
\ byte pushed.
constant push ( -- addr )

\ Jump here to end a code word.
constant next ( -- addr )

\ Jump here to end, dropping a cell.
constant pop ( -- addr )

\ Jump here to end, dropping two cells.
constant poptwo ( -- addr )

\ --- Structures. A condition is the branch taken if it is false

\ Begin a loop in machine code.
: begin, ( -- addr 1 )  here 1 ;

\ Go back to BEGIN, until the condition holds.
: until, ( addr 1 condition -- )
  >r 1 ?pairs
  [ assembler-wordlist >order ] postpone <b [ previous ]
  r> c, c, ;

fig-assembler >order

\ Run the code that follows only if the condition holds.
: if, ( condition -- addr 2 )  c, 0 c, here 2 ;

\ End an IF, in machine code.
: endif, ( addr 2 -- )
  2 ?pairs  here over -  dup 127 u> -262 and throw  swap 1- c! ;

\ End an IF, in machine code.
synonym then, endif, ( addr 2 -- )

\ Begin the code that runs if the condition of IF, failed.
: else, ( addr 2 -- addr' 2 )  $80 if, 2swap endif, ;

previous

\ Condition: the carry is set.
$90 constant cs ( -- condition )

\ In the fig assembler, a condition: the result was negative.
$10 constant 0< ( -- condition )

\ In the fig assembler, a condition: the result was zero.
$D0 constant 0= ( -- condition )

\ In the fig assembler: the opposite condition.
: not ( condition -- condition' )  bl xor ;

\ --- Beginning and ending ---

fig-wordlist set-current

\ In place of the ROM's assembler. Code starts with LDY #0
| : start-code ( -- )
  previous  fig-assembler context!  plain mode !  !csp  $A0 , ;

| : set-w ( body -- )  2- [ 'scratch 10 + ] literal ! ;

\ In fig: search the fig assembler first.
: assembler ( -- )  fig-assembler context! ; immediate

\ In fig: begin a word in the fig assembler.
: code ( "newname" -- )  code start-code ;

\ In fig: end a defining word. The machine code that follows is
\ what its words do.
: ;code ( -- )
  postpone ;code  ['] set-w compile,  start-code
; immediate compile-only

\ In fig: end a word in machine code.
: end-code ( -- )  ?csp end-code own-context ;

fig-wordlist >order
\ End a word in machine code.
synonym c; end-code ( -- )
previous

\ After an error, 0= and the like must be Forth's again
| : leave-assembler ( -- )  fig-assembler -order ;
:noname  leave-assembler
  [ error-hook @ ] [if] [ error-hook @ compile, ] [then] ;
error-hook !

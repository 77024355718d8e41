\ Words of the 1980s that toolbelt.fs and fig.fs have in common.

\ Do nothing.
synonym noop align ( -- )

\ Add two.
synonym 2+ cell+ ( n -- n+2 )

\ Subtract two.
: 2- ( n -- n-2 )  2 - ;

\ The number three.
3 constant 3 ( -- 3 )

\ The characters in a line of a block: 64.
64 constant c/l ( -- n )

\ End an IF, as THEN does.
synonym endif then ( -- )

\ Compile the next word later, when this definition runs.
synonym compile postpone ( "name" -- )

\ The header of the newest word.
synonym latest latestnt ( -- nt )

\ Hide the newest word, or show it again. It does nothing if an
\ error has just removed the word that it was meant for.
: smudge ( -- )
  [ 'defined ] literal @ here = if exit then
  latestnt 8 + dup c@ $80 xor swap c! ;

\ The value of a digit in a base.
: digit ( char base -- n true | false )
  base @ >r base ! digit? r> base !  dup 0= if nip then ;

\ --- The stacks ---

\ The address of the top cell, before this one was pushed.
code sp@ ( -- addr )  txa push-a end-code

\ The address of the top of the return stack.
code rp@ ( -- addr )
  phx tsx txa plx  clc 4 adc.#  push-a  1 inc.zx
end-code

\ Holds what SP@ gives when the stack is empty.
create s0 ( -- addr )  stack-empty ,

\ Holds what RP@ gives when the return stack is empty.
create r0 ( -- addr )  $200 ,

\ Holds the stack position that !CSP noted.
variable csp ( -- addr )

\ --- Checks for words that compile ---

\ Fail unless the two cells are equal.
: ?pairs ( x1 x2 -- )  <> -22 and throw ;

\ Note the stack position in CSP.
: !csp ( -- )  sp@ csp ! ;

\ Fail unless the stack is as deep as at !CSP.
: ?csp ( -- )  sp@ csp @ ?pairs ;

\ Fail unless Forth is compiling.
: ?comp ( -- )  state @ 0= -14 and throw ;

\ Fail if Forth is compiling.
: ?exec ( -- )  state @ abort" Execution only" ;

\ Fail unless a block or a file is being loaded.
: ?loading ( -- )
  source-id 0> blk @ or 0= abort" Use only when loading" ;

\ Fail if more has been taken from the stack than was on it.
: ?stack ( -- )  sp@ s0 @ u> -4 and throw ;

\ --- The console ---

\ Read a line from the keyboard, and make it the text to parse,
\ in place of the rest of this line or block.
: query ( -- )
  [ line-buffer ] literal dup 80 accept swap
  [ 'source ] literal 2!  0 >in !  0 blk ! ;

\ Interpret the rest of the text.
: interpret ( -- )
  source >in @ /string  dup >in +!  evaluate ;

| variable column
| variable uncounted

\ Takes a character in A, as the routine in OUTPUT must
| code count-column ( -- )
  column inc  3 bne  column 1+ inc
  10 cmp.#  6 bne  column stz  column 1+ stz
  uncounted jmp.i
end-code

\ Holds the count of characters printed since the last CR.
: out ( -- addr )
  output @ 0< if   \ at first, and after Stop
    output @ uncounted !  ['] count-column output !
  then column ;
out drop

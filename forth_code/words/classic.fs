\ Words of the 1980s. toolbelt.fs and fig.fs load them all.

\ Do nothing.
synonym noop align ( -- )

\ Add two.
synonym 2+ cell+ ( n -- n+2 )

\ Subtract two.
: 2- ( n -- n-2 )  2 - ;

\ The characters in a line of a block: 64.
64 constant c/l ( -- n )

\ End an IF, as THEN does.
synonym endif then ( -- )

\ Compile the next word later, when this definition runs.
synonym compile postpone ( "name" -- )

\ The header of the newest word.
synonym latest latestnt ( -- nt )

\ The address of the top cell, before this one was pushed.
code sp@ ( -- addr )  txa push-a end-code

\ The address of the top of the return stack.
code rp@ ( -- addr )
  phx tsx txa plx  clc 4 adc.#  push-a  1 inc.zx
end-code

\ Holds what SP@ gives when the stack is empty.
create s0 ( -- addr )  'stack_empty ,

\ Holds what RP@ gives when the return stack is empty.
create r0 ( -- addr )  $200 ,

\ Holds the stack position that !CSP noted.
variable csp ( -- addr )

\ Fail unless the two cells are equal.
: ?pairs ( x1 x2 -- )  <> -22 and throw ;

\ Note the stack position in CSP.
: !csp ( -- )  sp@ csp ! ;

\ Fail unless the stack is as deep as at !CSP.
: ?csp ( -- )  sp@ csp @ ?pairs ;

\ Fail unless Forth is compiling.
: ?comp ( -- )  state @ 0= -14 and throw ;

\ Fail if more has been taken from the stack than was on it.
: ?stack ( -- )  sp@ s0 @ u> -4 and throw ;

\ Read a line from the keyboard, and make it the text to parse,
\ in place of the rest of this line or block.
: query ( -- )
  'line_buffer dup 80 accept swap
  'input_state 2!  0 >in !  0 blk ! ;

\ Interpret the rest of the text.
code interpret ( -- )  'interpret jmp  end-code

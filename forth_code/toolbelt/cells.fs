\ Arithmetic, flags, bits and registers.

\ The number minus one.
true constant -1 ( -- -1 )

\ The number four.
4 constant 4 ( -- 4 )

\ Add four.
: 4+ ( n -- n+4 )  2+ 2+ ;

\ Subtract four.
: 4- ( n -- n-4 )  4 - ;

\ True if n is from low to high. Unlike WITHIN, high counts.
: within? ( n low high -- flag )  >r over <= swap r> <= and ;

\ Flip every bit, as INVERT does.
synonym not invert ( x -- x' )

\ Divide a double by a number, rounding down, as FM/MOD does.
synonym m/mod fm/mod ( d n -- remainder quotient )

\ Divide a double by a number, unsigned. The quotient is a
\ double.
: mu/mod ( ud u -- remainder ud' )
  >r 0 r@ um/mod r> swap >r um/mod r> ;

\ Set the bits of the mask in the byte at an address.
: set-bit ( mask addr -- )  tuck c@ or swap c! ;

\ Clear the bits of the mask in the byte at an address.
: reset-bit ( mask addr -- )  >r invert r@ c@ and r> c! ;

\ Flip the bits of the mask in the byte at an address.
: toggle-bit ( mask addr -- )  tuck c@ xor swap c! ;

\ Those bits of the mask that are set in the byte at an address.
: test-bit ( mask addr -- bits )  c@ and ;

\ Hold interrupts off, and give their former state.
code save-int ( -- x )  php sei pla  4 and.#  push-a  end-code

\ Bring back the state of interrupts that SAVE-INT gave.
code restore-int ( x -- )
  ' drop jsr  sei  -2 lda.zx  1 bne  cli
end-code

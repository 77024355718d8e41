\ Cells, doubles and the stacks.

\ The bytes that a cell takes: 2.
2 constant cell ( -- n )

\ Zero, as the end of a list.
0 constant nil ( -- 0 )

\ True if the flag is false, as 0= is.
synonym not 0= ( x -- flag )

\ True if n is zero or less.
: 0<= ( n -- flag )  0> 0= ;

\ True if n is zero or more.
: 0>= ( n -- flag )  0< 0= ;

\ True unless u1 is greater than u2, unsigned.
: u<= ( u1 u2 -- flag )  u> 0= ;

\ True unless u1 is less than u2, unsigned.
: u>= ( u1 u2 -- flag )  u< 0= ;

\ True if the cells are equal.
synonym u= = ( u1 u2 -- flag )

\ True if the cells differ.
synonym u<> <> ( u1 u2 -- flag )

\ The lesser of two unsigned numbers.
: umin ( u1 u2 -- u )  2dup u> if swap then drop ;

\ The greater of two unsigned numbers.
: umax ( u1 u2 -- u )  2dup u< if swap then drop ;

\ -1 for a negative number, 0 for zero, 1 for a positive one.
: sgn ( n -- -1|0|1 )  -1 max 1 min ;

\ Add the top cell to the third.
: under+ ( n1 x n2 -- n1+n2 x )  rot + swap ;

\ The address of a cell of an array.
: th ( addr1 n -- addr2 )  cells + ;

\ Add to the byte at an address.
: c+! ( n addr -- )  tuck c@ + swap c! ;

\ Set the bits of the mask in the byte at an address.
: cset ( mask addr -- )  tuck c@ or swap c! ;

\ Clear the bits of the mask in the byte at an address.
: creset ( mask addr -- )  >r invert r@ c@ and r> c! ;

\ Flip the bits of the mask in the byte at an address.
: ctoggle ( mask addr -- )  tuck c@ xor swap c! ;

\ Step an address back by one character.
synonym char- 1- ( addr -- addr-1 )

\ Run the word whose execution token is at an address.
: perform ( ... addr -- ... )  @ execute ;

\ Drop the second pair of cells.
: 2nip ( a b c d -- c d )  2swap 2drop ;

\ Copy the top pair of cells under the second pair.
: 2tuck ( a b c d -- c d a b c d )  2swap 2over ;

\ Append two cells to the dictionary, as 2! stores them.
: 2, ( a b -- )  , , ;

\ Empty the stack.
code clearstack ( ... -- )  'stack_empty ldx.#  end-code

\ Empty the stack, and the floating-point stack.
: clearstacks ( ... -- )  clearstack 0 'float_depth c! ;

\ Holds what SP@ gives when the stack is empty.
synonym sp0 s0 ( -- addr )

\ Holds what RP@ gives when the return stack is empty.
synonym rp0 r0 ( -- addr )

\ Drop the top of the return stack.
code rdrop ( -- ) ( R: x -- )
  pla pla
end-code always-native compile-only

\ Drop two cells from the return stack.
code 2rdrop ( -- ) ( R: a b -- )
  pla pla pla pla
end-code always-native compile-only

\ The index of the third loop, counted outwards.
code k ( -- n )
  phx tsx txa plx tay  dex dex
  $108 lda.y  0 sta.zx  $109 lda.y  1 sta.zx
end-code compile-only

\ The limit of the innermost loop.
: i' ( -- n )  'loop_limit @ ; compile-only

\ True if two doubles differ.
: d<> ( d1 d2 -- flag )  d= 0= ;

\ True if d1 is greater than d2.
: d> ( d1 d2 -- flag )  2swap d< ;

\ True unless d1 is greater than d2.
: d<= ( d1 d2 -- flag )  2swap d< 0= ;

\ True unless d1 is less than d2.
: d>= ( d1 d2 -- flag )  d< 0= ;

\ True unless the double is zero.
: d0<> ( d -- flag )  or 0<> ;

\ True if the double is greater than zero.
: d0> ( d -- flag )  0 0 2swap d< ;

\ True if the double is zero or less.
: d0<= ( d -- flag )  d0> 0= ;

\ True if the double is zero or more.
: d0>= ( d -- flag )  d0< 0= ;

\ True if two unsigned doubles are equal.
synonym du= d= ( ud1 ud2 -- flag )

\ True if two unsigned doubles differ.
synonym du<> d<> ( ud1 ud2 -- flag )

\ True if ud1 is greater than ud2, unsigned.
: du> ( ud1 ud2 -- flag )  2swap du< ;

\ True unless ud1 is greater than ud2, unsigned.
: du<= ( ud1 ud2 -- flag )  2swap du< 0= ;

\ True unless ud1 is less than ud2, unsigned.
: du>= ( ud1 ud2 -- flag )  du< 0= ;

\ Divide a double by a number, unsigned, to a double quotient.
: ud/mod ( ud1 u -- remainder ud2 )
  tuck 0 swap um/mod >r swap um/mod r> ;

\ Fetch 16 bits as an unsigned number.
synonym uw@ @ ( addr -- u )

\ Fetch 16 bits as a signed number.
synonym sw@ @ ( addr -- n )

\ Store a number in 32 bits, with the low byte first.
: l! ( n addr -- )  >r s>d swap r> 2! ;

\ Fetch a number of 32 bits, which must fit a cell.
: sl@ ( addr -- n )  2@ tuck 0< <> -11 and throw ;

\ Fetch an unsigned number of 32 bits, which must fit a cell.
: ul@ ( addr -- u )  2@ swap 0<> -11 and throw ;

\ Holds HERE.
'cp constant dp ( -- addr )

\ Align HERE for anything. Any address will do.
synonym maxalign align ( -- )

\ Align an address for anything. Any will do.
synonym maxaligned aligned ( addr -- addr )

\ Round an address up to a multiple of n, a power of two.
: naligned ( addr1 n -- addr2 )  1- tuck + swap invert and ;

\ Round an address up, as NALIGNED does.
synonym nalign naligned ( addr1 n -- addr2 )

\ --- Chance ---

\ Holds the state of RND. The same seed gives the same numbers.
create seed ( -- addr )  1 ,
1 ,   \ a copy, by which a new seed shows
0 ,   \ the low half of the state, which a new seed clears

\ A cell of 16 random bits.
: rnd ( -- x )
  seed 2@ tuck = seed 4 + @ and swap   ( low high )
  29589 * over 44249 * +  swap 29589 um* rot +  12345 m+
  dup dup seed 2!  swap seed 4 + ! ;

\ A random number from 0 up to just before u.
: random ( u -- u' )  rnd um* nip ;

\ A random number from 0 up to just before u, as RANDOM gives.
synonym choose random ( u -- u' )

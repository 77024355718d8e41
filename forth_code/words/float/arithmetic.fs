\ The four operations, comparisons, and rounding. Each operation
\ gives the float nearest to the exact result. For that, bits
\ that fall off the guard leave its lowest bit set.

\ Shift right, to an exponent that is no smaller
| code shift-to ( ud s e e' -- ud' s' e' )
  sec  0 lda.zx  2 sbc.zx  tay  1 lda.zx  3 sbc.zx
  4 bne  41 cpy.#  2 bcc  41 ldy.#
  phy  ' nip jsr  ply  iny  0 lda.#  b> bra
  --> 5 lsr.zx  4 ror.zx  7 ror.zx  6 ror.zx  ror.a
      2 bcc  1 ora.#
  swap <--  dey  <b bne  2 sta.zx
end-code

\ Of two unpacked floats, put the one of smaller size on top
| code smaller-last ( a b -- a b | b a )
  14 lda.zx  6 cmp.zx  15 lda.zx  7 sbc.zx
  12 lda.zx  4 sbc.zx  13 lda.zx  5 sbc.zx
   8 lda.zx  0 sbc.zx   9 lda.zx  1 sbc.zx  b> bcs
    phx  8 ldy.#
    --> 0 lda.zx  pha  8 lda.zx  0 sta.zx  pla  8 sta.zx
        inx  dey  <b bne
    plx
  <--
end-code

\ Add to a float a smaller one that has the same exponent
| code combine ( a b -- sum )
  3 lda.zx  11 eor.zx  b> bmi
    clc  14 lda.zx  6 adc.zx  14 sta.zx
    15 lda.zx  7 adc.zx  15 sta.zx
    12 lda.zx  4 adc.zx  12 sta.zx
    13 lda.zx  5 adc.zx  13 sta.zx  2 lda.zx  b> bcc
    13 ror.zx  12 ror.zx  15 ror.zx  14 ror.zx  ror.a
    2 bcc  1 ora.#  8 inc.zx  2 bne  9 inc.zx
    <--  10 sta.zx  b> bra
  swap <--
    sec  0 lda.#  2 sbc.zx  10 sta.zx
    14 lda.zx  6 sbc.zx  14 sta.zx
    15 lda.zx  7 sbc.zx  15 sta.zx
    12 lda.zx  4 sbc.zx  12 sta.zx
    13 lda.zx  5 sbc.zx  13 sta.zx
  <--  txa  clc  8 adc.#  tax
end-code

| : sum ( -- ud s e ) ( F: r1 r2 -- )
  unpack unpack smaller-last  4 pick shift-to combine ;

\ The next three words work on ( ud1 ud2 s ), and build their
\ result just below the stack. From X:
\
\   7 6 9 8 ud1    3 2 5 4 ud2    -4 -1 -2 -3 result    0 guard

\ Bits left in A, or in the low half of ud2, mark the guard
| code deliver ( ud1 ud2 s -- result s )
  5 ora.zx  4 ora.zx  2 beq  1 lda.#  0 ora.zx  0 sta.zx
  -4 lda.zx  7 sta.zx  -1 lda.zx  6 sta.zx
  -2 lda.zx  9 sta.zx  -3 lda.zx  8 sta.zx
  ' nip jsr  ' nip jmp
end-code

| code mantissa* ( ud1 ud2 s -- product s )
  0 lda.#  -1 stz.zx  -2 stz.zx  -3 stz.zx  33 ldy.#  clc
  --> ror.a  -1 ror.zx  -2 ror.zx  -3 ror.zx
      3 ror.zx  2 ror.zx  5 ror.zx  4 ror.zx
      dey  b> beq  over <b bcc
      clc  pha  -3 lda.zx  8 adc.zx  -3 sta.zx
      -2 lda.zx  9 adc.zx  -2 sta.zx
      -1 lda.zx  6 adc.zx  -1 sta.zx  pla  7 adc.zx
  swap <b bra  <--
  -4 sta.zx  3 lda.zx  0 sta.zx  2 lda.zx  ' deliver jmp
end-code

\ 35 bits are enough to round by: the quotient over 64
| code mantissa/ ( divisor dividend s -- quotient s )
  35 ldy.#  clc
  --> b> bcs
        4 lda.zx  8 cmp.zx  5 lda.zx  9 sbc.zx
        2 lda.zx  6 sbc.zx  3 lda.zx  7 sbc.zx  b> bcc
      swap <--
        4 lda.zx  8 sbc.zx  4 sta.zx
        5 lda.zx  9 sbc.zx  5 sta.zx
        2 lda.zx  6 sbc.zx  2 sta.zx
        3 lda.zx  7 sbc.zx  3 sta.zx  sec
      <--  0 rol.zx  -3 rol.zx  -2 rol.zx  -1 rol.zx  -4 rol.zx
      4 asl.zx  5 rol.zx  2 rol.zx  3 rol.zx
  dey  <b bne
  tya  rol.a  3 ora.zx  2 ora.zx  ' deliver jmp
end-code

| : operands ( -- ud2 ud1 s e1 e2 ) ( F: r1 r2 -- )
  unpack 2>r unpack 2r> >r rot xor swap r> ;

\ The fraction goes to the guard
| : whole ( -- ud s e ) ( F: r -- )
  unpack dup units max shift-to ;

| : top-cell ( -- x ) ( F: r -- )  fpop nip nip ;
| : negative? ( -- flag ) ( F: r -- r )  fpeek nip nip 0< ;
| : zero? ( -- flag ) ( F: r -- r )  fpeek nip nip 0= ;
| : sign-bit ( x -- s )  $8000 and ;

\ True if the float is less than zero.
: f0< ( -- flag ) ( F: r -- )  top-cell 0< ;

\ True if the float is zero.
: f0= ( -- flag ) ( F: r -- )  top-cell 0= ;

\ Change the sign.
: fnegate ( F: r -- -r )  fpop dup 0<> sign-bit xor fpush ;

\ The size, without the sign.
: fabs ( F: r -- |r| )  fpop $7FFF and fpush ;

\ Add two floats.
: f+ ( F: r1 r2 -- r1+r2 )  sum pack ;

\ Subtract the top float from the second.
: f- ( F: r1 r2 -- r1-r2 )  fnegate f+ ;

\ Multiply two floats.
: f* ( F: r1 r2 -- r1*r2 )
  operands + bias - >r mantissa* r> pack ;

\ Divide the second float by the top one.
: f/ ( F: r1 r2 -- r1/r2 )
  zero? -42 and throw
  operands - [ bias 6 + ] literal + >r mantissa/ r> pack ;

\ True if the second float is less than the top one.
: f< ( -- flag ) ( F: r1 r2 -- )
  fnegate sum normalise drop nip nip 0< ;

\ True if the second float is greater than the top one.
: f> ( -- flag ) ( F: r1 r2 -- )  fswap f< ;

\ True if two floats are exactly equal.
: f= ( -- flag ) ( F: r1 r2 -- )
  fpop >r fpop >r d= 2r> = and ;

\ Turn a double into a float. No digit is lost.
: d>f ( d -- ) ( F: -- r )  tuck dabs rot sign-bit units pack ;

\ Turn a number into a float.
: s>f ( n -- ) ( F: -- r )
  0 over abs rot sign-bit [ units 16 - ] literal pack ;

\ The whole part of a float, which must fit a double.
: f>d ( -- d ) ( F: r -- )
  whole units > ?range  dup >r 0< if dnegate then
  2dup or 0<> over r> xor 0< and ?range ;

\ The whole part of a float, which must fit a cell.
: f>s ( -- n ) ( F: r -- )  f>d over 0< <> ?range ;

| : f1 ( F: -- 1 )  0 $8000 [ bias 1+ ] literal fpush ;

\ Copy the top two floats.
: f2dup ( F: r1 r2 -- r1 r2 r1 r2 )  fover fover ;

\ Drop the second float.
: fnip ( F: r1 r2 -- r2 )  fswap fdrop ;

| : ?fnegate ( flag -- ) ( F: r -- r' )  if fnegate then ;
| : unsign ( -- negative? ) ( F: r -- |r| )  negative? fabs ;

\ Double a float.
: f2* ( F: r -- 2r )  1 fscale ;

\ Halve a float.
: f2/ ( F: r -- r/2 )  true fscale ;

\ One divided by the float.
: 1/f ( F: r -- 1/r )  f1 fswap f/ ;

\ The greater of two floats.
: fmax ( F: r1 r2 -- r )  f2dup f< if fswap then fdrop ;

\ The lesser of two floats.
: fmin ( F: r1 r2 -- r )  f2dup f> if fswap then fdrop ;

\ Round towards zero.
: ftrunc ( F: r -- r' )  whole swap sign-bit swap pack ;

\ Round to the nearest whole number, and a half to an even one.
: fround ( F: r -- r' )  whole round-off pack ;

\ Round down.
: floor ( F: r -- r' )
  fdup ftrunc fswap fover f< s>f f+ ;

\ True if r1 and r2 differ by less than r3. A negative r3 is
\ relative to |r1|+|r2|, and zero asks for exact equality.
: f~ ( -- flag ) ( F: r1 r2 r3 -- )
  zero? if fdrop f= exit then
  unsign if
    fpop  fover fabs fover fabs f+  fpush f*
  then
  frot frot f- fabs f> ;

\ One step of a long division, which is exact
| : take-multiple ( F: divisor r -- divisor r' )
  fover  fswap fexponent fswap fexponent - fscale
  f2dup f< if f2/ then f- ;

\ The quotient is whole, and the remainder has the sign of r1
| : f/mod ( F: r1 r2 -- remainder quotient )
  zero? -42 and throw  f2dup fabs fswap unsign >r
  begin f2dup f> 0= while take-multiple repeat
  fnip r> ?fnegate
  frot fover f-  frot f/ fround ;

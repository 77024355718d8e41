\ The format of a float, and the floating-point stack.
\
\ A float is three cells, ( ud x ): a mantissa whose top bit is
\ set, and a cell with the sign in bit 15 and an exponent from 1
\ to 2046. Its size is ud * 2^(exponent - 1054). Zero is all 0.
\
\ Arithmetic works on the data stack, on ( ud s e ). There the
\ exponent has a cell of its own, and the low byte of the sign's
\ cell holds eight more bits of the mantissa, the guard. From X:
\
\   0 1 exponent    3 sign    5 4 7 6 mantissa    2 guard

1022 | constant bias      \ the exponent of 0.5
1054 | constant units     \ the exponent at which ud counts ones
6 | constant /float

| : ?range ( flag -- )  -43 and throw ;
| : ?argument ( flag -- )  -46 and throw ;

here ] -44 throw [  here ] -45 throw [  ( full empty )
| code fpop ( -- ud x ) ( F: r -- )
  'float_depth lda  tay  sec  6 sbc.#  bcc
  'float_depth sta
  --> dey  dex  (f-stack) lda.y  0 sta.zx
      'float_depth cpy  <b bne
end-code
| code fpush ( ud x -- ) ( F: -- r )
  'float_depth lda  tay  144 cmp.#  bcs  6 adc.#
  'float_depth sta
  --> 0 lda.zx  (f-stack) sta.y  inx  iny
      'float_depth cpy  <b bne
end-code
| : fpeek ( -- ud x ) ( F: r -- r )
  'float_depth c@ >r  fpop  r> 'float_depth c! ;

| code unpack ( -- ud s e ) ( F: r -- )
  ' fpop jsr  dex dex  2 lda.zx  0 sta.zx  2 stz.zx
  3 lda.zx  $7F and.#  1 sta.zx  3 eor.zx  3 sta.zx
end-code

| code normalise ( ud s e -- ud' s' e' )
  5 lda.zx  4 ora.zx  7 ora.zx  6 ora.zx  2 ora.zx
  b> bne  0 stz.zx  1 stz.zx  3 stz.zx  rts
  --> 2 asl.zx  6 rol.zx  7 rol.zx  4 rol.zx  5 rol.zx
      0 lda.zx  2 bne  1 dec.zx  0 dec.zx
  swap <--  5 bit.zx  <b bpl
end-code

\ To the nearest, and a tie to an even mantissa
| code round-off ( ud s e -- ud' s' e' )
  6 lda.zx  lsr.a  2 lda.zx  $7F adc.#  2 stz.zx  b> bcc
  6 inc.zx  b> bne  7 inc.zx  b> bne
  4 inc.zx  b> bne  5 inc.zx  b> bne
  5 ror.zx  0 inc.zx  2 bne  1 inc.zx
  <-- <-- <-- <-- <--
end-code

\ What is too small becomes zero
| code pack ( ud s e -- ) ( F: -- r )
  ' normalise jsr  ' round-off jsr
  0 lda.zx  1 cmp.#  1 lda.zx  0 sbc.#  b> bpl
    8 ldy.#  --> 0 stz.zx  inx  dey  <b bne
    txa  sec  8 sbc.#  tax
  <--  0 lda.zx  $FF cmp.#  1 lda.zx  7 sbc.#
  6 bcc  ' true jsr  ' ?range jsr  ' or jsr  ' fpush jmp
end-code

\ Multiply by 2 to the power n
| : fscale ( n -- ) ( F: r -- r' )  >r unpack r> + pack ;

\ The size of r is under 2^n, and at least half of that
| : fexponent ( -- n ) ( F: r -- r )
  fpeek nip nip $7FFF and bias - ;

\ The number of floats on the floating-point stack.
: fdepth ( -- n )  'float_depth c@ /float / ;

\ Drop the top float.
: fdrop ( F: r -- )  fpop drop 2drop ;

\ Copy the top float.
: fdup ( F: r -- r r )  fpeek fpush ;

\ Exchange the top two floats.
code fswap ( F: r1 r2 -- r2 r1 )
  'float_depth ldy  12 cpy.#  6 bcs  ' fpop jsr  ' fpop jsr
  6 lda.#  -1 sta.zx
  --> dey  (f-stack) lda.y  pha
      (f-stack) 6 - lda.y  (f-stack) sta.y
      pla  (f-stack) 6 - sta.y
      -1 dec.zx  <b bne
end-code

\ Copy the second float to the top.
: fover ( F: r1 r2 -- r1 r2 r1 )  fpop fdup fpush fswap ;

\ Bring the third float to the top.
: frot ( F: r1 r2 r3 -- r2 r3 r1 )  fpop fswap fpush fswap ;

\ Roots, powers, logarithms and the hyperbolic functions. Each
\ brings its argument near zero, where a short series is enough.

| : f1+ ( F: r -- r+1 )  f1 f+ ;
| : f1- ( F: r -- r-1 )  f1 f- ;
| : fsquare ( F: r -- r*r )  fdup f* ;
| : 1/f, ( F: r -- )  1/f f, ;

\ 1 + x (c1 + x (c2 + ...)), from a table that ends with c1
| : series ( table n -- ) ( F: x -- y )
  0 s>f  floats bounds do i f@ f+ fover f* /float +loop
  fnip f1+ ;

| create factorials
  362880e 1/f,  40320e 1/f,  5040e 1/f,  720e 1/f,
  120e 1/f,  24e 1/f,  6e 1/f,  2e 1/f,

| create odd-numbers
  15e 1/f,  13e 1/f,  11e 1/f,  9e 1/f,
  7e 1/f,  5e 1/f,  3e 1/f,

\ Given x*x this is atanh x, and given -x*x it is atan x
| : odd-series ( F: x square -- y )  odd-numbers 7 series f* ;

\ ln 2 in two parts. Multiples of the first are exact.
355e 512e f/ | fconstant ln2-high
-2.121944400547e-4 | fconstant ln2-low
| : ln2* ( n -- ) ( F: -- low high )
  s>f fdup ln2-low f* fswap ln2-high f* ;

\ e^x is (y + 1) * 2^n
| : split-exp ( -- n ) ( F: x -- y )
  unsign 999 s>f fmin ?fnegate
  fdup ln2-high f/ fround f>s  dup negate ln2* frot f+ f+
  fdup factorials 8 series f* ;

\ ln (1+x), for x from -0.3 to 0.5
| : near-ln ( F: x -- y )
  fdup f1+ f1+ f/  fdup fsquare odd-series f2* ;

| : whole-power ( n -- ) ( F: x -- y )
  f1  dup abs begin
    dup 1 and if fover f* then  1 rshift ?dup
  while fswap fsquare fswap repeat
  fnip  0< if 1/f then ;

| : whole? ( -- flag ) ( F: r -- r )  fdup fdup ftrunc f= ;

\ The square root.
: fsqrt ( F: r -- r' )
  negative? ?argument  zero? if exit then
  fexponent f1 2/ fscale
  5 0 do f2dup f/ f+ f2/ loop fnip ;

\ e to the power r.
: fexp ( F: r -- r' )  split-exp f1+ fscale ;

\ e to the power r, less one. It keeps its digits near zero.
: fexpm1 ( F: r -- r' )
  split-exp ?dup if f1+ fscale f1- then ;

\ The natural logarithm.
: fln ( F: r -- r' )
  negative? zero? or ?argument
  fexponent  fpeek drop nip $B505 u< +
  dup negate fscale f1- near-ln
  ln2* frot frot f+ f+ ;

\ The natural logarithm of 1+r. It keeps its digits near zero.
: flnp1 ( F: r -- r' )
  fexponent true < if near-ln else f1+ fln then ;

\ Logarithms leave the last five bits of a root in doubt. If a
\ number of 16 bits is among those meant, as 5 is for 25^0.5, it
\ is taken. The power of a root is a fraction such as 1/2 or 2/3
| : exactly ( F: power y -- y' )
  unpack  3 pick 32 + 64 u<  840 s>f f* whole? fdrop and if
    dup 16 + shift-to round-off
  then pack ;

\ r1 to the power r2. If r1 is negative, r2 must be whole.
: f** ( F: r1 r2 -- r )
  whole? dup >r  fexponent 10 < and if
    fdup f>s  fswap fexponent fswap abs 1+ over abs um*
    1000 0 du< if fdrop whole-power r> drop exit then drop
  then
  fswap zero? if fswap f0< -42 and throw r> drop exit then
  unsign dup r> 0= and ?argument
  fover f2/ whole? fdrop 0= and
  fln fover f* fexp exactly ?fnegate ;

\ 10 to the power r.
: falog ( F: r -- r' )  10 s>f fswap f** ;

\ The logarithm to base 10.
: flog ( F: r -- r' )
  fdup fln 10 s>f fln f/
  fdup fround f>s  fswap f1 dup fscale10 f=   \ a power of ten?
  if fdrop s>f else drop then ;

\ The hyperbolic sine.
: fsinh ( F: r -- r' )
  unsign fexpm1 fdup fdup f1+ f/ f+ f2/ ?fnegate ;

\ The hyperbolic cosine.
: fcosh ( F: r -- r' )  fabs fexp fdup 1/f f+ f2/ ;

\ The hyperbolic tangent.
: ftanh ( F: r -- r' )
  unsign 20 s>f fmin f2* fexpm1 fdup f1+ f1+ f/ ?fnegate ;

\ The inverse of FCOSH.
: facosh ( F: r -- r' )
  f1- fdup fsqrt fover f1+ f1+ fsqrt f* f+ flnp1 ;

\ The inverse of FSINH.
: fasinh ( F: r -- r' )
  unsign fexponent 20 > if facosh else
    fdup fsquare fdup f1+ fsqrt f1+ f/ f+ flnp1
  then ?fnegate ;

\ The inverse of FTANH.
: fatanh ( F: r -- r' )
  unsign f1 fover f-  zero? negative? or ?argument
  f/ f2* flnp1 f2/ ?fnegate ;

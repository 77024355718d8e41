\ Trigonometry, in radians.

\ The ratio of a circle's circumference to its diameter.
1686629713e -29 fscale fconstant pi ( F: -- r )

| : pi/2 ( F: -- r )  pi f2/ ;
6.077100506506e-11 | fconstant pi/2-rest   \ its later digits
3e fsqrt | fconstant root-3

\ The first would be 15!, but stands in for later terms too
| create sine-terms
  -1319640000000e 1/f,  6227020800e 1/f,  -39916800e 1/f,
  362880e 1/f,  -5040e 1/f,  120e 1/f,  -6e 1/f,

\ The sine of x, after a turn by some right angles, is that of
\ y, but for the sign; y is x less n right angles, and under one
| : reduce ( turn -- negate? ) ( F: x right-angle -- y n )
  fswap fexponent 31 > ?argument
  unsign over 0= and >r  fover f/mod
  fdup f>d drop +  dup 1 and if
    1+ f1+ fpop fover f- fpush
  then
  frot fdrop  2 and 0<> r> xor ;

\ Rounding must not keep the sine of a right angle from being 1
1e 3e -32 fscale f- | fconstant almost-1
| : small-sine ( negate? -- ) ( F: x -- y )
  unsign xor  fdup fsquare sine-terms 7 series f*
  fdup almost-1 f> if fdrop f1 then  ?fnegate ;

| : turned-sine ( turn -- ) ( F: x -- y )
  pi/2 reduce pi/2-rest f* f- small-sine ;

\ For x from 0 to 1. From 1/4 on, it is measured from pi/6.
| : small-atan ( F: x -- y )
  fexponent -2 > dup if
    fdup root-3 f* f1-  fswap root-3 f+ f/
  then
  fdup fsquare fnegate odd-series
  if pi /float s>f f/ f+ then ;

| : other-side ( F: x -- x y )
  f1 fover f- fover f1+ f* fsqrt ;

\ The sine of an angle in radians.
: fsin ( F: r -- r' )  0 turned-sine ;

\ The cosine of an angle in radians.
: fcos ( F: r -- r' )  1 turned-sine ;

\ The sine and the cosine of an angle in radians.
: fsincos ( F: r -- sine cosine )  fdup fsin fswap fcos ;

\ The tangent of an angle in radians.
: ftan ( F: r -- r' )  fsincos f/ ;

\ The angle of the point x, y: in radians, from -pi to pi.
: fatan2 ( F: y x -- r )
  fswap unsign fswap unsign  f2dup f> if
    fswap f/ small-atan pi/2 fswap f-
  else
    zero? if fdrop else f/ small-atan then
  then
  if pi fswap f- then ?fnegate ;

\ The angle in radians that has this tangent.
: fatan ( F: r -- r' )  f1 fatan2 ;

\ The angle in radians that has this sine.
: fasin ( F: r -- r' )  other-side fatan2 ;

\ The angle in radians that has this cosine.
: facos ( F: r -- r' )  other-side fswap fatan2 ;

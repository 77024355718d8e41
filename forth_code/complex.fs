\ Complex numbers. Each is two floats, with the imaginary part
\ on top.

\ Loaded later, these would leave a hole in the heap
' fsincos ' fatan2 ' fexp ' fln ' fsqrt ' f. 2drop 2drop 2drop

begin-library

\ Copy the top complex number.
: zdup ( F: z -- z z )  fover fover ;

\ Drop the top complex number.
: zdrop ( F: z -- )  fdrop fdrop ;

\ Copy the second complex number to the top.
: zover ( F: z1 z2 -- z1 z2 z1 )  3 fpick 3 fpick ;

\ Exchange the top two complex numbers.
: zswap ( F: z1 z2 -- z2 z1 )
  frot fpop 2>r >r frot r> 2r> fpush ;

\ Bring the third complex number to the top.
: zrot ( F: z1 z2 z3 -- z2 z3 z1 )
  fpop fpop zswap fpush fpush zswap ;

\ Put the top complex number third.
: z-rot ( F: z1 z2 z3 -- z3 z1 z2 )  zrot zrot ;

\ Add.
: z+ ( F: z1 z2 -- z )  frot f+ frot frot f+ fswap ;

\ Change the sign.
: znegate ( F: z -- -z )  fnegate fswap fnegate fswap ;

\ Subtract.
: z- ( F: z1 z2 -- z )  znegate z+ ;

\ Subtract the second from the top one.
: zr- ( F: z1 z2 -- z )  zswap z- ;

\ The count of complex numbers on the stack.
: zdepth ( -- u )  fdepth 2/ ;

\ Copy the complex number that is u deep. 0 ZPICK is ZDUP.
: zpick ( u -- ) ( F: -- z )  2* 1+ dup fpick fpick ;

\ The conjugate.
: zconj ( F: z -- z' )  fnegate ;

\ Multiply by i.
: z*i ( F: z -- z' )  fnegate fswap ;

\ Divide by i.
: z/i ( F: z -- z' )  fswap fnegate ;

\ Multiply by a float.
: zscale ( F: z r -- z' )  ftuck f* frot frot f* fswap ;

\ Multiply.
: z* ( F: z1 z2 -- z )
  fpop fpop zdup fpush zscale zswap fpush zscale z*i z+ ;

\ The square of the size.
: zsqabs ( F: z -- r )  f**2 fswap f**2 f+ ;

\ The size.
: |z| ( F: z -- r )  zsqabs fsqrt ;

\ The size, as a complex number.
: zabs ( F: z -- z' )  |z| 0e ;

\ One divided by the number.
: 1/z ( F: z -- z' )  zconj zdup zsqabs 1/f zscale ;

\ Divide.
: z/ ( F: z1 z2 -- z )  1/z z* ;

\ Double.
: z2* ( F: z -- z' )  zdup z+ ;

\ Halve.
: z2/ ( F: z -- z' )  0.5e zscale ;

\ The size and the angle.
: >polar ( F: z -- r angle )
  zdup |z| frot frot fswap fatan2 ;

\ The number of this size and angle.
: polar> ( F: r angle -- z )  fsincos fswap frot zscale ;

\ e to the power z.
: zexp ( F: z -- z' )  fswap fexp fswap polar> ;

\ The natural logarithm.
: zln ( F: z -- z' )  >polar fswap fln fswap ;

\ The square root.
: zsqrt ( F: z -- z' )  >polar f2/ fswap fsqrt fswap polar> ;

\ z1 to the power z2.
: z** ( F: z1 z2 -- z )  zswap zln z* zexp ;

\ The hyperbolic sine.
: zsinh ( F: z -- z' )  zexp zdup 1/z z- z2/ ;

\ The hyperbolic cosine.
: zcosh ( F: z -- z' )  zexp zdup 1/z z+ z2/ ;

\ The hyperbolic tangent.
: ztanh ( F: z -- z' )  zdup zsinh zswap zcosh z/ ;

\ The sine.
: zsin ( F: z -- z' )  z*i zsinh z/i ;

\ The cosine.
: zcos ( F: z -- z' )  z*i zcosh ;

\ The tangent.
: ztan ( F: z -- z' )  z*i ztanh z/i ;

\ The real part.
: real ( F: z -- r )  fdrop ;

\ The imaginary part.
: imag ( F: z -- r )  fnip ;

\ True if the number is zero.
: z0= ( -- flag ) ( F: z -- )  f0= f0= and ;

\ The bytes that n complex numbers take.
: complex' ( n -- n*12 )  2* floats ;

\ Step an address past a complex number.
: complex+ ( addr -- addr+12 )  float+ float+ ;

\ Fetch the complex number at an address.
: z@ ( addr -- ) ( F: -- z )  dup f@ float+ f@ ;

\ Store a complex number at an address.
: z! ( addr -- ) ( F: z -- )  dup float+ f! f! ;

\ Print a complex number, less any part that is zero.
: z. ( F: z -- )
  zdup z0= if zdrop ." 0 " exit then
  fswap fdup f0= if fdrop else
    f.  fdup f0> if '+' emit then
  then
  fdup f0= if fdrop else f. ." i " then ;

end-library

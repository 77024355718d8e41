\ Orbit: floating point flies a comet once round the sun.
require float.fs

fvariable x   fvariable y   fvariable vx   fvariable vy
0.004e fconstant dt
: f+! ( addr -- ) ( F: r -- )  dup f@ f+ f! ;

: distance ( F: -- r )  x f@ fdup f*  y f@ fdup f*  f+ fsqrt ;
\ Newton's law: the pull falls with the square of the distance
: pull ( -- )
  dt fnegate  distance 3e f** f/
  fdup x f@ f* vx f+!  y f@ f* vy f+! ;
: fly ( -- )  pull  vx f@ dt f* x f+!  vy f@ dt f* y f+! ;

: mark ( char -- ) ( F: x y -- )
  fswap 26e f* fround f>s 12 +  -10e f* fround f>s 4 +
  at-xy emit ;

\ The marks are equal times apart, and crowd where it is slow
: orbit ( -- )
  page  0e 0e '*' mark
  1e x f!  0e y f!  0e vx f!  0.55e vy f!
  30 0 do  x f@ y f@ 'o' mark  50 ms  24 0 do fly loop  loop
  0 9 at-xy ." Back at a distance of " distance f. ;
orbit

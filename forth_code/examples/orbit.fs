\ Orbit: floating point flies four comets round the sun.
\ All start from one place, each a little faster than the last.
\ The dots are equal times apart, and crowd where it is slow.
require graphics.fs  require float.fs

fvariable x   fvariable y   fvariable vx   fvariable vy
0.004e fconstant dt
: f+! ( addr -- ) ( F: r -- )  dup f@ f+ f! ;

: distance ( F: -- r )  x f@ fdup f*  y f@ fdup f*  f+ fsqrt ;
\ Newton's law: the pull falls with the square of the distance
: pull ( -- )
  dt fnegate  distance fdup fdup f* f* f/
  fdup x f@ f* vx f+!  y f@ f* vy f+! ;
: fly ( -- )  pull  vx f@ dt f* x f+!  vy f@ dt f* y f+! ;

: pixels ( -- n ) ( F: r -- )  130e f* fround f>s ;
: mark ( -- )  x f@ pixels 139 +  99 y f@ pixels -  3 3 box ;

\ It is back when it comes up through the line where it began
: back? ( -- flag )  y f@ f0<  fly  y f@ f0< 0=  and ;
: comet ( colour -- ) ( F: speed -- )
  ink  vy f!  0e vx f!  1e x f!  0e y f!
  0 begin
    dup 8 mod 0= if  mark frame  then  1+
  back? until  drop ;

: orbit ( -- )
  clear-display  7 ink 140 100 5 fill-circle
  0.5e 10 comet  0.62e 13 comet  0.73e 3 comet  0.83e 14 comet
  cr ." Back at a distance of " distance f. ;
orbit

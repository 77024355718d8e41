\ Circles, and a new start for chance.

| variable centre-x   | variable centre-y
| variable miss   | variable drawer

\ Each is given a place beside the centre, and mirrors it
| : ends ( dx dy -- )
  centre-y @ +  over centre-x @ + over plot
  centre-x @ rot - swap plot ;
| : span ( dx dy -- )
  centre-y @ +  centre-x @ 2 pick -  swap rot 2* 1+ 1 box ;
| : rows ( dx dy -- )
  2dup drawer @ execute  negate drawer @ execute ;

\ The midpoint way: go down an eighth of the circle, and step
\ inwards whenever the next pixel would lie outside it
| : eighth ( x y radius xt -- )
  drawer !  swap centre-y !  swap centre-x !
  1 over - miss !  0 begin 2dup < 0= while
    2dup rows  2dup swap rows  1+
    miss @ 0< if dup else swap 1- swap 2dup swap - then
    2* 1+ miss +!
  repeat 2drop ;

\ Draw a circle, given its centre and a radius up to 16000.
: circle ( x y radius -- ) ['] ends eighth ;
\ Draw a circle and all that is inside it.
: fill-circle ( x y radius -- ) ['] span eighth ;

\ Make RANDOM give other numbers each time, by the clock.
: randomize ( -- ) s" utime drop seed !" evaluate ;

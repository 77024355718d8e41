\ Scrolling a rectangle of the bitmap, with the blitter.

| variable left   | variable top   | variable wraps
| variable width   | variable height

\ The part of a span that is from 0 to below the limit. Most
\ are inside already, which is quick to see
| : clip ( start length limit -- start' length' )
  >r 2dup or 0< 0= if
    2dup + r@ u> 0= if r> drop exit then then
  0 max over 0> if r@ min then swap r@ min
  tuck + 0 max r> min swap 0 max tuck - ;
| : area! ( x y width height -- )
  rot swap 200 clip height ! top ! 320 clip width ! left ! ;

| code some-lines ( mode u -- )
  2 lda.zx 0 ldy.zx b> beq
  --> $F035 sta dey <b bne <--
  inx inx inx inx end-code
| : shift ( distance length lines mode -- )
  2swap $F03C ! dup $F03E ! 0= if 2drop exit then
  left @ blit-x ! top @ blit-y !  wraps @ or swap
  2dup 2/ some-lines 1+ 2/ some-lines ;
| : move-area ( x y width height dx dy wrap -- )
  6 pick drop wraps ! 2>r area! 2r>
  swap width @ height @ 0 shift  height @ width @ 1 shift ;

\ The rectangle that is all of the screen.
: whole-screen ( -- x y width height ) 0 0 320 200 ;
\ Move what is drawn in a rectangle right by dx and down by
\ dy. What leaves it is lost, and what comes in is clear.
: scroll ( x y width height dx dy -- ) 0 move-area ;
\ As SCROLL, but what leaves comes in at the other side.
: wrap-scroll ( x y width height dx dy -- ) 2 move-area ;

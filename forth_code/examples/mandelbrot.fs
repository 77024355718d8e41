\ Mandelbrot: the famous set, sharper with each pass.
\ Each point is squared and added to, over and over. Its colour
\ says how soon it flies off, and it is black if it never does.
require graphics.fs

\ There are only whole numbers here, which count 1024ths
1024 constant one
variable cx   variable cy

: times ( a b -- a*b )  one */ ;
: squared ( a -- a*a )  dup times ;
: escaped? ( x y -- flag )
  squared swap squared +  4 one * u> ;
: orbit ( x y -- x' y' )
  2dup + >r  2dup - r> times cx @ +
  -rot times 2* cy @ + ;

\ How many rounds the point cx,cy stays near 0, up to 24
: rounds ( -- n )
  0 0  24 0 do
    orbit  2dup escaped? if  2drop i unloop exit  then
  loop  2drop 24 ;

create colours
  6 c, 6 c, 6 c, 4 c, 2 c, 8 c, 10 c, 7 c, 7 c, 13 c, 13 c,
  3 c, 3 c, 14 c, 14 c, 1 c, 1 c, 1 c, 1 c, 1 c, 1 c, 1 c,
  1 c, 1 c, 0 c,

\ The lower half is the upper half's mirror image
variable size
: tile ( x y -- )  size @ dup box ;
: tiles ( x y -- )
  over 11 * 2400 - cx !  dup 11 * cy !  rounds colours + c@ ink
  2dup 100 + tile  100 swap - size @ - tile ;
: pass ( size -- )
  size !  100 0 do
    320 0 do  i j tiles  size @ +loop
  size @ +loop ;
: mandelbrot ( -- )  clear-display  10 pass  4 pass  2 pass ;

: demo ( -- )
  mandelbrot cr ." For the finest picture, type: 1 pass " cr ;
demo

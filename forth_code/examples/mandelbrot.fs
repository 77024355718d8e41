\ Mandelbrot: the famous set, in letters and whole numbers.
\ A number here counts 1024ths, and */ keeps a product exact.

1024 constant one
variable cx   variable cy

: times ( a b -- a*b )  one */ ;
: squared ( a -- a*a )  dup times ;
: escaped? ( x y -- flag )
  squared swap squared +  4 one * u> ;
: orbit ( x y -- x' y' )
  over squared over squared - cx @ +
  -rot times 2* cy @ + ;

\ How many rounds the point cx,cy stays near 0, up to 24
: rounds ( -- n )
  0 0  24 0 do
    orbit  2dup escaped? if  2drop i unloop exit  then
  loop  2drop 24 ;

: shade ( n -- )
  s"   ..,,::;;==++**xx%%&&##@" drop + c@ emit ;
: row ( -- )
  42 0 do  i 66 * 2130 - cx !  rounds shade  loop ;
: mandelbrot ( -- )
  17 0 do  i 8 - 132 * cy !  cr row  loop  cr ;

mandelbrot

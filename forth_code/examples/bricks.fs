\ Bricks: clear the wall, with arrow keys, pointer or finger.
require graphics.fs  require sound.fs

\ The ball's place and speed are in sixteenths of a pixel
variable x  variable y  variable dx  variable dy
variable score  variable balls
: ball ( -- x y ) x @ 16 / y @ 16 / ;
: bat ( -- x ) 0 paddle 272 255 */ ;
: speed ( -- n ) score @ 3 / 28 + 80 min ;
: blip ( note -- ) 1 note-on ;
: .score ( -- )
  1 ink 1 1 at ." Score " score ? 1 32 at ." Balls " balls ? ;

create colours 2 c, 8 c, 7 c, 5 c, 3 c, 14 c,
: wall ( -- )
  6 0 do colours i + c@ ink
    10 0 do i 32 * 1+ j 10 * 40 + 30 8 box loop loop ;
: shapes ( -- )
  $78 $FC $FC $FC $FC $78 6 0 do 0 0 i 0 defspr loop
  5 0 do 255 255 255 i 1 defspr loop
  1 hexpon 15 1 spcol 0 spron 1 spron ;
: show ( -- )
  ball swap 3 - swap 3 - 0 sprite bat 188 1 sprite frame ;

: corner ( -- x y ) ball swap -32 and 1+ swap 10 / 10 * ;
: brick? ( -- flag )
  corner point 0< if false exit then
  eraser corner 30 8 box  1 score +! .score
  96 corner nip 5 / - blip true ;
: bounce ( place speed -- ) dup @ negate dup rot ! swap +! ;
: across ( -- )
  dx @ x +! x @ 48 5072 within 0= brick? or
  if x dx bounce then ;
: down ( -- )
  dy @ y +! y @ 320 < brick? or if y dy bounce then ;
: strike ( -- )
  speed negate dy ! ball drop bat 24 + - speed 20 */ 1 or dx !
  60 blip score @ 60 mod 0= if wall then ;
: fly ( -- )
  across down show sscol 0<> dy @ 0> and if strike then ;

: serve ( -- )
  1800 x ! 1760 y ! 20 dx ! speed dy ! .score
  90 0 do show loop ;
: miss ( -- ) -1 balls +! .score 40 blip ;
: play ( -- )
  clear-display shapes wall 0 score ! 3 balls !
  clrsnd 15 volume 16 1 wave 7 1 decay
  begin serve begin fly y @ 3260 > until miss balls @ 0= until
  15 15 at ." GAME OVER" >console
  ." You scored " score ? ." - type play for another go." ;
play

\ Life: Conway's cells are born white, and cool as they age.
\ A cell lives on with two or three neighbours, and an empty
\ square with three comes to life. A key stops it, and then
\ typing life goes on from there.
require graphics.fs

64 constant width   32 constant height
width height * constant area
create world  area allot   create coming  area allot
create ages  area allot

\ The world's edges are joined
: spot ( index -- addr )  area 1- and world + ;
: three ( index -- n )
  dup 1- spot c@  over spot c@ +  swap 1+ spot c@ + ;
: nine ( index -- n )
  dup width - three  over three +  swap width + three + ;
: lives? ( index -- flag )
  dup nine  dup 3 =  -rot 4 = swap spot c@ and  or ;
: generation ( -- )
  area 0 do  i lives? 1 and  coming i + c!  loop
  coming world area move ;

\ A colour for each age. An empty square has the age 0.
create colours  0 c, 1 c, 7 c, 8 c, 10 c, 4 c, 14 c,
: age ( index -- n )
  dup spot c@ if  ages + c@ 1+ 6 min  else  drop 0  then ;
: paint ( age index -- )
  2dup ages + c!  swap colours + c@ ink
  width /mod  swap 5 *  swap 5 * 30 +  4 4 box ;
: show ( -- )
  area 0 do
    i age  dup ages i + c@ = if  drop  else  i paint  then
  loop ;
: .generation ( n -- )
  15 ink  1 1 at ." Generation " 3 .r  >console ;
: life ( -- )
  300 0 do
    show  i 1+ .generation  generation  60 ms
    key? if  key drop leave  then
  loop ;

: sow ( index addr u -- index' )
  0 do  2dup i + c@ [char] # = 1 and  swap i + spot c!  loop
  drop width + ;
clear-display  world area erase  ages area erase
\ Five cells that take a long time to settle, and a glider
1058 s" .##" sow  s" ##." sow  s" .#." sow  drop
 130 s" .#." sow  s" ..#" sow  s" ###" sow  drop
life

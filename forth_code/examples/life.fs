\ Life: Conway's cells live and die for 300 generations.
\ Any key stops it, and life goes on from there.

32 constant width   32 constant height
width height * constant area
create world  area allot   create coming  area allot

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

\ One character shows two squares, one above the other
: .pair ( upper lower -- )
  if  if ." █" else ." ▄" then
  else  if ." ▀" else space then  then ;
: show ( -- )
  0 0 at-xy  area 0 do
    i width bounds do  i spot c@  i width + spot c@  .pair  loop
  cr  width 2* +loop ;
: life ( -- )
  page  300 0 do
    show generation  80 ms  key? if  key drop leave  then
  loop ;

: sow ( index addr u -- index' )
  0 do  2dup i + c@ [char] # = 1 and  swap i + spot c!  loop
  drop width + ;
world area erase
527 s" .##" sow  s" ##." sow  s" .#." sow  drop
 66 s" .#." sow  s" ..#" sow  s" ###" sow  drop
life

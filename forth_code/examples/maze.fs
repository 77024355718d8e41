\ Maze: digs a new maze each time that you type maze.
\ It wanders at random, and backs out of each dead end.

20 constant columns   15 constant rows
columns 2* 1+ constant width   rows 2* 1+ constant height
width height * constant area
create walls  area allot

variable seed   2463 seed !
: random ( n -- 0..n-1 )
  seed @ 25173 * 13849 +  dup seed !  um* nip ;

\ A place is an index into walls. A room's byte says from
\ which way it was dug into, so no stack is needed to go back.
255 constant solid   4 constant open
create ways  1 , width , -1 , width negate ,
: way ( n -- offset )  3 and cells ways + @ ;
: room? ( place -- flag )
  dup 0 area within  swap width mod 1 and 0<>  and ;
: fresh? ( place n -- flag )
  way 2* +  dup room?  swap walls + c@ solid =  and ;

: choose ( place -- n true | false )
  4 random  dup 4 + swap do
    dup i fresh? if  drop i 3 and true unloop exit  then
  loop  drop false ;
: dig ( place n -- place' )
  tuck way +  open over walls + c!
  over way +  tuck walls + c! ;
: retreat ( place -- place' )  dup walls + c@ way 2* - ;
: wander ( place -- place' done? )
  dup choose if  dig false exit  then
  dup walls + c@ open =  dup 0= if  swap retreat swap  then ;

: clear ( place -- )  open swap walls + c! ;
: carve ( -- )
  walls area solid fill
  width 1+  dup clear  begin wander until  drop
  1 clear  area 2 - clear ;
\ One character shows two squares, one above the other
: .pair ( upper lower -- )
  if  if ." █" else ." ▄" then
  else  if ." ▀" else space then  then ;
: wall ( place -- 0|1 )
  dup area <  swap walls + c@ solid =  and 1 and ;
: show ( -- )
  area 0 do  cr
    i width bounds do  i wall  i width + wall  .pair  loop
  width 2* +loop  cr ;
: maze ( -- )  carve show ;

maze

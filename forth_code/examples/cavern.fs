\ Cavern: fly deep, blast through rock, and gather gems.
require arcade.fs
shape: ship  row ###......
             row .#####...
             row ..##..###
             row .#####...
             row ###......
shape: gem   row .#####.
             row ##.#.##
             row .#####.
             row ...#...
shape: bat   row #.......#
             row ###.#.###
             row .#######.
             row ...#.#...
shape: bolt  row ####
shape: rock  row ....#######.....
             row ..##########.#..
             row .############.#.
             row ##.#############
             row .###..#########.
             row ...##########...
140 tune: bass  notes" a2 . a3 a2 . a2 g3 a2 | f2 . f3 f2 . f2"
  notes" e3 f2 | g2 . g3 g2 . g2 d3 g2 | e2 . e3 e2 . e2 g#2 b2"
50 tune: chime  notes" e5 a5 e6 -"
30 tune: zap    notes" a6 e6 a5"
60 tune: boom   notes" c4 - g3 - c3 - - -"

\ Sprite 0 is the ship, 1 its bolt, 2 and 3 gems, the rest bats
create places 32 allot  variable score  variable best
variable bombs  variable alive  variable was-held
variable far  variable middle  variable slope  variable rock-y
: x ( sprite -- addr ) 4 * places + ;
: y ( sprite -- addr ) x cell+ ;
: place ( sprite -- x y ) dup x @ swap y @ ;
: nudge ( n a low high -- ) 2>r tuck @ + r> min r> max swap ! ;
: effect ( tune waveform -- ) 1 wave 1 play-tune ;

\ The cave scrolls left, and is drawn afresh at the right edge
create colours  6 c, 14 c, 4 c, 10 c, 9 c, 8 c, 5 c, 13 c,
: shade ( 0|1 -- ) far @ 600 / 3 and 2* + colours + c@ ink ;
: gap ( -- half ) 60 far @ 100 / - 22 max ;
: centre ( -- y ) middle @ 8 / ;
: inside ( -- y ) centre gap - 4 + gap 2* 16 - random + ;
: wind ( -- )
  far @ 31 and 0= far @ 120 > and
  if 19 random 9 - 104 centre - 6 / + slope ! then
  slope @ middle gap 18 + 8 * 194 gap - 8 * nudge ;
: strip ( top bottom 0|1 -- ) shade over - 318 -rot 2 swap box ;
: roof ( y -- ) 12 over 0 strip dup 3 + 1 strip ;
: ground ( y -- ) dup 200 0 strip dup 3 + 1 strip ;
: rocks ( -- )  \ each slides in over eight steps
  far @ 7 and 0= if far @ 200 > 3 random 0= and
    if inside else -9 then rock-y ! then
  15 ink 318 far @ 7 and 2* - rock-y @ rock stamp ;
: deeper ( -- ) far @ 1+ dup 28800 = 24000 and - far ! ;
: tunnel ( -- )
  0 12 320 188 -2 0 scroll  deeper wind rocks
  centre gap - 3 random - roof  centre gap + 3 random + ground ;
: dig ( x y radius -- ) eraser fill-circle ;

: near? ( a b reach -- flag )
  >r place rot place rot - abs r@ < -rot - abs r> 4 + < and ;
: retire ( sprite -- ) -40 150 random - swap x ! ;
: drift ( dx sprite -- )
  tuck x +! dup x @ -200 300 random - > if drop exit then
  320 over x ! inside swap y ! ;
: gather ( sprite -- )
  -2 over drift  dup 0 12 near? 0= if drop exit then
  retire 50 score +! 1 bombs 0 5 nudge chime 16 effect ;
: swat ( sprite -- ) retire 20 score +! boom 128 effect ;
: flutter ( sprite -- )
  -3 over drift  far @ 3 rshift over + 2 and 1- over y +!
  dup 0 7 near? if false alive ! then
  dup 1 8 near? if swat 400 1 x ! else drop then ;
: advance ( -- )
  tunnel 2 gather 3 gather  far @ 7 and 0= if 1 score +! then
  far @ 600 / 5 + 8 min 4 do i flutter loop ;

: pushed ( bit -- 0|2 ) 1 joystick and 0<> 2 and ;
: steer ( -- )
  8 pushed 4 pushed - 0 x 0 240 nudge
  2 pushed 1 pushed - 0 y 12 190 nudge ;
: shoot ( -- )
  1 x @ 320 < if 6 1 x +! exit then
  fire? if 0 place 4 + 1 y ! 12 + 1 x ! zap 32 effect then ;
: bomb ( -- )
  fire2? dup was-held @ 0= and bombs @ and swap was-held !
  if -1 bombs +! 1 border 0 place swap 30 + swap 70 dig
    8 4 do i x @ 0> if i swat then loop boom 128 effect then ;
: collide ( -- )
  sdcol dup 1 and if false alive ! then
  2 and if 1 place swap 10 + swap 15 dig 400 1 x ! then ;
: show ( -- )
  8 0 do i place i sprite loop  1 ink 0 1 at ." Score " score ?
  0 16 at ." Bombs " bombs ?  0 28 at ." Best " best ? frame ;
: fly ( -- )
  0 border advance [char] z key-held? if advance then
  steer shoot bomb show collide ;

: cast ( shape colour sprite -- )
  tuck spcol tuck setshape dup hexpon dup vexpon spron ;
: new-cave ( -- )
  clear-display 0 far ! 0 slope ! 832 middle ! -9 rock-y !
  ship 1 0 cast bolt 7 1 cast gem 3 2 cast gem 7 3 cast
  8 4 do bat 10 i cast loop  8 2 do i retire loop
  160 0 do tunnel loop  100 0 y ! 40 0 x ! 400 1 x !
  0 score ! 2 bombs ! true alive ! ;
: go? ( -- flag )  \ true if fire is pressed within a minute
  7 ink 9 14 at ." Fire to start" 1 ink 16 4 at
  ." Space fires, X bombs, Z is fast"
  30 0 do show loop  begin frame fire? 0= until
  3600 begin frame 1- dup 0= fire? or until 0<> ;
: flight ( -- )
  new-cave 15 volume 9 1 decay 9 1 release 32 3 wave 8 3 decay
  bass 3 loop-tune  begin fly alive @ 0= until  3 stop-tune
  boom 128 effect 2 border  score @ best @ max best ! ;
: play ( -- ) randomize new-cave begin go? while flight repeat ;
play

\ Shapes drawn as rows of text, for sprites and for stamping.
\ A shape is a byte for its height, one for its longest row's
\ length, and each row as a counted string of bits.

1 nc-limit !   \ optimise, but inline nothing

$F038 | constant blit-x   $F03A | constant blit-y

| variable open-shape   | variable shape-end

| : eight ( addr u -- bits )
  0 8 0 do 2*
    over i > if 2 pick i + c@ [char] . <> - then
  loop nip nip ;
| : grow ( bytes -- )
  open-shape @ 1+ tuck c@ max swap c!  1 open-shape @ +! ;

\ Begin a shape, whose rows follow. Its name gives its address.
: shape: ( "newname" -- )
  create here open-shape ! 0 , here shape-end ! ;
\ Add a row to the shape, as in ROW .##. A dot is clear, and
\ any other character is drawn.
: row ( "pixels" -- )
  here shape-end @ <> abort" ROW must follow SHAPE: or a ROW"
  open-shape @ c@ 200 = abort" A shape has at most 200 rows"
  parse-name
  dup 1- 319 u> abort" A row must have 1 to 320 pixels"
  dup 7 + 3 rshift dup >r c,
  begin 2dup eight c, 8 /string dup 1 < until 2drop
  r> grow here shape-end ! ;

| : rows ( shape -- addr height ) dup 2 + swap c@ ;
| code stencil ( addr -- addr' )
  0 lda.zxi tay iny b> bra
  --> swap 0 lda.zxi $F036 sta <--
    0 inc.zx b> bne 1 inc.zx <--
  dey <b bne end-code

\ Graphics keeps its ink to itself, so ask what PLOT stores
| : corner ( -- port ) 0 $F020 ! $F022 ;
| : pen ( -- b ) corner c@ 0 0 plot corner c@ swap corner c! ;

\ Draw a shape in the ink, given its top left corner.
: stamp ( x y shape -- )
  2 pick drop pen $F037 c! swap blit-y !
  rows 0 ?do over blit-x ! stencil 1 blit-y +! loop 2drop ;

\ Give a sprite a shape of up to 24 by 21 pixels. It replaces
\ the numbered shape that has the sprite's number.
: setshape ( shape sprite -- )
  swap over 7 u> abort" Sprite must be 0 to 7"
  dup c@ 21 > over 1+ c@ 3 > or
  abort" A sprite's shape must fit in 24 by 21 pixels"
  over dup setspr  swap 64 * $2000 + dup 63 0 vfill
  swap rows 0 ?do
    over i 3 * + $F023 ! count 0 do count $F025 c! loop
  loop 2drop ;

\ Sprites: their shapes, places, flags and collisions.

| : sprite-field ( sprite offset -- addr )
  over 7 u> abort" Sprite must be 0 to 7"
  swap 8 * + sprites + ;
| : ?shape ( shape -- shape )
  dup 127 u> abort" Shape must be 0 to 127" ;
| : flag: ( bits mask "name" -- )
  create , , does> 2@ rot 6 sprite-field bits! ;
| : video! ( n -- ) dup video-data c! 8 rshift video-data c! ;
| : hits ( register -- bits ) 0 over c! c@ ;

\ Define line 0 to 20 of a shape by three bytes, left to right.
: defspr ( b1 b2 b3 line shape -- )
  4 pick drop ?shape 64 * shapes + swap
  dup 20 u> abort" A shape's line must be 0 to 20"
  3 * + dup 2 + do i vc! -1 +loop ;
\ Give a sprite a shape. At first sprite n has shape n.
: setspr ( shape sprite -- )
  swap ?shape swap 4 sprite-field vc! ;
\ Put a sprite's top left corner at a pixel, on or off screen.
: sprite ( x y sprite -- )
  rot swap 0 sprite-field video-address ! video! video! ;
\ Set a sprite's own colour.
: spcol ( colour sprite -- ) 5 sprite-field vc! ;
\ Set the colour of bit pair 01 in multicolour sprites.
$1808 colour: spmcol0 ( colour -- )
\ SPMCOL0, as some copies of the manual spell it.
$1808 colour: spmcolo ( colour -- )
\ Set the colour of bit pair 11 in multicolour sprites.
$1809 colour: spmcol1 ( colour -- )
\ Show a sprite.
1 1 flag: spron ( sprite -- )
\ Hide a sprite.
0 1 flag: sproff ( sprite -- )
\ Make a sprite multicolour: two bits to a double-width pixel.
2 2 flag: spmon ( sprite -- )
\ Give a sprite one colour again.
0 2 flag: spmoff ( sprite -- )
\ Double a sprite's width.
4 4 flag: hexpon ( sprite -- )
\ Give a sprite its normal width.
0 4 flag: hexpoff ( sprite -- )
\ Double a sprite's height.
8 8 flag: vexpon ( sprite -- )
\ Give a sprite its normal height.
0 8 flag: vexpoff ( sprite -- )
\ Put a sprite in front of text and bitmap, as it is at first.
0 16 flag: prion ( sprite -- )
\ Put a sprite behind text and bitmap.
16 16 flag: prioff ( sprite -- )
\ A bit for each sprite that has touched another since the
\ last SSCOL.
: sscol ( -- bits ) $F026 hits ;
\ A bit for each sprite that has touched text or bitmap since
\ the last SDCOL.
: sdcol ( -- bits ) $F027 hits ;

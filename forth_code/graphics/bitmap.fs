\ Pixels, boxes and lines.

| code wipe ( -- )
  pixel-address stz pixel-address 1+ stz 200 lda.#
  --> 40 ldy.#
    --> pixel-data stz pixel-data stz pixel-data stz
        pixel-data stz pixel-data stz pixel-data stz
        pixel-data stz pixel-data stz
    dey <b bne
  dec.a <b bne end-code

| code pixel@ ( -- b ) pixel-data lda push-a end-code
| : paint ( -- ) pen c@ pixel-data c! ;

\ The part of a span that is from 0 to below the limit
| : clip ( start length limit -- end start' )
  >r 0 max over 0> if r@ min then swap r@ min
  tuck + 0 max r> min swap 0 max ;

\ Clear the bitmap.
: clg ( -- ) wipe ;
\ Draw a pixel. The top left is 0 0, the bottom right 319 199.
: plot ( x y -- ) on-screen? if aim paint else 2drop then ;
\ The colour drawn at a pixel, or -1 if it is clear.
: point ( x y -- colour )
  on-screen? if aim pixel@ else 2drop 0 then
  dup if 15 and else 1- then ;
\ Fill a rectangle, given its top left corner and its size.
: box ( x y width height -- )
  rot swap 200 clip 2swap 320 clip 2swap
  ?do dup i aim 2dup ?do paint loop loop 2drop ;

\ Bresenham's way, in unsigned numbers so that no line is too
\ long. Each step is straight or, when the error says, diagonal
| variable long   | variable short   | variable error
| variable sideways   | 2variable straight

| : distance ( from to -- u direction )
  2dup > if - -1 else swap - 1 then ;
| : slope! ( dx direction dy -- )
  swap sideways !
  2dup u< if swap 0 1 else sideways @ 0 then straight 2!
  short ! dup long ! 1 rshift error ! ;
| : step ( x y -- x' y' )
  error @ short @ 2dup - error ! u<
  if long @ error +! sideways @ 1 else straight 2@ then
  rot + >r + r> ;

\ Draw a line, with both its ends.
: line ( x1 y1 x2 y2 -- )
  2 pick over > if 2swap then
  2over 2swap rot - >r distance r> slope!
  2dup plot long @ 0 ?do step 2dup plot loop 2drop ;

\ Graphics: a screen of 320 by 200 pixels in 16 colours, with
\ text, eight sprites, a turtle, a joystick and paddles

\ Without room for it all, fail before anything has changed
unused #7680 u< 1 and #-8 * throw

\ The user's settings wait on the stack until the last line
get-order get-current base @
nc-limit @ optimize @ strip-underflow @
forth-wordlist wordlist 2 set-order definitions decimal
1 nc-limit ! true optimize ! false strip-underflow !

get-current constant inside
: private ( -- ) inside set-current ;
: public ( -- ) forth-wordlist set-current ;

\ --- The hardware, as docs/devices.md has it ---

$F020 constant pixel-address   $F022 constant pixel-data
$F023 constant video-address   $F025 constant video-data

$0400 constant attributes      $0800 constant user-glyphs
$1000 constant rom-glyphs      $1800 constant mode
$1802 constant paper           $1810 constant sprites
$2000 constant shapes

\ Forward branches for the assembler: 0 bne <skip ... skip>
: <skip ( -- addr ) here ;
: skip> ( addr -- ) here over - swap 1- c! ;

code video@ ( -- b ) video-data lda push-a end-code

\ Aim the pixel port at y*320+x, as y*256 + y*64 + x
code aim ( x y -- )
  0 lda.zx lsr.a 1 ror.zx lsr.a 1 ror.zx 0 adc.zx tay
  1 lda.zx 2 adc.zx pixel-address sta
  tya 3 adc.zx pixel-address 1+ sta
  inx inx inx inx end-code

: on-screen? ( x y -- x y flag ) over 320 u< over 200 u< and ;

public
\ Fetch a byte from the display's tables.
: vc@ ( addr -- b ) video-address ! video@ ;
\ Store a byte in the display's tables.
: vc! ( b addr -- ) video-address ! video-data c! ;
\ Copy u bytes within the display's tables, the lowest first.
: vmove ( from to u -- )
  0 ?do over i + vc@ over i + vc! loop 2drop ;
\ Fill u bytes of the display's tables with b.
: vfill ( addr u b -- )
  rot video-address ! swap 0 ?do dup video-data c! loop drop ;
\ Wait for the next frame. There are 60 a second.
: frame ( -- ) 0 $F028 c! ;

\ --- Modes and colours ---

private
: bits! ( bits mask addr -- )
  >r invert r@ vc@ and or r> vc! ;
: mode: ( bits mask "name" -- )
  create , , does> 2@ mode bits! ;
: colour: ( addr "name" -- ) create , does> @ vc! ;
: layers ( -- bits ) mode vc@ 3 and ;
: hi-res? ( -- flag ) layers 1 = ;

\ What plot stores, and what goes with a printed character
create pen $11 c,   create attribute 1 c,
: attribute! ( bits mask -- )
  invert attribute c@ and or attribute c! ;

public
\ Show the bitmap alone: high resolution.
1 3 mode: hrg ( -- )
\ Show the text alone: low resolution.
2 3 mode: lrg ( -- )
\ Show the text over the bitmap, as at the start.
0 3 mode: mixed ( -- )
\ Multicolour mode: text in inks 8 to 15 has four colours.
4 4 mode: mcm ( -- )
\ Normal colour mode: end MCM.
0 4 mode: ncm ( -- )
\ Extended background mode: text has one of four backgrounds.
8 8 mode: ebcm ( -- )
\ Normal background mode: end EBCM.
0 8 mode: nbcm ( -- )
\ Show text in the user-defined characters.
16 16 mode: udgs ( -- )
\ Show text in the built-in characters.
0 16 mode: romc ( -- )

\ Choose the colour, 0 to 15, of what is drawn or printed.
: ink ( colour -- )
  15 and dup 16 or pen c! 15 attribute! ;
\ Make drawing rub pixels out, until the next INK.
: eraser ( -- ) 0 pen c! ;
\ Set the colour of the border.
$1801 colour: border ( colour -- )
\ Set the bitmap's background. What is drawn on it stays.
paper colour: clb ( colour -- )
\ Set the background of the text.
: back0 ( colour -- )
  dup $1804 vc! layers if drop else clb then ;
\ Set background 1, for MCM and EBCM.
$1805 colour: back1 ( colour -- )
\ Set background 2, for MCM and EBCM.
$1806 colour: back2 ( colour -- )
\ Set background 3, for EBCM.
$1807 colour: back3 ( colour -- )

\ --- The bitmap ---

private
code wipe ( -- )
  pixel-address stz pixel-address 1+ stz 200 lda.#
  --> 40 ldy.#
    --> pixel-data stz pixel-data stz pixel-data stz
        pixel-data stz pixel-data stz pixel-data stz
        pixel-data stz pixel-data stz
    dey <b bne
  dec.a <b bne end-code

code pixel@ ( -- b ) pixel-data lda push-a end-code
: paint ( -- ) pen c@ pixel-data c! ;

\ The part of a span that is from 0 to below the limit
: clip ( start length limit -- end start' )
  >r 0 max over 0> if r@ min then swap r@ min
  tuck + 0 max r> min swap 0 max ;

public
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
private
variable long   variable short   variable error
variable sideways   2variable straight

: distance ( from to -- u direction )
  2dup > if - -1 else swap - 1 then ;
: slope! ( dx direction dy -- )
  swap sideways !
  2dup u< if swap 0 1 else sideways @ 0 then straight 2!
  short ! dup long ! 1 rshift error ! ;
: step ( x y -- x' y' )
  error @ short @ 2dup - error ! u<
  if long @ error +! sideways @ 1 else straight 2@ then
  rot + >r + r> ;

public
\ Draw a line, with both its ends.
: line ( x1 y1 x2 y2 -- )
  2 pick over > if 2swap then
  2over 2swap rot - >r distance r> slope!
  2dup plot long @ 0 ?do step 2dup plot loop 2drop ;

\ --- The turtle ---

\ Its place has 16 bits of fraction, so small steps add up
private
2variable turtle-x   2variable turtle-y
variable bearing   variable lifted

\ The sines of 0 to 90 degrees, times 16384
create sines
  0 , 286 , 572 , 857 , 1143 , 1428 , 1713 ,
  1997 , 2280 , 2563 , 2845 , 3126 , 3406 , 3686 ,
  3964 , 4240 , 4516 , 4790 , 5063 , 5334 , 5604 ,
  5872 , 6138 , 6402 , 6664 , 6924 , 7182 , 7438 ,
  7692 , 7943 , 8192 , 8438 , 8682 , 8923 , 9162 ,
  9397 , 9630 , 9860 , 10087 , 10311 , 10531 , 10749 ,
  10963 , 11174 , 11381 , 11585 , 11786 , 11982 , 12176 ,
  12365 , 12551 , 12733 , 12911 , 13085 , 13255 , 13421 ,
  13583 , 13741 , 13894 , 14044 , 14189 , 14330 , 14466 ,
  14598 , 14726 , 14849 , 14968 , 15082 , 15191 , 15296 ,
  15396 , 15491 , 15582 , 15668 , 15749 , 15826 , 15897 ,
  15964 , 16026 , 16083 , 16135 , 16182 , 16225 , 16262 ,
  16294 , 16322 , 16344 , 16362 , 16374 , 16382 , 16384 ,
: sine ( degrees -- n )
  180 /mod swap 180 over - min cells sines + @
  swap 1 and if negate then ;
: advance ( n degrees addr -- )
  >r sine m* d2* d2* r@ 2@ d+ r> 2! ;
: place! ( n addr -- ) $8000 -rot 2! ;

public
\ Where the turtle is.
: position ( -- x y ) turtle-x @ turtle-y @ ;
\ Put the turtle somewhere, without drawing.
: moveto ( x y -- ) swap turtle-x place! turtle-y place! ;
\ Draw a line from the turtle to here, and put the turtle here.
: lineto ( x y -- ) position 2over line moveto ;
\ The turtle's direction in degrees: 0 is up, 90 right.
: heading ( -- degrees ) bearing @ ;
\ Point the turtle in a direction.
: setheading ( degrees -- ) s>d 360 fm/mod drop bearing ! ;
\ Turn the turtle clockwise.
: right ( degrees -- ) 360 mod heading + setheading ;
\ Turn the turtle anticlockwise.
: left ( degrees -- ) 360 mod negate right ;
\ Move the turtle n pixels on, drawing if its pen is down.
: forward ( n -- )
  dup position 2swap heading turtle-x advance
  heading 270 + turtle-y advance
  lifted @ if 2drop else position line then ;
\ Move the turtle n pixels back, drawing if its pen is down.
: backward ( n -- ) negate forward ;
\ Let the turtle move without drawing.
: penup ( -- ) true lifted ! ;
\ Let the turtle draw as it moves.
: pendown ( -- ) false lifted ! ;
\ Put the turtle in the middle, facing up, with its pen down.
: home ( -- ) 160 100 moveto 0 bearing ! pendown ;
home

\ --- Text ---

private
variable row   variable column

: blank-cells ( cell u -- )
  2dup bl vfill swap attributes + swap attribute c@ 15 and
  vfill ;
: scroll ( -- )
  40 0 960 vmove attributes 40 + attributes 960 vmove
  960 40 blank-cells ;
: new-line ( -- )
  0 column ! row @ 24 < if 1 row +! exit then
  hi-res? if 0 row ! else scroll then ;

: glyph ( char -- addr )
  8 * mode vc@ 16 and if user-glyphs else rom-glyphs then + ;
: draw-bits ( b -- )
  attribute c@ 32 and if invert then
  8 0 do dup 128 and if paint else 0 pixel-data c! then 2* loop
  drop ;
: draw-char ( char -- )
  glyph video-address !
  row @ 8 * 8 bounds
  do column @ 8 * i aim video@ draw-bits loop ;
: store-char ( char -- )
  row @ 40 * column @ + tuck vc!
  attribute c@ swap attributes + vc! ;

\ The console's escape sequences, which a letter ends, are
\ left out
variable escaped
: skip ( char -- ) dup 64 < swap [char] [ = or escaped ! ;
: control ( char -- )
  dup 27 = escaped !
  dup 10 = if new-line then dup 13 = if 0 column ! then
  8 = if column @ 1- 0 max column ! then ;
: show ( char -- )
  dup bl < if control exit then  escaped @ if skip exit then
  column @ 40 = if new-line then
  hi-res? if draw-char else store-char then 1 column +! ;
code show-a ( -- ) push-a ' show jsr end-code

public
\ Print on the display, until the typed line is done.
: >display ( -- )
  saved-output @ 0= if output @ saved-output ! then
  ['] show-a output ! ;
\ Print on the console again.
: >console ( -- )
  saved-output @ ?dup if output ! 0 saved-output ! then ;
\ Print on the display from line 0 to 24, column 0 to 39.
: at ( line column -- )
  over 24 u> abort" Line must be 0 to 24"
  dup 39 u> abort" Column must be 0 to 39"
  column ! row ! 0 escaped ! >display ;
\ Clear the display's text, and print from its top left.
: cls ( -- ) 0 1000 blank-cells 0 0 at ;
\ Print inverse characters if the flag is true, else normal.
: inverse ( flag -- ) 0<> 32 and 32 attribute! ;
\ Choose the background, 0 to 3, of what is printed in EBCM.
: backdrop ( n -- ) 3 and 4 lshift 48 attribute! ;
\ Copy the built-in characters to the user-defined ones.
: copyc ( -- ) rom-glyphs user-glyphs 2048 vmove ;
\ Define a character by its eight rows, the top one first.
: defchar ( b0 b1 b2 b3 b4 b5 b6 b7 char -- )
  8 pick drop dup 255 u> abort" Character must be 0 to 255"
  8 * user-glyphs + dup 7 + do i vc! -1 +loop ;

\ --- Sprites ---

private
: sprite-field ( sprite offset -- addr )
  over 7 u> abort" Sprite must be 0 to 7"
  swap 8 * + sprites + ;
: ?shape ( shape -- shape )
  dup 127 u> abort" Shape must be 0 to 127" ;
: flag: ( bits mask "name" -- )
  create , , does> 2@ rot 6 sprite-field bits! ;
: video! ( n -- ) dup video-data c! 8 rshift video-data c! ;
: hits ( register -- bits ) 0 over c! c@ ;

public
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

\ Put the display, the ink and the turtle as at the start.
: clear-display ( -- )
  clg 1 ink 0 backdrop 0 1000 blank-cells 0 row ! 0 column !
  user-glyphs 2048 0 vfill mode $2800 0 vfill 11 border
  8 0 do i i setspr i 1+ i spcol loop
  sscol sdcol 2drop home ;

\ --- Controls ---

\ The joystick: 1 up, 2 down, 4 left, 8 right and 16 fire,
\ added up. Ports 0, 1 and 2 all have the same stick.
: joystick ( port -- bits )
  2 u> abort" Joystick must be 0 to 2" $F02C c@ ;
\ A paddle's place, 0 to 255. Paddles 0 and 2 go across the
\ screen, 1 and 3 down it.
: paddle ( paddle -- n )
  dup 3 u> abort" Paddle must be 0 to 3" 1 and $F02D + c@ ;

strip-underflow ! optimize ! nc-limit !
base ! set-current set-order

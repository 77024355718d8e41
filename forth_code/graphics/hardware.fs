\ The display's registers and tables, and its modes and
\ colours. See docs/reference/devices.md.

1 nc-limit !   \ optimise, but inline nothing

$F020 | constant pixel-address   $F022 | constant pixel-data
$F023 | constant video-address   $F025 | constant video-data

$0400 | constant attributes      $0800 | constant user-glyphs
$1000 | constant rom-glyphs      $1800 | constant mode
$1802 | constant paper           $1810 | constant sprites
$2000 | constant shapes

| code video@ ( -- b ) video-data lda push-a end-code

\ Aim the pixel port at y*320+x, as y*256 + y*64 + x
| code aim ( x y -- )
  0 lda.zx lsr.a 1 ror.zx lsr.a 1 ror.zx 0 adc.zx tay
  1 lda.zx 2 adc.zx pixel-address sta
  tya 3 adc.zx pixel-address 1+ sta
  inx inx inx inx end-code

| : on-screen? ( x y -- x y flag ) over 320 u< over 200 u< and ;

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

| : bits! ( bits mask addr -- )
  >r invert r@ vc@ and or r> vc! ;
| : mode: ( bits mask "name" -- )
  create , , does> 2@ mode bits! ;
| : colour: ( addr "name" -- ) create , does> @ vc! ;
| : layers ( -- bits ) mode vc@ 3 and ;
| : hi-res? ( -- flag ) layers 1 = ;

\ What plot stores, and what goes with a printed character
| create pen $11 c,   | create attribute 1 c,
| : attribute! ( bits mask -- )
  invert attribute c@ and or attribute c! ;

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

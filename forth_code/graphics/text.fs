\ Printing on the display, and user-defined characters.

| variable row   | variable column

| : blank-cells ( cell u -- )
  2dup bl vfill swap attributes + swap attribute c@ 15 and
  vfill ;
| : scroll ( -- )
  40 0 960 vmove attributes 40 + attributes 960 vmove
  960 40 blank-cells ;
| : new-line ( -- )
  0 column ! row @ 24 < if 1 row +! exit then
  hi-res? if 0 row ! else scroll then ;

| : glyph ( char -- addr )
  8 * mode vc@ 16 and if user-glyphs else rom-glyphs then + ;
| : draw-bits ( b -- )
  attribute c@ 32 and if invert then
  8 0 do dup 128 and if paint else 0 pixel-data c! then 2* loop
  drop ;
| : draw-char ( char -- )
  glyph video-address !
  row @ 8 * 8 bounds
  do column @ 8 * i aim video@ draw-bits loop ;
| : store-char ( char -- )
  row @ 40 * column @ + tuck vc!
  attribute c@ swap attributes + vc! ;

\ The console's escape sequences, which a letter ends, are
\ left out
| variable escaped
| : skip ( char -- ) dup 64 < swap [char] [ = or escaped ! ;
| : control ( char -- )
  dup 27 = escaped !
  dup 10 = if new-line then dup 13 = if 0 column ! then
  8 = if column @ 1- 0 max column ! then ;
| : show ( char -- )
  dup bl < if control exit then  escaped @ if skip exit then
  column @ 40 = if new-line then
  hi-res? if draw-char else store-char then 1 column +! ;
| code show-a ( -- ) push-a ' show jsr end-code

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

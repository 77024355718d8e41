\ Printing floats in columns. The text is built from its right
\ end, as pictured output.

24 | buffer: figures
| : hold-figures ( end start -- )
  begin 2dup > while
    swap 1- tuck dup 24 u< if figures + c@ else drop '0' then
    hold
  repeat 2drop ;

\ Round to u digits, and give how many come before the point
| : round-figures ( u -- n ) ( F: r -- )
  figures 24 '0' fill  figures swap 24 min represent 2drop ;

\ The same to so many places, which may leave no digit but zeros
| : round-places ( places -- n ) ( F: r -- )
  fdup 9 round-figures  over + dup 0> if
    nip round-figures exit
  then drop
  dup fscale10 fround 1 round-figures swap - ;

| : padded ( width -- addr u )
  0 0 #> nip - 0 max 0 ?do bl hold loop  0 0 #> ;
| : fits? ( width -- flag )  0 0 #> nip < 0= ;

| : hold-fixed ( width places negative? -- ) ( F: r -- )
  >r dup round-places  <# tuck + over hold-figures  '.' hold
  0 max dup 0 hold-figures
  0= if dup 1- r@ + fits? if '0' hold then then
  r> sign drop ;

| : hold-exponent ( n -- )
  base @ >r decimal  <# 1- dup abs 0 #s 2drop sign 'E' hold
  r> base ! ;

\ As many digits as the width has room for
| : hold-scientific ( width negative? -- ) ( F: r -- )
  >r fdup 9 round-figures hold-exponent
  0 0 #> nip - 1- r@ + 1 max
  dup round-figures hold-exponent
  1 hold-figures '.' hold 1 0 hold-figures  r> sign ;

\ True if so many places show enough of the digits of r
| : shown? ( places least -- flag ) ( F: r -- r )
  zero? if 2drop true exit then
  swap fdup 9 round-figures + 0 max > 0= ;

\ The text of a float, as F.RDP prints it.
: f>str-rdp ( width places least -- addr u ) ( F: r -- )
  unsign >r  over swap shown?  fexponent 100 < and if
    2dup r@ fdup hold-fixed  over fits?
  else false then
  nip if fdrop else dup r@ hold-scientific then  r> drop
  dup fits? 0= if <# dup 0 ?do '*' hold loop then  padded ;

\ Put the text of a float in a buffer, as F.RDP prints it.
: f>buf-rdp ( addr width places least -- ) ( F: r -- )
  f>str-rdp rot swap move ;

\ Print a float in a field, with so many places after the point.
\ If that would not fit, or would show fewer than the least
\ number of digits, it gets an exponent.
: f.rdp ( width places least -- ) ( F: r -- )  f>str-rdp type ;

\ Print a float with so many places after the point, at the
\ right of a field. One that does not fit is printed whole.
: f.r ( places width -- ) ( F: r -- )
  swap unsign >r  80 swap r> hold-fixed  padded type ;

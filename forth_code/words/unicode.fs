\ Extended characters, in UTF-8. An xchar must fit a cell, so
\ one above $FFFF is read as $FFFD, the replacement character.

\ The bytes of an xchar, by its first
| : lead-size ( char -- u )
  dup $C0 u< if drop 1 exit then
  dup $E0 u< if drop 2 exit then  $F0 u< 4 + ;

| : continues? ( char -- flag )  $C0 and $80 = ;

\ The bytes that an xchar takes.
: xc-size ( xchar -- u )  dup $80 u< swap $800 u< + 3 + ;

\ The bytes that the first xchar of a string takes.
: x-size ( addr u1 -- u2 )  swap c@ lead-size umin ;

\ Step an address past one xchar.
: xchar+ ( addr1 -- addr2 )  dup c@ lead-size + ;

\ Step an address back by one xchar.
: xchar- ( addr1 -- addr2 )
  begin 1- dup c@ continues? 0= until ;

\ Fetch an xchar, and step past it.
: xc@+ ( addr1 -- addr2 xchar )
  count dup lead-size
  dup 1 = if drop exit then
  dup 4 = if 2drop 3 + $FFFD exit then
  tuck $7F swap rshift and  swap 1 do
    6 lshift swap count $3F and rot or
  loop ;

\ Fetch an xchar.
: xc@ ( addr -- xchar )  xc@+ nip ;

\ Store an xchar, and step past it.
: xc!+ ( xchar addr1 -- addr2 )
  over xc-size  2dup + >r  dup 1 > if
    dup >r 1- begin
      2 pick $3F and $80 or  2 pick 2 pick + c!
      rot 6 rshift -rot  1- ?dup 0=
    until  $FF00 r> rshift rot or swap
  else drop then c! r> ;

\ Store an xchar if it fits, and give the room that is left.
: xc!+? ( xchar addr1 u1 -- addr2 u2 flag )
  2 pick xc-size 2dup u< if drop rot drop false exit then
  - -rot xc!+ swap true ;

4 | buffer: encoded
| : encode ( xchar -- addr u )  encoded tuck xc!+ over - ;

\ Append an xchar to the dictionary.
: xc, ( xchar -- )  encode mem, ;

\ Print an xchar.
: xemit ( xchar -- )  encode type ;

\ Add an xchar to the front of the pictured output.
: xhold ( xchar -- )  encode holds ;

\ The rest of an xchar comes from the keyboard
| : complete-key ( char -- xchar )
  dup encoded c!  lead-size 1 ?do key encoded i + c! loop
  encoded xc@ ;

\ Wait for an xchar from the keyboard.
: xkey ( -- xchar )  key complete-key ;

\ True if an xchar is waiting for XKEY.
synonym xkey? key? ( -- flag )

\ Step a string past its first xchar.
: +x/string ( addr1 u1 -- addr2 u2 )  2dup x-size /string ;

\ Take the last xchar off a string.
: x\string- ( addr u1 -- addr u2 )
  dup if over + xchar- over - then ;

\ Take an unfinished xchar off the end of a string.
: -trailing-garbage ( addr u1 -- addr u2 )
  2dup x\string-  2dup + c@ lead-size over +
  3 pick = if 2drop else 2nip then ;

\ Pairs of a first xchar and the one after the last
| : in-ranges? ( xchar addr n -- flag )
  4 * bounds do
    dup i 2@ swap within if drop true unloop exit then
  4 +loop drop false ;
| create invisible
  $0300 , $0370 ,  $1AB0 , $1B00 ,  $1DC0 , $1E00 ,
  $200B , $2010 ,  $20D0 , $2100 ,  $FE00 , $FE10 ,
| create wide
  $1100 , $1160 ,  $2E80 , $A4D0 ,  $AC00 , $D7A4 ,
  $F900 , $FB00 ,  $FE30 , $FE70 ,  $FF00 , $FF61 ,
  $FFE0 , $FFE7 ,
\ The columns that an xchar takes: 0, 1 or 2.
: xc-width ( xchar -- n )
  1 over invisible 6 in-ranges? +  swap wide 7 in-ranges? - ;

\ The columns that a string takes.
: x-width ( addr u -- n )
  0 -rot begin dup while
    2dup x-size 4 = if 2 else over xc@ xc-width then
    >r rot r> + -rot  +x/string
  repeat 2drop ;

\ The ROM calls these two for what is not ASCII
| : (char) ( addr u -- xchar )  drop xc@ ;

| : (parse) ( xchar "text<xchar>" -- addr u )
  encode 2>r  source >in @ over umin /string
  2dup 2r@ search 2r> nip and >r
  r@ if nip - else 2drop then
  2dup + source drop - r> + >in ! ;

\ --- gforth's names for the same ---

\ Fetch an xchar and step past it, as XC@+ does.
synonym u8@+ xc@+ ( addr1 -- addr2 xchar )

\ Fetch an xchar, as XC@ does.
synonym u8@ xc@ ( addr -- xchar )

\ Store an xchar and step past it, as XC!+ does.
synonym u8!+ xc!+ ( xchar addr1 -- addr2 )

\ The bytes that an xchar takes, as XC-SIZE gives.
synonym u8len xc-size ( xchar -- u )

\ Step an address past one xchar, as XCHAR+ does.
synonym u8>> xchar+ ( addr1 -- addr2 )

\ Step an address back by one xchar, as XCHAR- does.
synonym u8<< xchar- ( addr1 -- addr2 )

\ Print an xchar, as XEMIT does.
synonym u8emit xemit ( xchar -- )

\ Wait for an xchar, as XKEY does.
synonym u8key xkey ( -- xchar )

\ The columns that a string takes, as X-WIDTH gives.
synonym u8width x-width ( addr u -- n )

\ The columns that an xchar takes, as XC-WIDTH gives.
synonym wcwidth xc-width ( xchar -- n )

\ Take the first xchar off a string.
: x@+/string ( addr1 u1 -- addr2 u2 xchar )
  over xc@ >r +x/string r> ;

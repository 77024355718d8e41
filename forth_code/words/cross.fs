\ The cross compiler's directives. Each tells the linker, by
\ writing to ROM, so a program that has them also runs here.
\ src/cross/loader/directives.rs knows them by the names given.

| : (cross) ( x1 x2 c-addr u -- )
  >r $FFF4 !  $FFF2 !  $FFF0 !  r> $FFF6 c! ;
| : (cross1) ( x c-addr u -- )  0 -rot (cross) ;
| : (cross0) ( c-addr u -- )  0 -rot (cross1) ;

\ End the program that is cross-compiled, and skip the rest of
\ its file.
: finis ( -- )
  s" finis" (cross0)  source-id 0> if begin refill 0= until then
  source nip >in ! ;

\ Begin the program that is cross-compiled. The words before it
\ can only help to compile it.
: cross-compile ( -- )  s" cross-compile" (cross0) ;

\ Name the word in which the cross-compiled image starts.
: make-turnkey ( "name" -- )  ' s" turnkey" (cross1) ;

\ The words that follow can only help to cross-compile.
: host-compilation ( -- )  true s" host" (cross1) ;

\ The words that follow may be in the cross-compiled image.
: target-compilation ( -- )  false s" host" (cross1) ;

\ The definitions that follow may not run while the program is
\ being cross-compiled.
: target-only ( -- )  true s" target-only" (cross1) ;

\ End TARGET-ONLY.
: host&target ( -- )  false s" target-only" (cross1) ;

\ Begin an immediate word, which may run even after TARGET-ONLY.
: i: ( "newname" -- )  : immediate  s" allow" (cross0) ;

\ False: code and data share one address space.
0 constant harvard? ( -- false )

\ --- Heads, for the prompt that QUIT gives an image ---

\ The words that follow cannot be typed at the image's prompt.
: internal ( -- )  true s" internal" (cross1) ;

\ The words that follow can be typed at the image's prompt, as
\ at first.
: external ( -- )  false s" internal" (cross1) ;

| variable headless

\ Leave all names out of the cross-compiled image.
: no-heads ( -- )  true headless !  s" no-heads" (cross0) ;

\ True unless NO-HEADS has been used.
: heads? ( -- flag )
  headless @ 0=  state @ if postpone literal then ; immediate

\ Keep only n letters, up to 31, of the names that follow. The
\ image's prompt compares those and the length.
: target-width ( n -- )  s" width" (cross1) ;

\ --- The log ---

\ Have the cross compiler print its whole map.
: log ( -- )  true s" log" (cross1) ;

\ Have the cross compiler print only its totals, as at first.
: no-log ( -- )  false s" log" (cross1) ;

\ Send the cross compiler's log to a file.
: file: ( "name" -- )  parse-name s" log-file" (cross) ;

\ Send the cross compiler's log to the console, as at first.
: con: ( -- )  s" log-file" (cross0) ;

\ --- Places ---

\ In a cross-compiled image, what CREATE and , lay down from
\ here on is in ROM.
: cdata ( -- )  s" cdata" (cross0) ;

\ As CDATA, but in RAM that is filled in at reset, as at first.
: idata ( -- )  s" idata" (cross0) ;

\ As CDATA, but in RAM that a reset leaves alone.
: udata ( -- )  s" udata" (cross0) ;

\ In a cross-compiled image, what follows lies from addr on.
: org ( addr -- )  s" org" (cross1) ;

| variable sections

\ Name a range of memory for CDATA, IDATA or UDATA, whichever
\ came last, and use it. The name goes back to it.
: section ( first last "newname" -- )
  create immediate  sections @ ,  1 sections +!
  s" new-section" (cross)
  does> @ s" section" (cross1) ;

| 2variable spare-ram   \ its address, and the bytes in use

\ The next free address of the RAM that ALLOT-RAM sets aside.
: there ( -- addr )
  spare-ram 2@ drop 0= if
    8192 allocate throw 0 spare-ram 2!
  then  spare-ram 2@  2dup s" reserve" (cross)  + ;

\ Set aside n bytes at THERE, which a reset leaves alone.
: allot-ram ( n -- )
  there drop  dup spare-ram @ + 8192 u>
  abort" ALLOT-RAM has 8192 bytes in all: use UDATA and ALLOT"
  spare-ram +!  there drop ;

\ --- Names that take no room in the image ---

\ Name a number.
: equ ( x "newname" -- )  constant ;

\ Name an address.
: label ( addr "newname" -- )  constant ;

| : make-label ( addr "name" -- )
  create , immediate  does> @ state @ if postpone literal then ;
| : ?free-name ( "name" -- u )   \ or that of another label
  >in @ parse-name rot >in !  tuck find-name ?dup if
    1+ c@ $44 and $44 <> abort" A word has that name already"
  then ;
\ Name HERE, even inside a table or a definition. The header
\ goes to the heap, among the words that load themselves.
: l: ( "newname" -- )
  here  ?free-name 16 + allocate throw
  'latest 2@ 2>r  'current c@ >r  over >r
  'cp !  14 'current c!  ['] make-label catch
  r> 'cp !  r> 'current c!  2r> 'latest 2!  throw ;

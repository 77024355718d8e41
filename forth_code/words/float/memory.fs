\ Floats in memory and in definitions, and the IEEE 754 formats.

\ Fetch the float at an address.
: f@ ( addr -- ) ( F: -- r )  dup cell+ 2@ rot @ fpush ;

\ Store a float at an address.
: f! ( addr -- ) ( F: r -- )  >r fpop r@ ! r> cell+ 2! ;

\ Append a float to the dictionary.
: f, ( F: r -- )  fpop , , , ;

\ The bytes that n floats take: six each.
: floats ( n -- n*6 )  /float * ;

\ Step an address past one float.
: float+ ( addr -- addr+6 )  /float + ;

\ Make a word that gives the address of a new float, at first 0.
: fvariable ( "newname" -- )  variable 0 , 0 , ;

\ Make a word that gives r.
: fconstant ( "newname" -- ) ( F: r -- )
  fpop create , , , does> f@ ;

\ An FVALUE calls the code at this address. The cell before it
\ holds what TO does, and TO knows so by the header's flags
:noname ( body -- )
  state @ if postpone literal postpone f! else f! then ;
,  :noname r> 1+ f@ ;  | constant float-value

\ Make a word that gives r, until TO changes it.
: fvalue ( "newname" -- ) ( F: r -- )
  fconstant  float-value latestxt 1+ !  $48 latestnt 1+ c! ;

\ Compile r, to be pushed when the word runs.
: fliteral ( F: r -- )
  fpop >r postpone 2literal r> postpone literal
  ['] fpush compile, ; immediate compile-only

\ A field of one float.
: ffield: ( offset "newname" -- offset+6 )  /float +field ;

\ Align HERE for a float. Any address will do.
synonym falign align ( -- )

\ Align an address for a float. Any address will do.
synonym faligned aligned ( addr -- addr )

\ Exponent 0 is for zero and for numbers with no hidden bit
| : ieee>f ( ud x exponent offset -- ) ( F: -- r )
  >r >r sign-bit >r
  2r@ drop if $8000 or else $7FFF and then
  r> r> 1 max r> + pack ;

| : ud>> ( ud u -- ud' )
  0 ?do d2/ $7FFF and loop ;

\ Fetch a 32-bit IEEE float, stored low byte first.
: sf@ ( addr -- ) ( F: -- r )
  dup c@ 8 lshift  over 1+ @  rot cell+ @
  dup 7 rshift $FF and  dup $FF = ?range  896 ieee>f ;

\ Store a float in the 32-bit IEEE format, low byte first.
: sf! ( addr -- ) ( F: r -- )
  >r unpack  dup 897 max 8 + shift-to round-off  905 - >r
  -rot r> 7 lshift + dup $7F7F u> ?range  rot or
  r@ cell+ !  r> ! ;

\ Fetch a 64-bit IEEE float, stored low byte first.
: df@ ( addr -- ) ( F: -- r )
  dup 6 + @ >r  dup 3 + @  over 5 + @  rot 2 + c@ >r
  d2* d2* d2* swap r> 5 rshift or swap
  r> dup 4 rshift $7FF and  dup $7FF = ?range  0 ieee>f ;

\ Store a float in the 64-bit IEEE format, low byte first.
: df! ( addr -- ) ( F: r -- )
  >r unpack 4 lshift or >r $7FFF and
  over 5 lshift 2r@ drop 0 over ! cell+ !
  11 ud>> r> or  r> 4 + >r swap r> 2! ;

\ The bytes that n 32-bit IEEE floats take.
: sfloats ( n -- n*4 )  2* 2* ;

\ The bytes that n 64-bit IEEE floats take.
: dfloats ( n -- n*8 )  sfloats 2* ;

\ Step an address past a 32-bit IEEE float.
: sfloat+ ( addr -- addr+4 )  cell+ cell+ ;

\ Step an address past a 64-bit IEEE float.
: dfloat+ ( addr -- addr+8 )  sfloat+ sfloat+ ;

\ A field of one 32-bit IEEE float.
: sffield: ( offset "newname" -- offset+4 )  4 +field ;

\ A field of one 64-bit IEEE float.
: dffield: ( offset "newname" -- offset+8 )  8 +field ;

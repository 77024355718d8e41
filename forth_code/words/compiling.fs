\ Defining words, macros, and loops outside definitions.

\ Make a word that runs xt.
: alias ( xt "name" -- )
  dup int>name dup if 1+ c@ $60 and then   \ is it a data word?
  8 or >r   \ never native
  create -3 allot  r> latestnt 1+ c!  dup 'latest_xt !
  dup latestnt 4 + !  latestnt 6 + ! ;

64 | buffer: kept-name
\ Give this name, of up to 63 characters, to the next word that
\ is defined.
: nextname ( addr u -- )
  dup 0= -16 and throw  dup 63 u> -19 and throw
  kept-name place  kept-name 'next_name ! ;

| create no-name  1 c, bl c,
\ The next word that is defined has no name. LATESTXT gives it.
: noname ( -- )  no-name 'next_name ! ;

\ The execution token of the newest word, as LATESTXT gives.
synonym lastxt latestxt ( -- xt )

\ Make it an error to interpret the newest word.
synonym restrict compile-only ( -- )

\ Forget what ANEW of this name began, if it did, and begin
\ anew.
: anew ( "name" -- )
  >in @ parse-name find-name ?dup if name>int execute then
  >in ! marker ;

\ Add to a VALUE or a local.
: +to ( n "name" -- )
  >in @ parse-name find-name dup 0= if drop >in ! ' then
  state @ if name>compile execute postpone +
  else name>int execute rot + swap then
  >in ! [ ' to compile, ] ; immediate

\ Compile what a deferred word does now, whatever it does later.
: defers ( "name" -- )
  ' defer@ compile, ; immediate compile-only

\ The action of a deferred word, as ACTION-OF gives.
synonym what's action-of ( "name" -- xt )

\ Set the action of a deferred word, as IS does in a definition.
synonym [is] is ( xt "name" -- )

\ Set the action of the deferred word named when this runs.
: <is> ( xt "name" -- )  ' defer! ;

\ Make a word that runs xt1 if interpreted, and xt2 if compiled.
: interpret/compile: ( xt1 xt2 "name" -- )
  create immediate swap , ,
  does> state @ if cell+ then @ execute ;

\ Go on compiling, and compile x, as ] LITERAL does.
: ]l ( x -- )  ] postpone literal ;

\ Executing xt on x does what compiling the word would.
synonym name>comp name>compile ( nt -- x xt )

\ The execution token of a word.
synonym name?int name>int ( nt -- xt )

\ Executing xt on x does what compiling the next word would.
: comp' ( "name" -- x xt )
  >in @ ' drop >in !  parse-name find-name name>compile ;

\ Compile what COMP' gives, as literals.
: [comp'] ( "name" -- )
  comp' postpone 2literal ; immediate compile-only

\ Compile what COMP' gave, as POSTPONE would.
: postpone, ( x xt -- )  swap postpone literal compile, ;

\ The next word, from this line or a later one
| : next-word ( -- addr u )
  begin parse-name dup 0= while
    2drop refill 0= -16 and throw
  repeat ;

| : literal, ( x -- )  postpone literal ;
| : postpone-number ( addr u -- )
  number dpl @ 0< 0= if swap literal, postpone literal, then
  literal, postpone literal, ;
\ Postpone all the words and numbers up to [[.
: ]] ( "text" -- )
  begin next-word 2dup s" [[" compare while
    2dup s" \" str= >r 2dup s" (" str= r> or if
      find-name name>int execute
    else 2dup find-name if
      drop source drop - >in !  postpone postpone
    else postpone-number then then
  repeat 2drop ; immediate compile-only

\ --- Outside definitions ---

\ Read what follows only if the next word is defined.
: [ifdef] ( "name" -- )
  [ ' [defined] compile, ' [if] compile, ] ; immediate

\ Read what follows only if the next word is not defined.
: [ifundef] ( "name" -- )
  [ ' [undefined] compile, ' [if] compile, ] ; immediate

\ End an [IF], as [THEN] does.
synonym [endif] [then] ( -- )

\ Up to four loops, each an index, a limit and a saved input
| variable open-loops
4 9 * cells | buffer: loops
| : innermost ( -- addr )
  open-loops @ dup 0= -22 and throw  1- 3 and 18 * loops + ;
| : repeat-text ( flag -- )
  0= if -1 open-loops +! exit then
  innermost 4 + 12 bounds do i @ 2 +loop  6 restore-input
  abort" A loop at the console must be on one line" ;
\ Begin text that is read again and again, as DO begins code.
: [do] ( limit start -- )
  1 open-loops +!  innermost 2!  save-input drop
  0 10 do innermost 4 + i + ! -2 +loop ; immediate

\ The index of the innermost [DO].
: [i] ( -- n )
  innermost @ state @ if postpone literal then ; immediate

\ As +LOOP, for the text after [DO].
: [+loop] ( n -- )
  innermost 2@ swap - >r  dup innermost +!
  dup r@ + r@ xor  swap r> xor and 0< 0= repeat-text ; immediate

\ As LOOP, for the text after [DO].
: [loop] ( -- )  1 [ ' [+loop] compile, ] ; immediate

\ Begin text that is read with [I] from u down to 0.
: [for] ( u -- )  0 swap [ ' [do] compile, ] ; immediate

\ End the text after [FOR].
: [next] ( -- )  true [ ' [+loop] compile, ] ; immediate

\ Begin text that is read again until [UNTIL] takes true.
: [begin] ( -- )  0 0 [ ' [do] compile, ] ; immediate

\ Go back to [BEGIN] if the flag is zero.
: [until] ( flag -- )  0= repeat-text ; immediate

\ Go back to [BEGIN].
: [again] ( -- )  true repeat-text ; immediate

\ --- Structures. A type is an alignment and a size ---

\ Begin a list of fields.
1 0 2constant struct ( -- 1 0 )

\ Add a field of a type to the list. It adds its offset to an
\ address.
: field ( 1 offset 1 size "name" -- 1 offset' )  nip +field ;

\ End a list of fields, and name it as a type.
synonym end-struct 2constant ( 1 size "name" -- )

\ The type of a character.
1 1 2constant char% ( -- 1 1 )

\ The type of a cell.
1 2 2constant cell% ( -- 1 2 )

\ The type of a double.
1 4 2constant double% ( -- 1 4 )

\ The type of a float.
1 6 2constant float% ( -- 1 6 )

\ The type of a 32-bit IEEE float.
1 4 2constant sfloat% ( -- 1 4 )

\ The type of a 64-bit IEEE float.
1 8 2constant dfloat% ( -- 1 8 )

\ The size of a type.
synonym %size nip ( 1 size -- size )

\ The alignment of a type, which is always 1.
synonym %alignment drop ( 1 size -- 1 )

\ Align HERE for a type. Any address will do.
synonym %align 2drop ( 1 size -- )

\ Take room for a type from the dictionary.
: %allot ( 1 size -- addr )  nip here swap allot ;

\ Take room for a type from the heap.
: %allocate ( 1 size -- addr ior )  nip allocate ;

\ As %ALLOCATE, but it throws if there is no room.
: %alloc ( 1 size -- addr )  nip allocate throw ;

\ A field of two cells.
: 2field: ( offset "name" -- offset+4 )  4 +field ;

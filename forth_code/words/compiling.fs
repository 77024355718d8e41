\ Defining words and macros.

\ Make a word that runs xt.
: alias ( xt "newname" -- )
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

\ Holds the header of the newest word.
'latest constant last ( -- addr )

\ Holds the execution token of the newest definition.
'latest_xt constant lastcfa ( -- addr )

\ Make it an error to interpret the newest word.
synonym restrict compile-only ( -- )

\ Forget what ANEW of this name began, if it did, and begin
\ anew.
: anew ( "newname" -- )
  >in @ parse-name find-name ?dup if name>int execute then
  >in ! marker ;

\ Make a variable. All tasks share it.
synonym user variable ( "newname" -- )

\ Make a variable that holds an address.
synonym avariable variable ( "newname" -- )

\ Make a constant that is an address.
synonym aconstant constant ( addr "newname" -- )

\ Make a value that is an address.
synonym avalue value ( addr "newname" -- )

\ Append an address to the dictionary.
synonym a, , ( addr -- )

\ Store an address.
synonym a! ! ( addr1 addr2 -- )

\ Compile an address, to be pushed when the word runs.
synonym aliteral literal ( addr -- )

| : literals, ( x1 ... xn n -- )
  ?dup if swap >r 1- recurse r> postpone literal then ;
| : float-literals, ( n -- ) ( F: r1 ... rn -- )
  ?dup if fpop >r 2>r 1- recurse 2r> r> fpush postpone fliteral
  then ;

| : define-constants ( x1 ... xn n u xt "name" -- )
  swap 2>r : literals,
  r> ?dup if s" float-literals," run-helper drop then
  r> compile, postpone ; ;
\ It returns to the caller of its caller, as DOES> does
| : (const-does) ( x1 ... xn n u "name" -- )
  r> 1+ define-constants ;
\ As DOES>, but it makes the new word itself. That word pushes n
\ cells and u floats, as they are now, and runs what follows.
: const-does> ( x1 ... xn n u "newname" -- ) ( F: r1 ... ru -- )
  'framed c@ abort" CONST-DOES> cannot follow locals"
  postpone (const-does) ; immediate compile-only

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
: interpret/compile: ( xt1 xt2 "newname" -- )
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
: ]] ( "words ... [[" -- )
  begin next-word 2dup s" [[" compare while
    2dup s" \" str= >r 2dup s" (" str= r> or if
      find-name name>int execute
    else 2dup find-name if
      drop source drop - >in !  postpone postpone
    else postpone-number then then
  repeat 2drop ; immediate compile-only

\ Classes with selectors, instance variables and interfaces. An
\ object starts with the address of its class. All names are
\ public, and any selector may be used in any class.

begin-library

\ A class is the type of its objects, its parent, and a list of
\ its own methods: a link, a selector and an execution token
| : parent ( class -- addr )  4 + ;
| : own-methods ( class -- addr )  6 + ;

\ Holds the class that is being defined.
variable current-interface ( -- addr )

\ The object that the running method was given.
0 value this ( -- object )

\ Make an object the one that THIS gives.
: to-this ( object -- )  to this ;

\ The address of two cells, the type of a class's objects.
synonym class-inst-size aligned ( class -- addr )

\ The action that a class has for a selector.
: <bind> ( class selector -- xt )
  >r begin ?dup while
    dup own-methods begin @ ?dup while
      dup cell+ @ r@ = if nip 4 + @ r> drop exit then
    repeat parent @
  repeat true abort" The class has no such method" ;

\ Make a word that runs the method of the object on the stack.
: selector ( "newname" -- )
  create does> 3 - over @ swap <bind> execute ;

| : add-method ( xt selector -- )
  current-interface @ own-methods  here over @ , swap !  , , ;

\ Give the class its own method for a selector.
: overrides ( xt "selector" -- )  ' add-method ;

\ Make a selector, and give the class this method for it.
: method ( xt "newname" -- )  selector latestxt add-method ;

\ Begin a class. Fields and methods follow.
: class ( parent -- align offset )
  here current-interface !  dup 2@ 2dup , , rot , 0 , ;

\ End a class, and give it.
: end-class-noname ( align offset -- class )
  current-interface @ 2!  current-interface @ ;

\ End a class, and name it.
: end-class ( align offset "newname" -- )
  end-class-noname constant ;

\ Begin a list of selectors that several classes can have.
synonym interface align ( -- )

\ End an interface, and name it.
: end-interface ( "newname" -- )  0 constant ;

\ Say that the class has an interface's selectors.
synonym implementation drop ( interface -- )

\ Do nothing, as all names are public.
synonym protected align ( -- )

\ Do nothing, as all names are public.
synonym public align ( -- )

\ Drop a class, whose names can be found anyway.
synonym push-order drop ( class -- )

\ Drop a class, whose names stay as they are.
synonym drop-order drop ( class -- )

\ Go back to a class, to give it more methods.
: methods ( class -- )  current-interface ! ;

\ End what METHODS began.
synonym end-methods align ( -- )

| : enter-method ( object -- ) ( R: -- outer )
  r> this >r >r  to this ;
| : leave-method ( -- ) ( R: outer -- )  r> r> to this >r ;

\ Begin a nameless method. It takes the object into THIS.
: m: ( -- xt )  :noname ['] enter-method compile, ;

\ Begin a method that has a name.
: :m ( "newname" -- )  : ['] enter-method compile, ;

\ Return from a method.
: exitm ( -- )
  ['] leave-method compile,  postpone exit ; immediate

\ End a method.
: ;m ( -- )  ['] leave-method compile,  postpone ; ; immediate

\ Add a field whose name gives its address in THIS.
: inst-var ( align at align size "newname" -- align at' )
  nip create over , + does> @ this + ;

\ Add a field of one cell, whose name gives its value in THIS.
: inst-value ( align offset "newname" -- align offset' )
  create dup , cell+ does> @ this + @ ;

\ Store into the INST-VALUE that has this execution token.
: <to-inst> ( x xt -- )  >body @ this + ! ;

\ Store into an INST-VALUE.
: [to-inst] ( x "name" -- )
  ' postpone literal postpone <to-inst> ; immediate

\ The action that the named class has for a selector.
: bind' ( "class" "selector" -- xt )  ' execute ' <bind> ;

\ Run the method of the named class, whatever the object's is.
: bind ( ... object "class" "selector" -- ... )  bind' execute ;

\ Compile the method of the named class.
: [bind] ( "class" "selector" -- )  bind' compile, ; immediate

\ Compile the method that the class has so far.
: [current] ( "selector" -- )
  current-interface @ ' <bind> compile, ; immediate

\ Compile the method of the class's parent.
: [parent] ( "selector" -- )
  current-interface @ parent @ ' <bind> compile, ; immediate

\ The class that all others extend.
create object ( -- class )  2 , 1 , 0 , 0 ,
object methods

\ Give a new object its first values. A class overrides it.
' drop method construct ( ... object -- )

:noname dup ." object:" . ." class:" @ . ;
\ Show an object.
method print ( object -- )

\ Make an object of a class at an address.
: init-object ( ... class object -- )
  2dup swap @ erase  tuck !  construct ;

\ Make an object in the room that xt takes for its type.
: xt-new ( ... class xt -- object )
  over 2@ rot execute  dup >r init-object r> ;

\ Make an object in the dictionary.
: dict-new ( ... class -- object )  ['] %allot xt-new ;

\ Make an object in the heap.
: heap-new ( ... class -- object )  ['] %alloc xt-new ;

end-library

\ Classes with single inheritance, in eight words. An object
\ starts with the address of its class. A class is the size of
\ its objects, its own size, and a token for each method.

begin-library

| : no-method ( -- )  true abort" That method is not defined" ;

\ The class with no variables and no methods.
create object ( -- class )  1 cells , 2 cells ,

\ Begin a class that extends another.
: class ( parent -- parent methods size )  dup 2@ ;

\ Add a variable of u bytes. It takes an object.
: var ( methods size u "newname" -- methods size' )  +field ;

\ Add a method. It runs what the class of the top cell defines.
: method ( methods size "newname" -- methods' size )
  create over , swap cell+ swap
  does> @ over @ + @ execute ;

\ End a class, and name it.
: end-class ( parent methods size "newname" -- )
  create here >r  , dup ,
  r@ + here ?do ['] no-method , 2 +loop
  dup cell+ @ 4 /string r> 4 + swap move ;

\ Give a class its action for a method.
: defines ( xt class "method" -- )  ' >body @ + ! ;

\ Make an object in the dictionary.
: new ( class -- object )  here over @ allot  tuck ! ;

\ Compile a class's action for a method, whatever the object.
: :: ( class "method" -- )  ' >body @ + @ compile, ;

end-library

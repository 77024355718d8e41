\ Strings of any length, kept in the heap. A string variable is
\ a cell that holds 0 or the address of a length and the bytes.

\ The string in a string variable.
: $@ ( addr1 -- addr2 u )
  @ dup if dup cell+ swap @ else 0 then ;

\ The length of the string in a string variable.
: $@len ( addr -- u )  $@ nip ;

\ Change that length, keeping the bytes that still fit.
: $!len ( u addr -- )
  2dup @ swap cell+ resize throw  tuck swap ! ! ;

\ Empty a string variable, and give its memory back.
: $off ( addr -- )  dup @ free throw  off ;

\ Empty a string variable, as $OFF does.
synonym $free $off ( addr -- )

\ Put a copy of a string in a string variable.
: $! ( addr1 u addr2 -- )
  dup @ >r  dup off  2dup $!len  $@ drop swap move
  r> free throw ;

\ Insert a string at an offset in a string variable.
: $ins ( addr1 u addr2 offset -- )
  2swap save-mem 2>r  over $@len umin
  over $@len r@ + 2 pick $!len  swap $@ rot /string
  over dup r@ + rot r@ - move
  2r@ rot swap move  2r> drop free throw ;

\ Append a string to a string variable.
: $+! ( addr1 u addr2 -- )  true $ins ;

\ Append a character to a string variable.
: c$+! ( char addr -- )
  dup $@len 1+ over $!len  $@ + 1- c! ;

\ Remove u characters at an offset from a string variable.
: $del ( addr offset u -- )
  >r over $@ rot over umin /string  dup r> umin >r
  over swap r@ /string rot swap move
  dup $@len r> - swap $!len ;

\ Cut a string at its first such character, which is left out.
: $split ( addr u char -- addr u1 addr2 u2 )
  >r 2dup r> scan  tuck 2>r - 2r>  dup if 1 /string then ;

\ Run xt ( addr u -- ) on each piece of a string variable, as
\ cut at a character.
: $iter ( ... addr char xt -- ... )
  2>r $@ begin dup while
    2r@ drop $split  r@ -rot 2>r execute 2r>
  repeat 2drop 2r> 2drop ;

\ Print the string in a string variable.
: $. ( addr -- )  $@ type ;

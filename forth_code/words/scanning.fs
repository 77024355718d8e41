\ Reading a string from its front. These are private, so each
\ library that needs them includes its own copy.

\ The first character, or 0 if there is none
| : peek ( addr u -- addr u char )  over c@ over 0<> and ;

\ Step over a character, if it is this one
| : take? ( addr u char -- addr' u' flag )
  >r peek r> = dup >r negate /string r> ;

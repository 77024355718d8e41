\ The words for string variables, such as $! and $@, load
\ themselves. These two come only with this file.

begin-library

\ Remove the first u2 characters of a buffer, and fill its end
\ with blanks.
: delete ( addr u1 u2 -- )
  over umin >r  over swap r@ /string   ( addr rest u )
  2dup + r@ - >r  rot swap move  r> r> blank ;

\ Put a string at the start of a buffer. What was there moves
\ up, and its end is lost.
: insert ( addr1 u1 addr2 u2 -- )
  rot over umin >r  over dup rot r@ /string move
  r> move ;

end-library

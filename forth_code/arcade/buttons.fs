\ The joystick's two buttons, and keys that are held.

\ Whether the fire button is held: Space, on a keyboard.
: fire? ( -- flag ) 1 joystick 16 and 0<> ;
\ Whether the second button is held: X, on a keyboard.
: fire2? ( -- flag ) $F02F c@ 0<> ;
\ Whether a key is held. A letter may be in either case, and
\ 16 is Shift.
: key-held? ( char -- flag )
  dup 127 u> abort" A key must be 0 to 127"
  $F029 c! $F029 c@ 0<> ;

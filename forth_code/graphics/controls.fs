\ Starting afresh, and the player's controls.

\ Put the display, the ink and the turtle as at the start.
: clear-display ( -- )
  clg 1 ink 0 backdrop 0 1000 blank-cells 0 row ! 0 column !
  user-glyphs 2048 0 vfill mode $2800 0 vfill 11 border
  8 0 do i i setspr i 1+ i spcol loop
  sscol sdcol 2drop home ;

\ The joystick: 1 up, 2 down, 4 left, 8 right and 16 fire,
\ added up. Ports 0, 1 and 2 all have the same stick.
: joystick ( port -- bits )
  2 u> abort" Joystick must be 0 to 2" $F02C c@ ;
\ A paddle's place, 0 to 255. Paddles 0 and 2 go across the
\ screen, 1 and 3 down it.
: paddle ( paddle -- n )
  dup 3 u> abort" Paddle must be 0 to 3" 1 and $F02D + c@ ;

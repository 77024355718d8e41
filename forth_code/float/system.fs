\ What the rest of Forth has to know about this copy of the
\ floating-point words.

| : recognise ( addr u -- flag )
  2dup float-literal? if 2drop ?fliteral true exit then
  [ recognizer @ ] [if] [ recognizer @ compile, ]
  [else] 2drop false [then] ;
' recognise recognizer !

\ True: the Floating-Point word set is there.
synonym floating true ( -- true )

\ True: the extensions of the Floating-Point word set are there.
synonym floating-ext true ( -- true )

\ The floats that a program can always push: 16.
16 constant floating-stack ( -- n )

\ The largest float.
true true 2046 fpush fconstant max-float ( F: -- r )

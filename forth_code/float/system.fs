\ What the rest of Forth has to know about floats.

0e | fvalue model

\ Change a VALUE, a 2VALUE or an FVALUE.
: to ( x "name" -- )
  >in @ '  dup 1+ @ [ ' model 1+ @ ] literal = if
    nip >body
    state @ if postpone literal postpone f! else f! then
  else drop >in ! postpone to then ; immediate

\ As CATCH in the ROM, and a THROW also brings the stack of
\ floats back to its depth.
: catch ( ... xt -- ... 0 | ... n )
  f-used @ >r catch  dup if r@ f-used ! then  r> drop ;

\ Read a float such as 1.5, -2e3 or 4d-1 from a string. Blanks
\ alone count as zero.
: >float ( addr u -- flag ) ( F: -- r | )
  2dup -trailing nip 0= if 2drop s" 0" then
  ['] read-float catch if 2drop false then ;

\ True: the Floating-Point word set is there.
true constant floating ( -- true )

\ True: the extensions of the Floating-Point word set are there.
true constant floating-ext ( -- true )

\ The floats that a program can always push: 16.
16 constant floating-stack ( -- n )

\ The largest float.
true true 2046 fpush fconstant max-float ( F: -- r )

\ As ENVIRONMENT? in the ROM, and it knows FLOATING,
\ FLOATING-EXT, FLOATING-STACK and MAX-FLOAT.
: environment? ( addr u -- false | ... true )
  2dup forth-wordlist search-wordlist if
    dup ['] floating [ ' max-float 1+ ] literal within
    if nip nip execute true exit then drop
  then environment? ;

:noname  0 f-used !  [ user-hook earlier, ] ;  to user-hook

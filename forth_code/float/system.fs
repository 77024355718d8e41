\ What the rest of Forth has to know about floats.

0e | fvalue model
| : fvalue? ( xt -- flag )  1+ @ [ ' model 1+ @ ] literal = ;

| : named? ( addr u name u -- addr u flag )
  2over rot over = if
    true swap 0 ?do
      over i + c@ bl or  3 pick i + c@ = and
    loop nip nip
  else 2drop drop false then ;

\ Change a VALUE, a 2VALUE or an FVALUE.
: to ( x "name" -- )
  >in @ ' dup fvalue? 0= if drop >in ! postpone to exit then
  nip >body
  state @ if postpone literal postpone f! else f! then
; immediate

\ As CATCH in the ROM, and a THROW also brings the floating-point
\ stack back to its depth.
: catch ( ... xt -- ... 0 | ... n )
  f-used @ >r catch  dup if r@ f-used ! then  r> drop ;

\ As ENVIRONMENT? in the ROM, and also floating-stack and
\ max-float.
: environment? ( addr u -- false | ... true )
  s" floating-stack" named? if 2drop 16 true exit then
  s" max-float" named? if 2drop true true 2046 fpush true exit
  then environment? ;

:noname  0 f-used !  [ user-hook earlier, ] ;  to user-hook

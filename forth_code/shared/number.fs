\ Whole numbers as the old systems read them.

include words/scanning.fs

\ Holds the count of digits after the point or comma of the
\ last number read, or -1 if it had none.
variable dpl ( -- addr )
true dpl !

\ Read a number in BASE. It may have one point or comma among
\ its digits, whose place goes to DPL.
: >double ( addr u -- d flag )
  '-' take? >r  0 0 2swap  dup >r >number  true dpl !
  '.' take? >r ',' take? r> or if
    dup dpl !  r> 1- >r  >number
  then
  nip 0= r> 0<> and  r> if >r dnegate r> then ;

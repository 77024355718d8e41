\ Decimal digits and trial division.
: digit-sum ( n -- n' )  0 swap begin 10 /mod >r + r> dup 0= until drop ;
: prime? ( n -- f )
  2 begin 2dup dup * < 0= while 2dup mod 0= if 2drop false exit then 1+ repeat 2drop true ;
: run ( -- n )  0 700 2 do i prime? if i digit-sum + then loop ;
' run bench

\ Dates: the Fridays that are a 13th, in a century.
: leap? ( y -- f )  dup 4 mod 0= over 100 mod 0<> and swap 400 mod 0= or ;
: days ( y m -- n )
  case 2 of leap? if 29 else 28 then endof
    4 of drop 30 endof 6 of drop 30 endof 9 of drop 30 endof 11 of drop 30 endof
    nip 31 swap endcase ;
: run ( -- n )
  0 5 2100 1900 do 13 1 do dup 4 = if swap 1+ swap then j i days + 7 mod loop loop drop ;
' run bench

\ Pi: 300 digits of it, from a processor that cannot multiply.
\ The spigot method keeps pi in a mixed base, where it is
\ 2.222..., and draws off one decimal digit in each round.

300 constant digits
digits 5 + 10 * 3 / constant places
create remainders  places cells allot
: remainder ( n -- addr )  1- cells remainders + ;

: draw ( -- 0..10 )
  0  2 places do
    i um*  i remainder @ 10 um* d+
    i 2* 1- um/mod  swap i remainder !
  -1 +loop
  1 remainder @ 10 * +  10 /mod  swap 1 remainder ! ;

\ A 10 carries into the digits before it, so the latest digit
\ and any nines after it are held back.
variable held   variable nines   variable shown
: .digit ( n -- )
  shown @ 30 mod 1 = if  cr  then
  shown @ 10 mod 1 = if  space  then
  [char] 0 + emit  shown @ 0= if ." ." then  1 shown +! ;
: release ( carry -- )
  held @ over + .digit
  nines @ 0 ?do  dup 9 + 10 mod .digit  loop  drop  0 nines ! ;
: digit ( 0..10 -- )
  dup 9 = if  drop 1 nines +!  else  10 /mod release held !
  then ;

: pi ( -- )
  places 1+ 1 do  2 i remainder !  loop
  0 nines !  0 shown !  cr  draw held !
  begin  draw digit  shown @ digits >  until  cr ;

pi

\ Addresses as loop indices: a bubble sort of 100 cells.
100 constant size
create list size cells allot
: scramble ( -- )  12345 size 0 do 31421 * 6927 + dup list i cells + ! loop drop ;
: pass ( n -- )
  cells list + list do
    i @ i cell+ @ > if i 2@ swap i 2! then
  2 +loop ;
: run ( -- n )
  scramble  size 1 do size i - pass loop
  0 size 0 do list i cells + @ i + xor loop ;
' run bench

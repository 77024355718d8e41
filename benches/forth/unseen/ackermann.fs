\ Deep recursion: Ackermann's function.
: ack ( m n -- u )
  over 0= if nip 1+ exit then
  dup 0= if drop 1- 1 recurse exit then
  over 1- -rot 1- recurse recurse ;
: run ( -- n )  0 30 0 do 2 12 ack + loop ;
' run bench

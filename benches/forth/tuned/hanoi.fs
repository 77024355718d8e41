\ Recursion with four arguments: the moves of the towers of Hanoi.
variable moves
: hanoi ( from to via n -- )
  dup 0= if 2drop 2drop exit then
  1- >r  2 pick over 3 pick r@ recurse
  1 moves +!  swap rot r> recurse ;
: run ( -- n )  0 moves !  1 3 2 11 hanoi  moves @ ;
' run bench

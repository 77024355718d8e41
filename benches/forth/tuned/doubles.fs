\ Double cells: Fibonacci numbers, and a sum of squares.
: dfib ( n -- d )  >r 0. 1. r> 0 ?do 2swap 2over d+ loop 2drop ;
: squares ( n -- d )  0. rot 0 do i i m* d+ loop ;
: run ( -- n )  0. 45 1 do i dfib d+ i 5 * squares d+ loop xor ;
' run bench

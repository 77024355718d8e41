\ Integer square roots, bit by bit.
: sqrt ( u -- root )
  0 $4000 begin dup while
    >r 2dup r@ + u< if 2/ else tuck r@ + - swap 2/ r@ + then r> 2 rshift
  repeat drop nip ;
: run ( -- n )  0 30000 0 do i sqrt + 37 +loop ;
' run bench

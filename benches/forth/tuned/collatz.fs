\ A loop that tests and halves: the longest Collatz chain below 250.
: next ( n -- n' )  dup 1 and if 3 * 1+ else 2 / then ;
: chain ( n -- length )  1 swap begin dup 1 > while next swap 1+ swap repeat drop ;
: run ( -- n )  0 250 1 do i chain max loop ;
' run bench

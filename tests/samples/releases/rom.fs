\ On the board eater, with its Forth as a ROM.
: sq ( n -- n*n )  dup * ;
7 sq

\ Three nested loops: the product of two 12 by 12 matrices.
12 constant n
: matrix ( "name" -- )  create n n * cells allot  does> ( row col -- addr ) >r swap n * + cells r> + ;
matrix a  matrix b  matrix c
: init ( -- )  n 0 do n 0 do i j + j i a !  i j - j i b ! loop loop ;
: dot ( row col -- n )  0 n 0 do 2 pick i a @  i 3 pick b @ * + loop nip nip ;
: run ( -- n )
  init  n 0 do n 0 do j i dot j i c ! loop loop
  0 n 0 do i i c @ + i 0 c @ xor loop ;
' run bench

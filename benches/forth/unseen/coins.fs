\ Ways to make change, and a row of Pascal's triangle.
create coins 1 , 2 , 5 , 10 , 20 , 50 ,
create ways 301 cells allot
: way ( n -- addr )  cells ways + ;
: change ( -- n )
  ways 301 cells erase  1 0 way !
  6 0 do coins i cells + @  301 over do i over - way @ i way +! loop drop loop  300 way @ ;
: pascal ( -- n )
  ways 301 cells erase  1 0 way !
  60 1 do 1 i do i 1- way @ i way +! -1 +loop loop  30 way @ ;
: run ( -- n )  change pascal + ;
' run bench

\ Dynamic programming: the longest common subsequence of two strings.
create grid 33 33 * allot
: at ( r c -- addr )  swap 33 * + grid + ;
: left ( i -- c )  s" abracadabra-alakazam-hocus-pocus" drop + c@ ;
: right ( i -- c )  s" a-cab-drab-lake-maze-focus-locus" drop + c@ ;
: run ( -- n )
  grid 33 33 * erase
  33 1 do 33 1 do
    j 1- left i 1- right = if j 1- i 1- at c@ 1+
    else j 1- i at c@ j i 1- at c@ max then  j i at c!
  loop loop 32 32 at c@ ;
' run bench

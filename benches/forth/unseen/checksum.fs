\ Fletcher's checksum and a string hash of a buffer.
create buf 500 allot
variable s1  variable s2
: fletcher ( addr u -- n )
  0 s1 ! 0 s2 !
  0 do count s1 @ + 255 mod dup s1 ! s2 @ + 255 mod s2 ! loop drop s2 @ 8 lshift s1 @ or ;
: hash ( addr u -- n )  5381 -rot over + swap do dup 5 lshift + i c@ xor loop ;
: run ( -- n )
  500 0 do i i 2/ xor buf i + c! loop
  0 3 0 do buf 500 fletcher + buf 500 hash xor loop ;
' run bench

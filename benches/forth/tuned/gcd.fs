\ Division of small numbers: a sum of greatest common divisors.
: gcd ( a b -- n )  begin ?dup while tuck mod repeat ;
: run ( -- n )  0 50 1 do 40 1 do i 7 * j 3 * gcd + loop loop ;
' run bench

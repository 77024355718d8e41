\ The sieve of odd numbers, with +LOOP.
4000 constant size
create flags size allot
: run ( -- n )
  flags size 1 fill  0
  size 0 do
    flags i + c@ if
      i 2* 3 +  dup i + size < if
        size over i + do 0 flags i + c! dup +loop
      then drop 1+
    then
  loop ;
' run bench

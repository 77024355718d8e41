\ --- Screen 0 ---
\ A frozen sample: files like this one must keep opening.
\   1 the sieve, 2 greetings, 5 a trial run

\ --- Screen 1 ---
\ The sieve of Eratosthenes, with one byte for each number
200 constant size
create flags  size allot

: prime? ( n -- flag )  flags + c@ ;
: strike ( n -- )  \ cross out the multiples of n
  size over dup * ?do  0 flags i + c!  dup +loop drop ;
: sieve ( -- )
  flags size 1 fill  0 flags c!  0 flags 1+ c!
  size 2 do
    i dup * size >= if leave then
    i prime? if i strike then
  loop ;
: .primes ( -- )  size 0 do  i prime? if i . then  loop ;
: #primes ( -- n )  0 size 0 do  i prime? +  loop ;
: report ( -- )  sieve .primes cr #primes . ." primes" cr ;

\ --- Screen 2 ---
: greet ( -- )  ." Grüße – “hello”" cr ;
: motto ( -- addr len )  s" This string is too long for one row, so it runs on into the next" ;

\ --- Screen 5 ---

greet report

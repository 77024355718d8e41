\ Four jobs, each written with stack words and then with locals.
: gcd ( a b -- n )  begin dup while tuck mod repeat drop ;
: gcd' {: a b -- n :}  begin b while a b mod b to a to b repeat a ;

: mix ( a b c x -- n )  >r rot r@ + swap r@ xor + swap r> - and ;
: mix' {: a b c x -- n :}  a x + c x xor + b x - and ;

: sum ( n -- n )  0 swap begin dup while tuck + swap 1- repeat drop ;
: sum' {: n | s -- n :}  begin n while s n + to s n 1- to n repeat s ;

: fib ( n -- n )  dup 2 < if exit then dup 1- recurse swap 2 - recurse + ;
: fib' {: n -- n :}  n 2 < if n exit then n 1- recurse n 2 - recurse + ;

:noname 10946 6765 gcd ; bench
:noname 10946 6765 gcd' ; bench
:noname 0 100 0 do i 2 3 mix loop ; bench
:noname 0 100 0 do i 2 3 mix' loop ; bench
:noname 1000 sum ; bench
:noname 1000 sum' ; bench
:noname 15 fib ; bench
:noname 15 fib' ; bench

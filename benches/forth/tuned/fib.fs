\ Recursion that does little else: the 20th Fibonacci number.
: fib ( n -- n' )  dup 2 < if exit then  dup 1- recurse  swap 2 - recurse + ;
: run ( -- n )  20 fib ;
' run bench

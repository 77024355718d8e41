\ Pipeline: three tasks pass numbers along, and find primes.
require tasks.fs
\ Watch each task's stack in the view while they run
: counter ( -- )
  2 begin dup 100 < while
    dup 2 send-message  60 ms  1+
  repeat drop  0 2 send-message ;

: prime? ( n -- flag )
  dup 2 ?do dup i mod 0= if drop false unloop exit then loop
  drop true ;
: sifter ( -- )   \ a message of 0 says that no more will come
  begin get-message drop ?dup while
    dup prime? if 3 send-message else drop then
  repeat  0 3 send-message ;
\ It keeps the count and the sum on its own stack
: printer ( -- )
  0 0 begin get-message drop ?dup while
    dup .  +  swap 1+ swap
  repeat
  cr swap . ." primes, whose sum is " . cr ;

: pipeline ( -- )
  init-multi
  assign counter 1 to-task  1 activate
  assign sifter 2 to-task   2 activate
  assign printer 3 to-task  3 activate
  ." The prompt still works meanwhile: try .tasks " cr ;
pipeline

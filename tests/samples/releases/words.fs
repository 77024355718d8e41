: sq ( n -- n*n )  dup * ;  7 sq .
: broken  no-such-word ;
: cube ( n -- n*n*n )
  dup sq
  * ;
: add-two
  1 +
  1 +
;
variable score  5 score !  37 score +!
100 constant limit
12 value level  13 to level
create primes  2 , 3 , 5 , 7 , 11 ,
create buf  300 allot  buf 300 erase  65 buf 299 + c!
2variable big  100000. big 2!
70000. 2constant far
hex  : low-byte  FF and 10 + ;  decimal
: array  create cells allot  does> swap cells + ;
4 array heights  44 2 heights !
defer greet
: hello  ." hello" ;  ' hello is greet
create actions  ' sq , ' negate , ' cube ,
variable pointer  primes pointer !
variable inside  primes 4 + inside !
:noname 3 * ; constant thrice
here 10 , 20 , constant pair
s" Forth" 2constant language
: [seven]  7 postpone literal ; immediate
: seven  [seven] ;
synonym square sq
code twice  0 asl.zx  1 rol.zx  end-code
: version 1 ;  : old-version version ;  : version 2 ;
s" variable from-screen  : on-screen ( -- n )  \ a comment" 1 buffer dup 1024 blank swap move
s" from-screen @ 1+ ;" 1 block 64 + swap move  update flush
1 load  8 from-screen !
s" : stamp 66 2 block c! update flush ; stamp" evaluate
90 2 block c!  update flush
wordlist constant secrets  secrets >order definitions
: secret 99 ;
previous definitions
require float
2.5e fconstant ratio  fvariable total  4e total f!
: scaled  s>f ratio f* f>s ;
require toolbelt
vocabulary tools  also tools definitions
: tool 55 ;
previous definitions
171 $80 c!
11 -22 ' sq

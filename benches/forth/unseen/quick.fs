\ Quicksort of 200 cells.
200 constant size  create data size cells allot
: mid ( l r -- addr )  over - 2/ -2 and + ;
: exch ( a b -- )  dup @ >r over @ swap ! r> swap ! ;
: part ( l r -- l r r2 l2 )
  2dup mid @ >r 2dup begin
    swap begin dup @ r@ < while cell+ repeat
    swap begin r@ over @ < while 2 - repeat
    2dup > 0= if 2dup exch >r cell+ r> 2 - then
  2dup > until r> drop ;
: qsort ( l r -- )
  part swap rot 2dup < if recurse else 2drop then  2dup < if recurse else 2drop then ;
: run ( -- n )
  7 size 0 do 141 * 3 + dup 4095 and data i cells + ! loop drop
  data data size 1- cells + qsort  0 size 0 do data i cells + @ i xor + loop ;
' run bench

\ Towers of Hanoi: five discs move, with the plan on the stack.
\ Each call that is not finished keeps four cells there.

5 constant discs
create heights  3 allot   create pegs  3 discs * allot

: height ( peg -- addr )  heights + ;
: slot ( level peg -- addr )  discs * + pegs + ;
: top ( peg -- addr )  dup height c@ swap slot ;
: put ( disc peg -- )
  tuck top c!  height dup c@ 1+ swap c! ;
: take ( peg -- disc )
  dup height dup c@ 1- swap c!  top dup c@  0 rot c! ;

: half ( disc -- )  0 ?do ." █" loop ;
: .disc ( disc -- )
  discs over - 1+ spaces  dup half ." │" dup half
  discs swap - spaces ;
: show ( -- )
  discs 0 do
    0 discs i - at-xy  3 0 do  j i slot c@ .disc  loop
  loop  0 discs 2 + at-xy  250 ms ;

: carry ( from to -- )  swap take swap put  show ;
: 4dup ( a b c d -- a b c d a b c d )  2over 2over ;
: tower ( from to spare n -- )
  dup if
    4dup >r swap r> 1- recurse
    2over carry
    4dup >r swap rot r> 1- recurse
  then  2drop 2drop ;

: hanoi ( -- )
  heights 3 erase  pegs 3 discs * erase
  discs 0 do  discs i - 0 put  loop
  page show  0 2 1 discs tower ;

hanoi

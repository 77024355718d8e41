\ Tree: a fractal, where each branch is a smaller tree.
require graphics.fs

create colours
  10 c, 13 c, 13 c, 5 c, 5 c, 5 c, 8 c, 8 c, 8 c, 8 c, 8 c,

: aside ( n -- ) penup 90 right forward 90 left pendown ;

\ The lower the branch, the more lines side by side
: wood ( length level -- )
  dup colours + c@ ink
  5 - 1 max tuck 0 do dup forward dup backward 1 aside loop
  drop negate aside ;

: tree ( length level -- )
  dup 0< if 2drop exit then
  dup 3 = if frame then
  2dup wood  penup over forward pendown
  24 left   over 80 100 */ over 1- recurse
  58 right  over 76 100 */ over 1- recurse
  34 left   drop penup backward pendown ;

clear-display  160 199 moveto  47 10 tree

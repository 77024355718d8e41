\ On the board eater.
require board
variable score  42 score !
variable ticks
: tick ( -- )  1 ticks +! ;
: start ( -- )  ['] tick on-interrupt  3000 every ;
: greet ( -- )  lcd-init  s" Kept" lcd-type ;
greet

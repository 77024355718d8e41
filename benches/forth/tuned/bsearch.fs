\ Variables and halving: binary searches of a table.
256 constant size
create table size cells allot
variable lo  variable hi
: find-it ( n -- f )
  0 lo !  size 1- hi !
  begin lo @ hi @ > 0= while
    lo @ hi @ + 2/  2dup cells table + @
    2dup = if 2drop 2drop true exit then
    < if 1- hi ! else 1+ lo ! then
  repeat drop false ;
: run ( -- n )
  size 0 do i 3 * table i cells + ! loop
  0 700 0 do i find-it if 1+ then loop ;
' run bench

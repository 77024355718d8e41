\ Bresenham's lines in a bitmap, with values.
create screen 512 allot
0 value x  0 value y  0 value dx  0 value dy  0 value err
: plot ( -- )  1 x 7 and lshift  y 8 * x 3 rshift + screen +  dup c@ rot xor swap c! ;
: line ( dx dy -- )
  to dy to dx  0 to x 0 to y  dx 2/ to err
  dx 0 ?do plot  err dy - to err  err 0< if y 1+ to y err dx + to err then  x 1+ to x loop ;
: run ( -- n )
  screen 512 erase  63 0 do 63 i line loop  0 512 0 do screen i + c@ + loop ;
' run bench

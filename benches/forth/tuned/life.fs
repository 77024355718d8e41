\ Byte grids and flags: four generations of Life on a torus.
16 constant side
create old side side * allot  create new side side * allot
: spot ( x y -- offset )  15 and side * swap 15 and + ;
: alive ( x y -- 0|1 )  spot old + c@ ;
: neighbours ( x y -- n )
  0 2 -1 do 2 -1 do
    i j or if 2 pick i + 2 pick j + alive + then
  loop loop nip nip ;
: fate ( x y -- 0|1 )
  2dup neighbours dup 3 = >r  2 = -rot alive 0<> and  r> or 1 and ;
: step ( -- )
  side 0 do side 0 do i j fate i j spot new + c! loop loop
  new old side side * move ;
: run ( -- n )
  256 0 do i 5 * i 3 rshift xor 3 and 0= 1 and old i + c! loop
  4 0 do step loop  0 256 0 do old i + c@ if i + then loop ;
' run bench

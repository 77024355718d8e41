\ A state machine: count the words and numbers in a text.
0 value mode  variable words#  variable numbers#
: digit ( c -- f )  dup [char] 0 < 0= swap [char] 9 > 0= and ;
: feed ( c -- )
  dup bl = if drop 0 to mode exit then
  mode 0= if
    digit if 1 numbers# +! 2 else 1 words# +! 1 then to mode
  else drop then ;
: scan ( addr u -- )  begin dup 0> while over c@ feed 1 /string repeat 2drop ;
: run ( -- n )
  0 words# ! 0 numbers# !
  100 0 do s" move 12 north then 345 east and dig 6 feet down " scan loop
  words# @ 3 * numbers# @ + ;
' run bench

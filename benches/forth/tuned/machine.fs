\ CASE and variables: a small stack machine that sums a countdown.
create program 1 c, 200 c, 2 c, 3 c, 4 c, 2 c, 5 c, 2 c, 6 c, 0 c,
variable pc  variable total  variable running
: fetch ( -- c )  pc @ program + c@  1 pc +! ;
: step ( ... -- ... )
  fetch case
    1 of fetch endof
    2 of dup endof
    3 of total +! endof
    4 of 1- endof
    5 of fetch swap if pc ! else drop then endof
    6 of drop endof
    false running !
  endcase ;
: run ( -- n )
  0 total !  6 0 do 0 pc ! true running ! begin step running @ 0= until loop total @ ;
' run bench

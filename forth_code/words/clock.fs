\ The host's clock.

\ Six cells of the date, and then two of microseconds. They stay
\ zero where there is no clock
16 | buffer: clock-cells
clock-cells 16 erase
| : read-clock ( -- addr )
  0 0 clock-cells 16 0 0 12 call-host 2drop  clock-cells ;

\ The local time and date.
: time&date ( -- second minute hour day month year )
  read-clock 12 bounds do i @ 2 +loop ;

\ The time in microseconds. It wraps round every 71 minutes, so
\ use it for differences.
: utime ( -- ud )  read-clock 12 + 2@ swap ;

\ UTIME, and a second double that is zero.
: cputime ( -- ud 0 0 )  utime 0 0 ;

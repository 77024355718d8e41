\ Stopwatch: the button CA1 starts and stops it, PA0 clears it.
\ Four LEDs on PA1-PA4 count the seconds.
require board
variable ticks  variable running
: isr ( -- )
  timer-1 caused? if running @ if 1 ticks +! then then
  ca1 caused? if running @ 0= running ! then ;
: now ( -- n )  interrupts-off ticks @ interrupts-on ;
: leds ( n -- )  $1E port-a low  15 and 2* port-a high ;
: .time ( n -- )  0 <# # [char] . hold #s #> type ;
: main ( -- )
  lcd-init  $1E port-a outputs  s" Stopwatch" lcd-type
  ['] isr on-interrupt  10000 every  ca1 +interrupt
  begin
    now dup 100 / leds  0 1 lcd-at-xy 10 / ['] .time on-lcd
    1 port-a high? 0= if 0 ticks ! then  100 ms
  again ;
main

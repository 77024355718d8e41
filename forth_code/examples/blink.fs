\ Blink: a light on a breadboard computer, and then a row.
require board

\ Each bit is a pin of port A, and each pin has an LED.
%00000010 constant led    \ PA1
%00011110 constant leds   \ PA1 to PA4

: blink ( -- )
  led port-a high  400 ms  led port-a low  400 ms ;

: flash ( pin -- )  dup port-a high  120 ms  port-a low ;
: sweep ( -- )
  4 1 do 1 i lshift flash loop
  3 0 do %10000 i rshift flash loop ;

: main ( -- )
  leds port-a outputs
  begin  4 0 do blink loop  3 0 do sweep loop  again ;
main

\ Reaction: press the button CA1 when the lights come on.
require board

%00011110 constant lights   \ PA1 to PA4
variable clock              \ in milliseconds
variable pressed            \ the button has been pressed
variable pressed-at  variable best

: handler ( -- )
  timer-1 caused? if 2 clock +! then
  ca1 caused? if clock @ pressed-at !  true pressed ! then ;

\ The handler must not change a cell while half of it is read.
: now ( -- ms )  interrupts-off clock @ interrupts-on ;
: restart ( -- )
  interrupts-off  0 clock !  false pressed !  interrupts-on ;
: press ( -- )  begin pressed @ until ;

\ Character 0 of the display becomes a cup, row by row.
create cup
  %11111 c, %11111 c, %11111 c, %01110 c,
  %00100 c, %00100 c, %01110 c, %00000 c,
: draw-cup ( -- )  $40 lcd-command  cup 8 lcd-type ;

: say ( addr u -- )  lcd-page lcd-type ;
: .ms ( ms -- )  0 u.r ."  ms" ;
: show ( ms -- )
  dup best @ u< if dup best ! then
  lcd-page ['] .ms on-lcd
  0 1 lcd-at-xy  0 lcd-emit  bl lcd-emit
  best @ ['] .ms on-lcd ;

\ The moment of the last press is as good as a throw of dice.
: delay ( -- ms )  pressed-at @ 37 * 2047 and 1000 + ;
: too-soon? ( -- flag )
  delay restart  begin dup now u< pressed @ or until
  drop pressed @ ;

: round ( -- )
  s" Wait for it..." say
  too-soon? if s" Too soon!" say exit then
  lights port-a high  restart press  lights port-a low
  pressed-at @ show ;

: main ( -- )
  lcd-init draw-cup  -1 best !
  lights port-a outputs  lights port-a low
  ['] handler on-interrupt  2000 every  ca1 +interrupt
  s" Press CA1 (A)" say  0 1 lcd-at-xy  s" to start" lcd-type
  begin  restart press  round  300 ms  again ;
main

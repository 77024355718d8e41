\ The breadboard computer: the ports and timers of its 6522 at
\ $6000, interrupts, and a display of 16 characters by 2. It
\ uses only the ROM's words, so it can be sent to a board.

\ --- Ports. A pin is a bit: 1 is pin 0, and $80 is pin 7 ---

\ The address of port A, for C@ and C!.
$6001 constant port-a ( -- addr )

\ The address of port B.
$6000 constant port-b ( -- addr )

\ Set these pins high. No interrupt can come in between.
code high ( pins port -- )
  php sei  2 lda.zx  0 ora.zxi  0 sta.zxi  plp  inx inx inx inx
end-code

\ Set these pins low.
code low ( pins port -- )
  php sei  2 lda.zx  $FF eor.#  0 and.zxi  0 sta.zxi  plp
  inx inx inx inx
end-code

\ Change these pins from high to low, or from low to high.
code flip ( pins port -- )
  php sei  2 lda.zx  0 eor.zxi  0 sta.zxi  plp  inx inx inx inx
end-code

\ True if any of these pins is high.
: high? ( pins port -- flag )  c@ and 0<> ;

\ Make these pins outputs.
: outputs ( pins port -- )  2 + high ;

\ Make these pins inputs, as they are after a reset.
: inputs ( pins port -- )  2 + low ;

\ --- Interrupts ---

\ The source of interrupts that EVERY uses.
$40 constant timer-1 ( -- source )

\ The source that interrupts when pin CA1 falls.
$02 constant ca1 ( -- source )

\ The source that interrupts when pin CB1 falls.
$10 constant cb1 ( -- source )

\ Run a word ( -- ) at each interrupt of the 6522. With 0, none.
code on-interrupt ( xt -- )
  php sei  0 lda.zx  2 sta.z  1 lda.zx  3 sta.z  plp  inx inx
end-code

\ In that word, true if this source has caused the interrupt.
: caused? ( source -- flag )  1 c@ and 0<> ;

\ Let a source interrupt from now on.
: +interrupt ( source -- )  dup $600D c!  $80 or $600E c! ;

\ Stop a source from interrupting.
: -interrupt ( source -- )  $600E c! ;

\ Hold back all interrupts, as while reading a cell that the
\ handler changes.
code interrupts-off ( -- )  sei  end-code

\ Let interrupts come again.
code interrupts-on ( -- )  cli  end-code

\ --- Timers ---

\ Start timer 1, to run out every u microseconds, from 2 on.
: start-timer ( u -- )
  $40 $600B high  2 -  dup $6004 c!  8 rshift $6005 c! ;

\ Interrupt every u microseconds.
: every ( u -- )  start-timer  timer-1 +interrupt ;

\ Put a square wave on PB7, with u microseconds to each half.
: square-wave ( u -- )
  $80 port-b outputs  $80 $600B high  start-timer ;

\ End EVERY and SQUARE-WAVE.
: stop-timer ( -- )  timer-1 -interrupt  $C0 $600B low ;

\ Wait for at least u microseconds, by timer 2.
: us ( u -- )
  dup $6008 c!  8 rshift $6009 c!  begin $20 $600D high? until ;

\ --- The display. Port B is its data, and PA7, PA6 and PA5 are
\ its E, R/W and RS ---

\ Wait until the display is no longer busy.
: lcd-wait ( -- )
  $FF port-b inputs  $20 port-a low  $40 port-a high
  begin
    $80 port-a high  $80 port-b high?  $80 port-a low
  0= until
  $40 port-a low  $FF port-b outputs ;

\ Give the display a byte at once, whether it is ready or not.
: lcd! ( byte -- )  port-b c!  $80 port-a high  $80 port-a low ;

\ Give the display an instruction of the HD44780.
: lcd-command ( byte -- )  lcd-wait lcd! ;

\ Clear the display.
: lcd-page ( -- )  1 lcd-command ;

\ Set the display up, and clear it. It must come first.
: lcd-init ( -- )
  $E0 port-a low  $E0 port-a outputs  $FF port-b outputs
  #50 ms  3 0 do $38 lcd!  5 ms loop
  $38 lcd-command  $0C lcd-command  6 lcd-command  lcd-page ;

\ Move the display's cursor. The top left is 0 0.
: lcd-at-xy ( column row -- )  $40 * + $80 or lcd-command ;

\ Show a character. A line feed goes to the second line.
: lcd-emit ( char -- )
  dup #10 = if drop 0 1 lcd-at-xy exit then
  lcd-wait  $20 port-a high  lcd! ;

\ Show a string.
: lcd-type ( addr u -- )  bounds ?do i c@ lcd-emit loop ;

\ A routine for OUTPUT that prints on the display.
code lcd-output ( -- )  push-a  ' lcd-emit jmp  end-code

\ Run a word, and let all that it prints go to the display.
: on-lcd ( ... xt -- ... )
  output @ >r  ['] lcd-output output !  catch
  r> output !  throw ;

\ A board's 6522: its ports, timers and interrupts, and a
\ display of 16 characters by 2. It uses only the ROM's words,
\ so it can be sent to a board. Words in brackets are its own.

\ --- The board, as its ROM describes it. The places are those
\ of rom/platform/settings.inc ---

\ A byte of the description. A ROM that has none is taken to be
\ the breadboard's, which has the default
: (setting) ( default place -- byte )
  $FFE0 c@ 1 = if nip $FFE0 + c@ else drop then ;

\ The same for two bytes
: (cell) ( default place -- x )
  $FFE0 c@ 1 = if nip $FFE0 + @ else drop then ;

\ Refuse to wait for a chip that is not there
: (lacks) ( -- )
  true abort" This computer lacks that chip: choose a board" ;

\ Compile that, if the setting at this place is 0
: (needs) ( place -- )
  1 swap (setting) 0= if postpone (lacks) then ;

\ --- Ports. A pin is a bit: 1 is pin 0, and $80 is pin 7 ---

\ The address of port B, for C@ and C!. It is the 6522's first.
$6000 #11 (cell) constant port-b ( -- addr )

\ The address of port A.
port-b 1+ constant port-a ( -- addr )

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

\ --- What a handler needs. The ROM saves the system's scratch
\ bytes around it, unless no path of its code uses them ---

\ The addresses at which its paths start
create (paths) ( -- addr )  #128 allot

\ The bytes of those that are in use
variable (used) ( -- addr )

\ Take it that the handler needs everything saved
: (give-up) ( -- )  #128 (used) ! ;

\ Add a path, if it is new
: (path) ( addr -- )
  (paths) (used) @ bounds ?do
    dup i @ = if drop unloop exit then
  2 +loop
  (used) @ #128 < if (paths) (used) @ + !  2 (used) +!
  else drop then ;

\ A table of the lengths of instructions, by the low five bits
\ of the opcode. A letter marks those that need a closer look.
\ JSR shares its place with shorter ones, and so counts as 2
code (lengths) ( -- )
  s" B221BBBB1211C33CB221222213A1C33C" here swap dup allot move
end-code

\ Go on to the next instruction that needs one
code (skip) ( addr -- addr' length )
  -->  0 lda.zxi  $1F and.#  tay  ' (lengths) lda.y
  $40 cmp.#  3 and.#  #10 bcs
  0 adc.zx  0 sta.zx  dup <b bcc  1 inc.zx  <b bra
  push-a
end-code

\ Where the branch that ends here leads
: (target) ( end -- addr )  dup 1- c@ dup $80 and 2* - + ;

\ Follow a path to its first jump, and add those that go on from
\ there. A TXS is the way out of an error. A PLY may take the
\ return address, and $6C and $7C jump through a pointer
: (follow) ( addr -- )
  begin
    (skip) over + swap c@
    dup $60 = over $9A = or if 2drop exit then
    dup $4C = if drop 2 - @ (path) exit then
    dup $80 = if drop (target) (path) exit then
    dup $20 = if drop dup 1- @ (path) 1+ (path) exit then
    dup $1F and $10 = if
      drop dup (target) (path) (path) exit
    then
    dup $1C and 4 = if drop dup 1- c@ useraddr 7 + > else
      dup $EF and $6C = over $7A = or swap $F and $F = or
    then
  until  drop (give-up) ;

\ True if no path of this word uses the scratch bytes
: (light?) ( xt -- flag )
  0 (used) !  (path)  0 begin
    dup (used) @ <  (used) @ #128 < and
  while  dup (paths) + @ (follow)  2 + repeat
  drop (used) @ #128 < ;

\ --- Interrupts. rom/platform/6522.inc has the other half ---

\ The source of interrupts that EVERY uses.
$40 constant timer-1 ( -- source )

\ The source that interrupts when pin CA1 falls.
$02 constant ca1 ( -- source )

\ The source that interrupts when pin CB1 falls.
$10 constant cb1 ( -- source )

\ Not 0 in a handler: one is running, and interrupts are off
code (handling) ( -- x )
  php pla  asl.a asl.a asl.a asl.a  0 and.z  $40 and.#  push-a
end-code

\ Clear the cells that guard the ends of a handler's stack
code (guard) ( -- )
  4 stz.z  5 stz.z  $1C stz.z  $1D stz.z
end-code

\ Give the ROM a handler
code (handler!) ( xt light? -- )
  php sei  0 lda.zx  $80 and.#  0 sta.z
  2 lda.zx  2 sta.z  3 lda.zx  3 sta.z  plp  inx inx inx inx
end-code

\ Run a word ( -- ) at each interrupt of the 6522. With 0, none.
: on-interrupt ( xt -- )
  dup 0= (handling) or if false else (guard) dup (light?) then
  (handler!) ;

\ In that word, true if this source has caused the interrupt.
: caused? ( source -- flag )  1 c@ and 0<> ;

\ Let a source interrupt from now on.
: +interrupt ( source -- )
  dup port-b $D + c!  $80 or port-b $E + c! ;

\ Stop a source from interrupting.
: -interrupt ( source -- )  port-b $E + c! ;

\ Hold back all interrupts, as while reading a cell that the
\ handler changes.
code interrupts-off ( -- )  sei  end-code

\ Let interrupts come again.
code interrupts-on ( -- )  cli  end-code

\ --- Timers ---

\ The processor's clock, in kHz
#1000 #17 (cell) constant (khz) ( -- u )

\ The cycles in u microseconds
: (scaled) ( u -- u' )
  (khz) um*  dup #999 u> abort" Too long for the timer"
  #1000 um/mod nip ;

\ The same, and at 1 MHz at no cost
: (cycles) ( u -- u' )
  [ (khz) #1000 <> ] [if] (scaled) [then] ;

\ Start the timer whose low byte is at this address
: (count!) ( u addr -- )  2dup c!  swap 8 rshift swap 1+ c! ;

\ Start timer 1, to run out every u microseconds, from 2 on.
: start-timer ( u -- )
  $40 port-b $B + high  (cycles) 2 - port-b 4 + (count!) ;

\ Interrupt every u microseconds.
: every ( u -- )  start-timer  timer-1 +interrupt ;

\ Put a square wave on PB7, with u microseconds to each half.
: square-wave ( u -- )
  $80 port-b outputs  $80 port-b $B + high  start-timer ;

\ End EVERY and SQUARE-WAVE.
: stop-timer ( -- )  timer-1 -interrupt  $C0 port-b $B + low ;

\ Wait for at least u microseconds, by timer 2.
: us ( u -- )
  [ #10 (needs) ]  (cycles) port-b 8 + (count!)
  begin $20 port-b $D + high? until ;

\ --- The display ---

\ The pin whose number is a setting. $FF is none
: (pin) ( default place -- pins port )
  (setting)  dup #16 < 1 and  over 7 and lshift
  swap 8 and if port-b else port-a then ;

\ Its control lines, and the lowest of its data lines
7 #23 (pin) 2constant (lcd-e) ( -- pins port )
6 #22 (pin) 2constant (lcd-rw) ( -- pins port )
5 #21 (pin) 2constant (lcd-rs) ( -- pins port )
8 #20 (pin) 2constant (lcd-low) ( -- pins port )

\ True if it has four data lines, and not eight
8 #19 (setting) 4 = constant (nibbles?) ( -- flag )

\ All its data lines, and the one that has the busy flag
(lcd-low) swap (nibbles?) $F0 and $FF xor * swap
2constant (lcd-data) ( -- pins port )
(lcd-data) swap dup 2/ invert and swap
2constant (lcd-busy) ( -- pins port )

\ Raise E, and lower it again
: (strobe) ( -- )  (lcd-e) high  (lcd-e) low ;

\ Put the low four bits on four data lines
: (nibble!) ( bits -- )
  (lcd-data) low  $F and  (lcd-low) >r * r> high ;

\ Put bits on the data lines, and have the display take them
: (lcd-put) ( bits -- )
  [ (nibbles?) ] [if] (nibble!) [else] (lcd-low) nip c! [then]
  (strobe) ;

\ Read the busy flag until it is clear
: (lcd-poll) ( -- )
  (lcd-data) inputs  (lcd-rw) high
  begin
    (lcd-e) high  (lcd-busy) high?  (lcd-e) low
    [ (nibbles?) ] [if] (strobe) [then]
  0= until
  (lcd-rw) low  (lcd-data) outputs ;

\ Wait until the display is no longer busy.
: lcd-wait ( -- )
  [ #19 (needs) ]  (lcd-rs) low
  [ (lcd-rw) drop ] [if] (lcd-poll) [else] 2 ms [then] ;

\ Give the display a byte at once, whether it is ready or not.
: lcd! ( byte -- )
  [ (nibbles?) ] [if] dup 4 rshift (lcd-put) [then] (lcd-put) ;

\ Give the display an instruction of the HD44780.
: lcd-command ( byte -- )  lcd-wait lcd! ;

\ Clear the display.
: lcd-page ( -- )  1 lcd-command ;

\ Make pins outputs that are low
: (lower) ( pins port -- )  2dup low outputs ;

\ Set the display up, and clear it. It must come first.
: lcd-init ( -- )
  [ #19 (needs) ]
  (lcd-e) (lower)  (lcd-rw) (lower)  (lcd-rs) (lower)
  (lcd-data) outputs  #50 ms
  3 0 do [ (nibbles?) ] [if] 3 [else] $38 [then] (lcd-put)
  5 ms loop
  [ (nibbles?) ] [if] 2 (lcd-put) $28 [else] $38 [then]
  lcd-command  $0C lcd-command  6 lcd-command  lcd-page ;

\ Move the display's cursor. The top left is 0 0.
: lcd-at-xy ( column row -- )  $40 * + $80 or lcd-command ;

\ Show a character. A line feed goes to the second line.
: lcd-emit ( char -- )
  dup #10 = if drop 0 1 lcd-at-xy exit then
  lcd-wait  (lcd-rs) high  lcd! ;

\ Show a string.
: lcd-type ( addr u -- )  bounds ?do i c@ lcd-emit loop ;

\ A routine for OUTPUT that prints on the display.
code lcd-output ( -- )  push-a  ' lcd-emit jmp  end-code

\ Run a word, and let all that it prints go to the display.
: on-lcd ( ... xt -- ... )
  output @ >r  ['] lcd-output output !  catch
  r> output !  throw ;

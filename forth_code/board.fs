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

\ The bytes of those that are in use, or $80 on giving up
create (used) ( -- addr )  0 c,

\ Take it that the handler needs everything saved
code (give-up) ( addr -- )
  $80 lda.#  (used) sta  inx inx
end-code

\ Add a path, if it is new and there is room
code (path) ( addr -- )
  (used) ldy  3 bpl  inx inx rts
  -->  dey dey  #17 bmi
    (paths) lda.y  0 cmp.zx  dup <b bne
    (paths) 1+ lda.y  1 cmp.zx  <b bne
  inx inx rts
  (used) ldy  0 lda.zx (paths) sta.y  1 lda.zx (paths) 1+ sta.y
  iny iny (used) sty  inx inx
end-code

\ Add two paths. A call's own comes first, since data may follow
\ the call, and then that path has given up
code (fork) ( next target -- )
  ' (path) jsr  ' (path) jmp
end-code

\ Pass a byte of code, and leave it in A
code (byte) ( addr -- addr' )
  0 lda.zxi  0 inc.zx  2 bne  1 inc.zx
end-code

\ Pass the operand of a jump
code (far) ( addr -- next target )
  ' (byte) jsr  tay  ' (byte) jsr  dex dex  0 sty.zx  1 sta.zx
end-code

\ Pass the operand of a branch
code (near) ( addr -- next target )
  ' (byte) jsr  dex dex  0 ldy.#  $80 cmp.#  1 bcc  dey
  clc  2 adc.zx  0 sta.zx  tya  3 adc.zx  1 sta.zx
end-code

\ A table, by the low five bits of an opcode: the length, or B
\ for a branch, Z for the zero page, and X to give up. The
\ lengths a, b and c are for rows that have a jump in them
code (kinds) ( -- )
  parse-name b221ZZZZ1211c33X  here swap dup allot move
  parse-name B221222213a1c33X  here swap dup allot move
end-code

\ Pass the instructions that have a digit there
code (skip) ( addr -- addr' )
  -->  0 lda.zxi  $1F and.#  tay  ' (kinds) lda.y
  $40 cmp.#  #12 bcs
  3 and.#  0 adc.zx  0 sta.zx  dup <b bcc  1 inc.zx  <b bra
end-code

\ Follow a path to its first jump, and add those that go on from
\ there. It ends at RTS, and at TXS, the way out of an error.
\ PLY may take the return address, and $6C and $7C jump through
\ a pointer. The scratch bytes lie beyond a task's own eight
code (follow) ( addr -- )
  -->  ' (skip) jsr  ' (byte) jsr
  $60 cmp.#  4 beq  $9A cmp.#  3 bne  inx inx rts
  $20 cmp.#  6 bne  ' (far) jsr  ' (fork) jmp
  $4C cmp.#  9 bne  ' (far) jsr  ' (path) jsr  inx inx rts
  $80 cmp.#  9 bne  ' (near) jsr  ' (path) jsr  inx inx rts
  $7A cmp.#  #18 beq  $6C cmp.#  #14 beq  $7C cmp.#  #10 beq
  $1F and.#  tay  ' (kinds) lda.y  char X cmp.#  3 bne
  ' (give-up) jmp
  char B cmp.#  6 bne  ' (near) jsr  ' (fork) jmp
  char Z cmp.#  #10 bne
    ' (byte) jsr  useraddr 8 + cmp.#  dup <b bcc
    ' (give-up) jmp
  3 and.#  tay  -->  dey  swap <b beq  ' (byte) jsr  <b bra
end-code

\ Bit 7 is set if no path of this word uses the scratch bytes
code (light?) ( xt -- x )
  (used) stz  ' (path) jsr  0 ldy.#
  -->  phy  dex dex
    (paths) lda.y 0 sta.zx  (paths) 1+ lda.y 1 sta.zx
    ' (follow) jsr  ply iny iny
  (used) lda  5 bmi  (used) cpy  <b bne
  $80 eor.#  push-a
end-code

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

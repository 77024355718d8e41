\ A board's 6522: its ports, timers and interrupts, and a
\ display of 16 characters by 2. It uses only the ROM's words,
\ so it can be sent to a board. It shares a small RAM with the
\ program, so much of it is machine code. No [IF] runs past its
\ line, as some terminals wait for a prompt after each.

begin-library

\ --- The board, as its ROM describes it. The places are those
\ of rom/platform/settings.inc. A ROM that has no description
\ is taken to be the breadboard's ---

$FFE0 c@ 1 = [if] $FFE0 [else] here 10 - [then]
dup $FFE0 <> [if] -1 c, $6000 , 4 allot 1000 , [then]
dup $FFE0 <> [if] 8 c, 8 c, 5 c, 6 c, 7 c, [then]
| constant settings

settings 10 + c@ 0= | constant no-6522?
settings 17 + @ | constant khz
settings 19 + c@ | constant lcd-width

\ Refuse to wait for a chip that is not there
| : lacks ( -- )  true  [ lcd-width 0= ]
[if] abort" This computer lacks that chip: pick a board" [then]
;

\ --- Ports. A pin is a bit: 1 is pin 0, and $80 is pin 7 ---

\ The address of port B, for C@ and C!. It is the 6522's first.
settings 11 + @ constant port-b ( -- addr )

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

\ Make these pins outputs.
code outputs ( pins port -- )
  0 inc.zx  0 inc.zx  ' high jmp
end-code

\ Make these pins inputs, as they are after a reset.
code inputs ( pins port -- )
  0 inc.zx  0 inc.zx  ' low jmp
end-code

\ --- What a handler needs. The ROM saves the system's scratch
\ bytes around it, unless no path of its code uses them. The
\ paths that have been found are listed on the return stack ---

\ The next byte of code, and where a jump goes to
'scratch | constant place
'scratch 2 + | constant target

\ The return stack's pointer before the first path, and before
\ the first that has yet to be followed
'scratch 4 + | constant first-path
'scratch 5 + | constant next-path

\ Return A from LIGHT?
| code verdict  first-path ldx.z  txs  plx  end-code

\ Take it that the handler needs everything saved
| code give-up  0 lda.#  ' verdict jmp  end-code

\ List the target, if it is new
| code add-path
  tsx  $60 cpx.#  3 bcs  ' give-up jmp
  inx inx
  -->  first-path cpx.z  b> beq  inx inx
    $FF lda.x  target cmp.z  over <b bne
    $100 lda.x  target 1+ cmp.z  swap <b bne
  rts
  <--  ply plx  target 1+ lda.z pha  target lda.z pha  phx phy
end-code

\ Pass a byte of code, and leave it in A
| code next-byte
  place lda.zi  place inc.z  2 bne  place 1+ inc.z
end-code

\ The kinds of instructions. A digit is the operand's length. Z
\ uses the zero page, E ends a path, and at X the search gives
\ up. F jumps far and N near, and after a capital the path goes
\ on too. Eight opcodes have a kind of their own: TXS is the way
\ out of an error, and PLY may take the return address. The rest
\ go by their low five bits, where p, q and r stand for 0, 1 and
\ 2 in the rows of those eight
| code kinds
  rts  txs  ply  $6C c, $7C c, $20 c, $4C c, $80 c,
  parse-name EEXXXFfn  here swap dup allot move
  parse-name q110ZZZZ0100r22X  here swap dup allot move
  parse-name N110111102p0r22X  here swap dup allot move
end-code

\ Pass an opcode, and leave its kind in A
| code next-kind
  ' next-byte jsr  target sta.z  $1F and.#  tay
  ' kinds 16 + lda.y  char p cmp.#  b> bcc  3 and.#  7 ldy.#
  -->  ' kinds ldx.y  target cpx.z  3 bne  ' kinds 8 + lda.y
  dey  <b bpl  <--
end-code

\ Pass the operand of a jump, and set the target
| code far
  ' next-byte jsr  target sta.z
  ' next-byte jsr  target 1+ sta.z
end-code

\ The same for a branch
| code near
  ' next-byte jsr  0 ldx.#  $80 cmp.#  1 bcc  dex
  clc  place adc.z  target sta.z
  txa  place 1+ adc.z  target 1+ sta.z
end-code

\ Follow a path to its end or its first jump, and leave the kind
\ of that in Y. The scratch bytes lie beyond a task's own eight
| code follow
  -->  ' next-kind jsr
    char Z cmp.#  b> bne
      ' next-byte jsr  useraddr 8 + cmp.#  over <b bcc
    <--  char A cmp.#  b> bcs
    3 and.#  place adc.z  place sta.z  over <b bcc
    place 1+ inc.z  swap <b bra
  <--  tay  $DF and.#
  char F cmp.#  3 bne  ' far jmp
  char N cmp.#  3 bne  ' near jmp
  char E cmp.#  3 beq  ' give-up jmp
end-code

\ A is $80 if no path of the word uses the scratch bytes, or 0.
\ A call's own path comes first, since data may follow the call,
\ and then that path has given up
| code light? ( xt -- xt )
  0 lda.zx  target sta.z  1 lda.zx  target 1+ sta.z
  phx  tsx  first-path stx.z  next-path stx.z
  -->  ' add-path jsr
  -->  tsx  next-path cpx.z  5 bne  $80 lda.#  ' verdict jmp
    next-path ldx.z  $FF lda.x  place sta.z
    $100 lda.x  place 1+ sta.z  dex dex  next-path stx.z
    ' follow jsr  char E cpy.#  <b beq
    char a cpy.#  dup <b bcs
    ' add-path jsr
    place lda.z  target sta.z  place 1+ lda.z  target 1+ sta.z
  <b bra
end-code

\ --- Interrupts. rom/platform/6522.inc has the other half ---

\ The source of interrupts that EVERY uses.
$40 constant timer-1 ( -- source )

\ The source that interrupts when pin CA1 falls.
$02 constant ca1 ( -- source )

\ The source that interrupts when pin CB1 falls.
$10 constant cb1 ( -- source )

\ Clear the cells that guard the ends of a handler's stack, and
\ go on with LIGHT?. With no word, A is 0, and so it is in a
\ handler: when one is running, and interrupts are off
| code prepare ( xt -- xt )
  php pla  asl.a asl.a asl.a asl.a  0 and.z
  $40 and.#  $40 eor.#  b> beq  1 lda.zx  b> beq
  4 stz.z  5 stz.z  $1C stz.z  $1D stz.z  ' light? jmp
  <-- <--
end-code

\ Run a word ( -- ) at each interrupt of the 6522. With 0, none.
code on-interrupt ( xt -- )
  ' dup jsr  inx inx  ' prepare jsr
  php sei  0 sta.z  0 lda.zx  2 sta.z  1 lda.zx  3 sta.z  plp
  inx inx
end-code

\ Hold back all interrupts, as while reading a cell that the
\ handler changes.
code interrupts-off ( -- )  sei  end-code

\ Let interrupts come again.
code interrupts-on ( -- )  cli  end-code

\ --- Timers ---

\ The cycles in u microseconds. It checks that there is a u
| : cycles ( u -- u' )
  [ khz 1000 = ] [if] dup drop [else] khz um* dup 999 u> [then]
  [ khz 1000 <> ] [if] abort" Too long for the timer" [then]
  [ khz 1000 <> ] [if] 1000 um/mod nip [then] ;

\ Start timer 1, to run out every u microseconds, from 2 on.
code start-timer ( u -- )
  ' cycles jsr  $40 lda.#  port-b $B + tsb
  sec  0 lda.zx  2 sbc.#  port-b 4 + sta
  1 lda.zx  0 sbc.#  port-b 5 + sta  inx inx
end-code

\ Interrupt every u microseconds.
code every ( u -- )
  ' start-timer jsr  timer-1 lda.#  port-b $D + sta
  timer-1 $80 or lda.#  port-b $E + sta
end-code

\ Put a square wave on PB7, with u microseconds to each half.
code square-wave ( u -- )
  $80 lda.#  port-b 2 + tsb  port-b $B + tsb  ' start-timer jmp
end-code

\ End EVERY and SQUARE-WAVE.
code stop-timer ( -- )
  timer-1 lda.#  port-b $E + sta  $C0 lda.#  port-b $B + trb
end-code

\ Wait for at least u microseconds, by timer 2.
code us ( u -- )
  no-6522? [if] ' lacks jsr [then]  ' cycles jsr
  0 lda.zx  port-b 8 + sta  1 lda.zx  port-b 9 + sta  inx inx
  $20 lda.#  -->  port-b $D + bit  <b beq
end-code

\ --- The display ---

\ The pin whose number is at this place of the settings
| : pin ( place -- port pins )
  settings + c@  port-b over 8 < -  1 rot 7 and lshift ;

\ Its control lines, and its data lines
23 pin | 2constant lcd-e
22 pin | 2constant lcd-rw
21 pin | 2constant lcd-rs
20 pin 1 lcd-width lshift 1- * | 2constant lcd-data

\ False if R/W is tied low
settings 22 + c@ 16 < | constant reads?

\ Raise E, and lower it again
| code strobe  lcd-e lda.#  dup tsb  trb  end-code

\ Have the display take A, or on four lines its low half. The
\ bytes $0A are an ASL for each pin below those lines
| code put
  lcd-width 4 = [if] $F and.# [then]
  settings 20 + c@ 7 and  here over allot swap $0A fill
  lcd-width 4 = [if] pha lcd-data lda.# dup trb pla tsb [then]
  lcd-width 4 <> [if] lcd-data drop sta [then]
  ' strobe jmp
end-code

\ Read the busy flag, on the highest data line, until it is 0
| code poll
  lcd-data lda.#  2 + trb  lcd-rw lda.#  tsb
  -->  lcd-e lda.#  dup tsb  lcd-data drop ldy  trb
    lcd-width 4 = [if] ' strobe jsr [then]
  tya  lcd-data nip dup 2/ invert and and.#  <b bne
  lcd-rw lda.#  trb  lcd-data lda.#  2 + tsb
end-code

\ Wait until the display is no longer busy.
code lcd-wait ( -- )
  lcd-width 0= [if] ' lacks jsr [then]  lcd-rs lda.#  trb
  reads? [if] ' poll jmp [else] 2 lda.# push-a ' ms jmp [then]
end-code

\ Give the display a byte at once, whether it is ready or not.
code lcd! ( byte -- )
  ' dup jsr  0 lda.zx  inx inx inx inx
  lcd-width 4 = [if] pha  lsr.a lsr.a lsr.a lsr.a [then]
  lcd-width 4 = [if] ' put jsr  pla [then]
  ' put jmp
end-code

\ Give the display an instruction of the HD44780.
: lcd-command ( byte -- )  lcd-wait lcd! ;

\ Clear the display.
: lcd-page ( -- )  1 lcd-command ;

\ Make its lines outputs, with the control lines low
| code claim-lines
  lcd-width 0= [if] ' lacks jsr [then]
  lcd-e lda.#  dup trb  2 + tsb
  reads? [if] lcd-rw lda.#  dup trb  2 + tsb [then]
  lcd-rs lda.#  dup trb  2 + tsb  lcd-data lda.#  2 + tsb
end-code

\ Ask for eight lines, and wait. After three times the display
\ has understood, whatever state it was in
| code wake
  lcd-width 4 = [if] 3 [else] $38 [then] lda.#  ' put jsr
  5 lda.#  push-a  ' ms jmp
end-code

\ Say how many data lines there are, and that it has two rows
| code set-width
  lcd-width 4 = [if] 2 lda.#  ' put jsr  $28 [else] $38 [then]
  lda.#  push-a  ' lcd-command jmp
end-code

\ Set the display up, and clear it. It must come first.
: lcd-init ( -- )
  claim-lines  50 ms  wake wake wake  set-width
  $0C lcd-command  6 lcd-command  lcd-page ;

\ Move the display's cursor. The top left is 0 0.
: lcd-at-xy ( column row -- )  $40 * + $80 or lcd-command ;

\ Raise RS, so that the next byte is a character
| code select-text  lcd-rs lda.#  tsb  end-code

\ Show a character. A line feed goes to the second line.
: lcd-emit ( char -- )
  dup 10 = if drop $C0 lcd-command exit then
  lcd-wait select-text lcd! ;

\ Show a string.
: lcd-type ( addr u -- )
  begin dup while  over c@ lcd-emit  1 /string repeat 2drop ;

\ A routine for OUTPUT that prints on the display.
code lcd-output ( -- )  push-a  ' lcd-emit jmp  end-code

\ Run a word, and let all that it prints go to the display.
: on-lcd ( ... xt -- ... )
  output @ >r  ['] lcd-output output !  catch
  r> output !  throw ;

end-library

\ --- Short words. They come after the library, whose own words
\ a program can only call, so that they are inlined ---

\ True if any of these pins is high.
: high? ( pins port -- flag )  c@ and 0<> ;

\ In a handler, true if this source has caused the interrupt.
: caused? ( source -- flag )  1 c@ and 0<> ;

\ Let a source interrupt from now on.
: +interrupt ( source -- )
  dup port-b $D + c!  $80 or port-b $E + c! ;

\ Stop a source from interrupting.
: -interrupt ( source -- )  port-b $E + c! ;

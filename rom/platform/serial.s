; A board with a 6551 serial chip at $7F00, its interrupt wired to IRQ, and a
; 1.8432 MHz crystal: 19200 baud, 8 data bits, no parity, one stop bit. Copy
; this file to port the ROM; docs/porting.md says what each routine owes.

RAM_END = $7E00                 ; the page after it holds the received keys
CYCLES_PER_MS = 1000            ; a 1 MHz clock

SERIAL_DATA    = $7F00
SERIAL_STATUS  = SERIAL_DATA + 1
SERIAL_COMMAND = SERIAL_DATA + 2
SERIAL_CONTROL = SERIAL_DATA + 3

STATUS_RECEIVED   = %00001000
COMMAND_LISTEN    = %00001001   ; DTR and RTS on, interrupt on receiving only
CONTROL_19200_8N1 = %00011111

RING_SIZE = 128
key_ring  = RAM_END
ring_in   = key_ring + RING_SIZE
ring_out  = ring_in + 1

KEY_INTERRUPT = 3               ; Ctrl-C
FLAG_BREAK = %00010000

.include "tali.s"

platform_init:
        stz ring_in
        stz ring_out
        stz SERIAL_STATUS       ; any write here resets the chip
        lda #CONTROL_19200_8N1
        sta SERIAL_CONTROL
        lda #COMMAND_LISTEN
        sta SERIAL_COMMAND
        cli
        rts

; Print A. The W65C51N always says that it is ready to send, so this waits
; for the 521 microseconds that a character takes instead of asking.
platform_emit:
        cmp #LF
        bne @send
        lda #CR
        jsr @send
        lda #LF
@send:  sta SERIAL_DATA
        ldy #(CYCLES_PER_MS + 999) / 1000
@delay: lda #105                ; 5 cycles a turn
@spin:  dec a
        bne @spin
        dey
        bne @delay
        rts

; A is the next key, or 0 if none waits.
platform_poll_key:
        lda #0
        ldy ring_out
        cpy ring_in
        beq @done
        jsr next_in_ring
        sta ring_out
        lda key_ring,y
@done:  rts

; A is the place after Y.
next_in_ring:
        tya
        inc a
        and #RING_SIZE - 1
        rts

; Wait for a key, and return it in A.
platform_key:
        jsr platform_poll_key
        cmp #0
        beq platform_key
        rts

; The chip holds only one byte, so keys typed while Forth works are saved here.
platform_irq:
        pha
        phy
        phx
        tsx
        lda return_stack+4,x    ; the flags that the interrupt pushed
        plx
        and #FLAG_BREAK
        bne @break
        lda SERIAL_STATUS       ; reading it also ends the interrupt
        and #STATUS_RECEIVED
        beq @done
        ldy ring_in
        lda SERIAL_DATA
        cmp #KEY_INTERRUPT
        beq @interrupt
        sta key_ring,y
        jsr next_in_ring
        cmp ring_out
        beq @done               ; the ring is full, and the key is lost
        sta ring_in
@done:  ply
        pla
        rti
@interrupt:
        sty ring_out
        jmp host_interrupt
@break: jmp invalid_jump

; The board has no drive and no files.
platform_drive:
platform_file:
        lda #$FF
        rts

platform_sleep = busy_wait
platform_bye = reset

; The console on a 6551 serial chip at SERIAL_DATA, with its interrupt wired to
; IRQ and a 1.8432 MHz crystal: 19200 baud, 8 data bits, no parity, one stop
; bit. The platform file sets aside key_ring, ring_in and ring_out for it.

SERIAL_STATUS  = SERIAL_DATA + 1
SERIAL_COMMAND = SERIAL_DATA + 2
SERIAL_CONTROL = SERIAL_DATA + 3

STATUS_RECEIVED   = %00001000
COMMAND_TALK      = %00001011   ; DTR and RTS on, and no interrupts
COMMAND_LISTEN    = %00001001   ; the same, with an interrupt on receiving
CONTROL_19200_8N1 = %00011111

KEY_INTERRUPT = 3               ; Ctrl-C
FLAG_BREAK = %00010000

serial_init:
        stz SERIAL_STATUS       ; any write here resets the chip
        lda #CONTROL_19200_8N1
        sta SERIAL_CONTROL
        lda #COMMAND_TALK
        only_with platform_poll_key
        lda #COMMAND_LISTEN
        only_with platform_poll_key
        stz ring_in
        only_with platform_poll_key
        stz ring_out
        sta SERIAL_COMMAND
        rts

; Print A. The W65C51N always says that it is ready to send, so this waits
; for the 521 microseconds that a character takes instead of asking. It waits
; first, as Ctrl-C may have cut the last wait short.
platform_emit:
        cmp #LF
        bne @send
        lda #CR
        jsr @send
        lda #LF
@send:  pha
        ldy #(CYCLES_PER_MS + 999) / 1000
@delay: lda #105                ; 5 cycles a turn
@spin:  dec a
        bne @spin
        dey
        bne @delay
        pla
        sta SERIAL_DATA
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

; Wait for a key, and return it in A. An error inside an interrupt handler
; comes back to the prompt with interrupts still off.
platform_key:
        cli
        jsr platform_poll_key
        cmp #0
        beq platform_key
        rts

; The chip holds only one byte, so keys typed while Forth works are saved here.
receive_key:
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
@done:  rts
@interrupt:
        sty ring_out
        only_with allow_ctrl_c
        jsr postpone_held_ctrl_c
        jmp host_interrupt

platform_irq:
        pha
        phy
        phx
        tsx
        lda return_stack+4,x    ; the flags that the interrupt pushed
        plx                     ; Ctrl-C at the prompt keeps the data stack
        phx
        and #FLAG_BREAK
        bne @break
        only_with platform_poll_key
        jsr receive_key
    .ifdef VIA
        jsr serve_via
    .endif
        plx
        ply
        pla
        rti
@break: jmp invalid_jump

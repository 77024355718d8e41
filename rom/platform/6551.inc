; The console on a 6551 serial chip. Keys come by interrupt if its IRQ pin is
; wired, and else are fetched while Forth waits or prints.

SERIAL_DATA    = SERIAL_HIGH * $100 + SERIAL_LOW
SERIAL_STATUS  = SERIAL_DATA + 1
SERIAL_COMMAND = SERIAL_DATA + 2
SERIAL_CONTROL = SERIAL_DATA + 3

STATUS_OVERRUN  = %00000100
STATUS_RECEIVED = %00001000
COMMAND_TALK    = %00001011     ; DTR and RTS on, and no interrupts
COMMAND_LISTEN  = %00001001     ; the same, with an interrupt on receiving

; The terminal sends while FLOW_PIN is low. With no such pin, the instructions
; for it change no bit of a byte in RAM.
FLOW_PORT      = FLOW_HIGH * $100 + FLOW_PORT_LOW
FLOW_DIRECTION = FLOW_HIGH * $100 + FLOW_DIRECTION_LOW

; The ring of keys fills the page above Forth's RAM, whose last bytes are these.
key_ring     = RING_PAGE * $100 + VARIABLES_SHIFT
ring_in      = key_ring - PLATFORM_BYTES
ring_out     = ring_in + 1
polled_pause = ring_out + 1     ; FLOW_PIN, or 0 once the 6551 has interrupted

KEY_INTERRUPT = 3               ; Ctrl-C

serial_init:
        stz SERIAL_STATUS       ; any write here resets the chip
        lda #SERIAL_FORMAT
        sta SERIAL_CONTROL
        lda #COMMAND_TALK
        only_with serial_poll_key
        lda #COMMAND_LISTEN
        sta SERIAL_COMMAND
        only_with serial_poll_key
        jmp empty_ring
        rts

empty_ring:
        stz ring_in
        stz ring_out
        lda #FLOW_PIN
        sta polled_pause
        bra allow_keys

; Let the terminal go on, if it interrupts and half of the ring is free.
resume_keys:
        lda polled_pause
        bne keys_paused
        jsr count_keys
        bmi keys_paused
allow_keys:
        lda #FLOW_PIN
        trb FLOW_PORT
        tsb FLOW_DIRECTION
keys_paused:
        rts

; Print A. The W65C51N always says that it is ready to send, so this waits for
; 11 bits' time instead of asking. It waits first, as Ctrl-C may have cut the
; last wait short.
serial_emit:
        cmp #LF
        bne @send
        lda #CR
        jsr @send
        lda #LF
@send:  pha
        ldy #SEND_TURNS
@turn:  only_with serial_poll_key
        jsr poll_chip
        lda #54                 ; 5 cycles a turn
@spin:  dec a
        bne @spin
        dey
        bne @turn
        pla
        sta SERIAL_DATA
        rts

; Wait for a key, and return it in A. An error inside an interrupt handler
; comes back to the prompt with interrupts still off.
serial_key:
        cli
        jsr serial_poll_key
        bne polled
        jmp platform_key        ; the host watches that label

; A is the next key, or 0 with Z set if none waits.
serial_poll_key:
        jsr poll_chip
        ldy ring_out
        cpy ring_in
        bne @key
        jsr allow_keys
        lda #0
        rts
@key:   jsr resume_keys
        lda key_ring,y
        inc ring_out
        tay
polled:
        rts

; With no interrupts the chip has to hold the next byte, so the terminal may
; go on only once the ring is empty. Keeps Y.
poll_chip:
        lda SERIAL_STATUS
        and #STATUS_RECEIVED
        beq polled
        begin_atomic
        lda polled_pause
        jsr pause_keys
        end_atomic
        rts

; A is the number of keys in the ring, so N is set from half full on.
count_keys:
        sec
        lda ring_in
        sbc ring_out
        rts

; Stop the terminal, if A is FLOW_PIN, and go on with receive_key.
pause_keys:
        tsb FLOW_PORT

; Move the chip's byte, if it has one, to the ring. Keeps Y.
receive_key:
        lda SERIAL_STATUS       ; reading it also ends the interrupt
        and #STATUS_RECEIVED
        beq polled
        phy
        ldy SERIAL_STATUS       ; as late as can be, as reading the byte clears an overrun
        lda SERIAL_DATA
        cmp #KEY_INTERRUPT
        beq @interrupt
        phy
        jsr store_key
        pla
        and #STATUS_OVERRUN
        beq @done
        lda #KEY_LOST
        jsr store_key
@done:  ply
        rts
@interrupt:
        lda ring_in
        sta ring_out
        ply
        only_with allow_ctrl_c
        jsr postpone_held_ctrl_c
        jmp host_interrupt

; A full ring ends with KEY_LOST and the newest key, which may end the line.
store_key:
        pha
        jsr count_keys
        bpl @room
        cmp #$FF
        lda #FLOW_PIN
        tsb FLOW_PORT
        bcc @room
        dec ring_in
        dec ring_in
        lda #KEY_LOST
        jsr @store
@room:  pla
@store: ldy ring_in
        sta key_ring,y
        inc ring_in
        rts

; Characters in and out, through the vectors that INPUT and OUTPUT give. A
; user's routine there may change A, Y and the scratch variables.

emit_a:
        jmp (output)

key_a:
        jmp (input)

has_key:
        jmp (havekey)

restore_output:
        fetch_ay saved_output
        beq @done
        store_ay output
        clear saved_output
@done:  rts

; The routine that INPUT starts with.
console_key:
        lda pending_key
        bne @seen
        jmp platform_key
@seen:  stz pending_key
        rts

; The routine that HAVEKEY starts with. A is not zero if a key waits.
console_has_key:
        lda pending_key
        bne @known
        jsr platform_poll_key
        sta pending_key
@known: rts

; Print the zero-terminated text that follows the JSR.
print_inline:
        restore text
        jsr print_text
resume_after_text:
        increment text
        jmp (text)

; Print from the byte after `text` up to a zero.
print_text:
        jsr next_text_byte
        beq @done
        jsr emit_a
        bra print_text
@done:  rts

next_text_byte:
        increment text
        lda (text)
        rts

; Wait for AY milliseconds on a machine with no timer.
busy_wait:
        @TURN_CYCLES = 50
        .assert CYCLES_PER_MS / @TURN_CYCLES < 256, error, "the clock is too fast for busy_wait"
        store_ay count
@millisecond:
        test count
        beq @done
        decrement count
        ldy #CYCLES_PER_MS / @TURN_CYCLES
        lda #3                  ; the first turn makes up for the counting
@spin:  nop
        dec a
        bne @spin
        lda #6                  ; 6 * 7 - 1 + 2 + 2 + 5 cycles
        nop
        dey
        bne @spin
        bra @millisecond
@done:  rts

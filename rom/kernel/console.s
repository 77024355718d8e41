; Characters in and out, through the vectors that INPUT and OUTPUT give. A
; user's routine there may change A, Y and the scratch variables.

; Print a byte that the macro `packed` has made.
emit_packed:
        cmp #PAIRS
        bcc emit_a
        pha
    .repeat 3
        lsr a
    .endrepeat
        and #7
        tay
        lda first_letters,y
        jsr emit_a
        pla
        and #7
        tay
        lda second_letters,y
emit_a:
        jmp (output)

first_letters:
        .byte FIRST_LETTERS
second_letters:
        .byte SECOND_LETTERS

key_a:
        jmp (input)

has_key:
        jmp (havekey)

restore_output:
        fetch_ay saved_output
        beq output_is_set
set_output:
        store_ay output
        clear saved_output
output_is_set:
        rts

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
        jsr emit_packed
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

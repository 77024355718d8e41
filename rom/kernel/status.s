; Status messages, for a program at the other end of the serial line.
;
; An error has no mark of its own, and any word can print " ok". So after
; the key STATUS_ON, Forth says when it wants a line and when one has failed.
; Each message is an escape sequence that terminals do not show: ESC _, a
; letter, bytes in hex, and ESC \. src/send/status.rs reads them.

; A is STATUS_ON or STATUS_OFF.
switch_status:
        sta status_switch

; 1 at the prompt or 0 in REFILL, and then the stack's bytes from the top.
send_stack_status:
        lda at_prompt
        ora #'0'
        jsr begin_status
        txa
@byte:  cmp #stack_empty
        bcs end_status
        pha
        tay
        lda 0,y
        jsr print_hex_byte
        pla
        inc a
        bra @byte

; E, and where in the line the word that failed starts. Its message follows.
send_error_status:
        lda #'E'
        jsr begin_status
        lda error_offset
        jsr print_hex_byte
end_status:
        print {ESCAPE, $5C}
        rts

; Begin message A, or leave the caller if none is wanted.
begin_status:
        ldy status_switch
        cpy #STATUS_ON
        beq @wanted
        pla
        pla
        rts
@wanted:
        pha
        print {ESCAPE, '_'}
        pla
        jmp emit_a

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

; An echo takes longer than its key took to come. So after QUIET_LINE, keys go
; into the line unseen, up to a control key, and the echo of them all is C and
; their checksum. Enter then runs the line, and any other key drops it.
read_quiet_line:
        lda status_switch
        cmp #STATUS_ON
        bne @done
        clear number
        stz line_length
        stz line_cursor
@key:   jsr key_a
        cmp #' '
        bcc @echo
        ldy line_length
        cpy line_room
        bcs @key
        sta (line_start),y
        inc line_length
        adc number
        sta number
        clc
        adc number+1
        sta number+1
        bra @key
@echo:  lda #'C'
        jsr begin_status
        lda number
        jsr print_hex_byte
        lda number+1
        jsr end_status_with
        jsr key_a
        cmp #CR
        beq @enter
        stz line_length
@done:  rts
@enter: pla                     ; return from edit_line, past its history
        pla
        jsr xt_space
        lda line_length
        rts

; E, and where in the line the word that failed starts. Its message follows.
send_error_status:
        lda #'E'
        jsr begin_status
        lda error_offset
end_status_with:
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

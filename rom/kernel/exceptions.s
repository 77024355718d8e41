; Errors: the underflow checks, THROW, and the report of an error that no
; CATCH takes.

; Nothing between here and error_exits_end returns, so code that jumps there
; may be inlined.
error_exits:

; The last name parsed is not in the dictionary. A CATCH may read other text
; into source_buffer before it throws the error on, so a name there is copied.
undefined_word:
        jsr push_token
        jsr pop_string
        lda count+1
        bne @throw
        lda from+1
        cmp #>source_buffer
        bcc @throw
        cmp #>(source_buffer + BLOCK_SIZE) + 1
        bcs @throw
        jsr count_string
        load_ay word_buffer+1
        store_ay from
@throw: lda #<ERROR_UNDEFINED
        jmp throw_with_text

.repeat 6, extra
.ident(.sprintf("underflow_%d", extra + 1)):
        cpx #stack_empty - 2 * extra - 1
        bcs stack_underflow
        rts
.endrepeat
UNDERFLOW_CHECK_SIZE = underflow_2 - underflow_1

stack_underflow:
        lda #<ERROR_STACK_UNDERFLOW
        bra throw_a

dictionary_overflow:
        lda #<ERROR_DICTIONARY_FULL
        bra throw_a

; Ctrl-C. No CATCH may hold it, or a loop around one could not be stopped.
host_interrupt:
        cli
        lda at_prompt
        beq @running
        lda state
        bne @running
        lda input+1
        bpl @running
        ; Nothing runs, so only the half-typed line goes.
        cld
        jmp xt_quit
@running:
        lda load_frame
        beq @unloaded
        jsr end_load
        bra @running
@unloaded:
        stz handler
        jsr reset_console_vectors
        lda #<ERROR_INTERRUPT
        bra throw_a

invalid_jump:
        lda #<ERROR_ADDRESS

; A guard of the host has tripped, so neither stack can be trusted.
host_fault:
        cli
        only_with allow_ctrl_c
        stz ctrl_c_holds

; Throw the code in A, from -256 to -1.
throw_a:
        ldy #$FF
throw_ay:
        store_ay error_code
        cld
        ldx handler
        beq @no_catch
        txs
        jmp resume_at_catch
@no_catch:
        ldx load_frame
        beq uncaught
        txs
        pha
        phy
        jsr end_load
        ply
        pla
        bra throw_ay
error_exits_end:

CTRL_C_WAITS = $80

; End a hold_ctrl_c, and take a Ctrl-C that has waited for it. Changes only A.
allow_ctrl_c:
        dec ctrl_c_holds
        lda ctrl_c_holds
        cmp #CTRL_C_WAITS
        bne @done
        stz ctrl_c_holds
        jmp host_interrupt
@done:  rts

; For a platform that has received Ctrl-C. If that must wait, this notes it, and
; leaves the caller.
postpone_held_ctrl_c:
        lda ctrl_c_holds
        beq @free
        ora #CTRL_C_WAITS
        sta ctrl_c_holds
        pla
        pla
@free:  rts

uncaught:
        ldx #$FF
        txs
        ldx #stack_empty
        jsr note_error_place
        jmp hook_error
hook_error:
        ; A redirected console that fails would fail again for ever.
        lda reporting
        beq @output_works
        jsr reset_console_vectors
@output_works:
        lda at_prompt
        beq @input_works
        jsr reset_input_vector
@input_works:
        lda #1
        sta reporting
        jsr reset_input
        jsr undo_failed_work
        jsr send_error_status
        jsr report_error
        stz reporting
        jsr run_error_hook
        ldx #stack_empty
        jmp prompt_afresh

reset_console_vectors:
        load_ay platform_emit
        jsr set_output
reset_input_vector:
        load_ay console_key
        store_ay input
        rts

note_error_place:
        ldy #source_file - blk
@copy:  lda blk,y
        sta error_blk,y
        dey
        bpl @copy
        copy token_length, error_length
        subtract token_start, source_start, error_offset
        compare error_offset, source_length
        bcc @done
        ; The last name came from some other string.
        copy to_in, error_offset
        clear error_length
@done:  rts

undo_failed_work:
        stz float_depth
        jsr abandon_definition
        ; With no wordlist to search, not even FORTH could be typed.
        lda search_order_count
        bne @searchable
        inc search_order_count
        stz search_order
@searchable:
        ; Give back what a runaway word took, so that work can go on.
        lda #<ERROR_DICTIONARY_FULL
        jsr is_error
        bne @done
        compare cp_before_word, cp
        bcs @done
        fetch_ay cp_before_word
        jmp forget_from
@done:  rts

; Sets Z if the last error is the standard one in A.
is_error:
        cmp error_code
        bne @done
        lda error_code+1
        inc a
@done:  rts

; The hook is taken off while it runs, so one that fails runs only once.
run_error_hook:
        fetch_ay error_hook
        beq @done
        phy
        pha
        clear error_hook
        jsr call_ay
        restore error_hook
@done:  rts

report_error:
        lda #<ERROR_ABORT
        jsr is_error
        beq @end_line
        jsr print_error_message
        test error_blk
        beq @not_in_block
        print " in block "
        fetch_ay error_blk
        jsr print_decimal
        print ", line "
        lda error_offset        ; the offset divided by 64
        asl a
        tay
        lda error_offset+1
        rol a
        cpy #$80
        rol a
        ldy #0
        jsr print_decimal
@not_in_block:
        lda error_file
        beq @end_line
        print " in "
        lda error_file
        jsr push_file_name
        jsr xt_type
        lda #':'
        jsr emit_a
        fetch_ay error_line
        jsr print_decimal
@end_line:
        jmp xt_cr

print_error_message:
        lda #<ERROR_ABORT_QUOTE
        jsr is_error
        beq print_error_text
        test error_text+2
        beq @look_up
        lda #<ERROR_FILE
        jsr is_error
        beq print_error_text
        lda #<ERROR_FILE_READ
        jsr is_error
        beq print_error_text
        lda #<ERROR_UNDEFINED
        jsr is_error
        beq @name
        lda #<ERROR_COMPILE_ONLY
        jsr is_error
        bne @look_up
@name:  print ">"
        jsr print_error_text
        print "< "
@look_up:
        lda error_code
        cmp #<-OWN_ERRORS_SHIFT
        bcc @unknown
        ldy error_code+1
        iny
        beq @standard
        sbc #OWN_ERRORS_SHIFT
        cmp #PAIRS_END
        bcc @unknown
        iny
        bne @unknown
@standard:
        jsr print_message
        bcs @unknown
        rts
@unknown:
        print "Uncaught exception "
        fetch_ay error_code
        jsr set_signed_number
        lda #10
print_signed_in:
        jsr format_signed_in
        jmp print_held

print_error_text:
        fetch_ay error_text
        jsr push_ay
        fetch_ay error_text+2
        jsr push_ay
        jmp xt_type

; Print the message or phrase whose byte is A, or set carry if there is none.
print_message:
        sta spare
        load_ay error_messages - 1
        store_ay text
@seek:  jsr next_text_byte
        cmp #PHRASE_CODES
        beq @done
        cmp spare
        bne @seek
@print: jsr next_text_byte
        cmp #PAIRS_END
        bcs @ended
        cmp #' '
        bcs @letters
        cmp #PHRASE_CODES
        bcc @phrase
@ended: clc
@done:  rts
@letters:
        jsr emit_packed
        bra @print
@phrase:
        ldy text+1
        phy
        ldy text
        phy
        ora #PHRASE_CODES
        jsr print_message
        restore text
        bra @print

; The text interpreter: read a line, then run or compile each word in it.
;
; It keeps nothing on the data stack, so all that a student sees there is
; their own. The host watches the hook_ labels, and each of them is reached
; only by JSR, JMP or RTS.

prompt_afresh:
        txa
        ldx #$FF
        txs
        tax
        jsr reset_input
        jsr abandon_definition
hook_prompt:
        clear error_text+2
        inc at_prompt
        jsr read_console_line
        stz at_prompt
        jsr check_line_length
        jsr interpret
        jsr restore_output
        lda state
        bne @compiling
        print {" ok", LF}
        jmp hook_prompt
@compiling:
        print {" compiled", LF}
        jmp hook_prompt

; Interpret the rest of the source.
interpret:
        jsr parse_token
        beq interpret_done
        jsr hook_word
hook_word_done:
        cpx #stack_floor
        bcc @overflow
        cpx #stack_empty + 1
        bcc interpret
        jmp stack_underflow
@overflow:
        throw ERROR_STACK_OVERFLOW
interpret_done:
        rts

; Run or compile the word or number just parsed.
hook_word:
        bit source_id+1
        bmi use_token
        copy cp, cp_before_word
use_token:
        jsr find_token
        beq not_a_word
use_entry:
        ldy #HEADER_FLAGS
        lda (entry),y
        ldy state
        beq @interpreting
        and #IM
        bne execute_entry
        jmp compile_entry
@interpreting:
        and #CO
        beq execute_entry
        jsr push_name
        jsr pop_string
        lda #<ERROR_COMPILE_ONLY
        jmp throw_with_text

execute_entry:
        jsr entry_xt
        jmp call_ay

not_a_word:
        lda recognizer+1
        beq @number
        save token_start
        save token_length
        jsr push_token
        fetch_ay recognizer
        jsr call_ay
        restore token_length
        restore token_start
        jsr pop_flag
        bne @done
@number:
        jsr convert_token
        bcc @converted
        lda load_frame
        beq @library
        jsr find_system_name
        bcc @cell
@library:
        jsr find_in_library
        bne use_entry
        bra try_float
@converted:
        bne @double
        fetch_ay number
        bra @cell
@double:
        save number+2
        fetch_ay number
        jsr @cell
        pla
        ply
@cell:  pha
        lda state
        cmp #1
        pla
        bcs @compile
        jmp push_ay
@compile:
        jmp compile_literal
@done:  rts

; A name of nothing but digits, signs, points and an E may be a float. The
; helper that reads it fails as NUMBER does if it is not.
try_float:
        ldy token_length
        stz spare
@letter:
        dey
        lda (token_start),y
        cmp #'9' + 1
        bcc @next
        jsr lower_case
        cmp #'e'
        bne @no_float
        sty spare
@next:  tya
        bne @letter
        lda spare
        beq @no_float
        jsr push_token
        load_ay @helper
        jsr run_helper
        bcc @done
        jsr pop_token
@no_float:
        jmp undefined_word
@done:  rts
@helper:
        counted "(e)"

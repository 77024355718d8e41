; Strings written in the source.

;; ." ( "text<quote>" -- )  Core
;; Print text. In a definition, print it when the word runs.
word ".`", dot_quote, flags=IM
        lda #QUOTE
        jsr parse_and_push
        jsr is_compiling
        bne @compile
        jmp xt_type
@compile:
        jsr compile_string
        load_ay nt_type
end_with compile_header

;; .( ( "text)" -- )  Core Ext
;; Print text at once, even while compiling.
word ".(", dot_paren, flags=IM
        lda #')'
        jsr parse_and_push
end_with xt_type

;; s" ( "text<quote>" -- addr u )  Core
;; A string. Outside a definition it lasts until 4 KiB of newer ones are made.
word "s`", s_quote, flags=IM
        lda #QUOTE
        jsr parse_and_push
keep_or_compile_string:
        jsr is_compiling
        bne @compile
        jmp keep_string
@compile:
end_with compile_string

;; c" ( "text<quote>" -- c-addr )  Core Ext
;; A counted string: its first byte is its length.
word "c`", c_quote, flags=IM
        lda #QUOTE
        jsr parse_until
        jsr count_string
        jsr push_word_buffer
        lda word_buffer
        jsr push_a
        jsr xt_one_plus
        jsr keep_or_compile_string
        load_ay nt_drop
end_with run_or_compile

;; s\" ( "escaped-text<quote>" -- addr u )  Core Ext
;; A string with escapes: \a \b \e \f \l \m \n \q \r \t \v \z \" \\, hex \x41 and octal \101.
word "s\`", s_backslash_quote, flags=IM
        stz count
@character:
        jsr take_source
        bcs @end
        cmp #QUOTE
        beq @end
        cmp #BACKSLASH
        bne @append
        jsr take_escape
@append:
        jsr append_to_word_buffer
        bra @character
@end:   jsr push_word_buffer
        lda count
        jsr push_a
end_with keep_or_compile_string

append_to_word_buffer:
        ldy count
        sta word_buffer,y
        inc count
        beq @too_long
        rts
@too_long:
        jmp line_too_long

; The character that the source after a backslash stands for.
take_escape:
        jsr take_source
        bcs @missing
        cmp #'x'
        beq @hexadecimal
        tay
        eor #'0'
        cmp #8
        bcc @octal
        tya
        cmp #'m'
        bne @look_up
        lda #CR
        jsr append_to_word_buffer
        lda #'l'
@look_up:
        ldy #@meanings - @letters
@letter:
        cmp @letters-1,y
        beq @found
        dey
        bne @letter
        rts
@found: lda @meanings-1,y
        rts
@missing:
        lda #BACKSLASH
        rts
@octal: sta spare                       ; one digit, or two or three
        jsr @more_octal
@more_octal:
        jsr peek_source
        bcs @octal_value
        eor #'0'
        cmp #8
        bcs @octal_value
        .repeat 3
        asl spare
        .endrepeat
        tsb spare
        jsr take_source
@octal_value:
        lda spare
        rts
@hexadecimal:
        lda #16
        sta radix
        jsr @digit
        asl a
        asl a
        asl a
        asl a
        sta spare
        jsr @digit
        ora spare
        rts
@digit: jsr take_source
        bcs @no_digit
        jsr digit_value
        bcs @no_digit
        rts
@no_digit:
        throw ERROR_ARGUMENT
@letters:
        .byte "abeflnqrtvz"
@meanings:
        .byte BELL, BACKSPACE, ESCAPE, $0C, LF, LF, QUOTE, CR, TAB, $0B, 0

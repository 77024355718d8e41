; Printing and reading numbers.

;; . ( n -- )  Core
;; Print a signed number and a space.
word ".", dot, takes=1, gives=0
        jsr pop_ay
print_signed:
        jsr set_signed_number
print_number:
        jsr format_signed
print_held_and_space:
        jsr print_held
end_with xt_space

;; u. ( u -- )  Core
;; Print an unsigned number and a space.
word "u.", u_dot, takes=1, gives=0
        jsr pop_ay
        jsr set_unsigned_number
print_unsigned_number:
        jsr format_unsigned
end_with print_held_and_space

;; .r ( n width -- )  Core Ext
;; Print a signed number at the right of a field.
word ".r", dot_r, takes=2, gives=0
        fetch_ay NOS,x
        jsr set_signed_number
print_number_right:
        jsr format_signed
        jsr pop_ay
        drop_cell
end_with print_held_right

;; u.r ( u width -- )  Core Ext
;; Print an unsigned number at the right of a field.
word "u.r", u_dot_r, takes=2
        fetch_ay NOS,x
        jsr set_unsigned_number
end_with print_number_right

;; base ( -- addr )  Core
;; Holds the radix in which numbers are read and printed, from 2 to 36.
constant "base", base, base

;; decimal ( -- )  Core
;; Read and print numbers in base ten.
word "decimal", decimal
        lda #10
set_base:
        sta base
        stz base+1
end_word

;; hex ( -- )  Core Ext
;; Read and print numbers in base sixteen.
word "hex", hex
        lda #16
end_with set_base

;; <# ( -- )  Core
;; Begin pictured output, which builds a string from right to left.
word "<#", less_number_sign, gives=0
        lda hold_end
        sta hold_index
end_word

;; # ( ud -- ud' )  Core
;; Add the lowest digit of ud to the pictured output, and remove it from ud.
word "#", number_sign, takes=2, gives=2
        jsr use_base
        jsr peek_number
picture_digit:
        jsr hold_digit
end_with replace_number

;; #s ( ud -- 0 0 )  Core
;; Add all the digits that remain, and at least one.
word "#s", number_sign_s, takes=2, gives=2
        jsr use_base
        jsr peek_number
picture_digits:
    .repeat 4, at
        stz TOS+at,x
    .endrepeat
end_with hold_digits

;; #> ( ud -- addr u )  Core
;; End pictured output, and give its string.
word "#>", number_sign_greater, takes=2, gives=2
        clc
        lda hold_index
        adc #<hold_buffer
        sta NOS,x
        lda #0
        adc #>hold_buffer
        sta NOS+1,x
        sec
        lda hold_end
        sbc hold_index
        sta TOS,x
        stz TOS+1,x
end_word

;; hold ( char -- )  Core
;; Add a character to the front of the pictured output.
word "hold", hold, takes=1, gives=0
        jsr pop_ay
picture_character:
end_with hold_a

;; holds ( addr u -- )  Core Ext
;; Add a string to the front of the pictured output.
word "holds", holds, takes=2
        jsr pop_string
        add from, count, from
@byte:  test count
        beq @done
        jsr decrement_count
        decrement from
        lda (from)
        jsr picture_character
        bra @byte
@done:
end_word

;; sign ( n -- )  Core
;; Add a minus sign to the pictured output if n is negative.
word "sign", sign, takes=1
        jsr pop_ay
        tya
        bpl @done
        lda #'-'
        jsr picture_character
@done:
end_word

;; >number ( ud addr u -- ud' addr' u' )  Core
;; Take digits from a string into ud, up to the first character that is none.
word ">number", to_number, takes=4
        jsr pop_string
        jsr peek_number
        lda base
        sta radix
        jsr accumulate_digits
        jsr replace_number
end_with push_string

;; number ( addr u -- n | d )  Tali
;; Convert a string as the interpreter does. A final dot makes a double.
word "number", number, takes=2
        jsr pop_token
        jsr convert_token
        bcs @no_number
        beq @single
        jmp push_number
@no_number:
        jmp undefined_word
@single:
        fetch_ay number
end_with push_ay

;; digit? ( char -- u true | char false )  Tali
;; The value of a character, if it is a digit in the current base.
word "digit?", digit_question, takes=1
        lda base
        sta radix
        lda TOS+1,x
        bne @no_digit
        lda TOS,x
        jsr digit_value
        bcs @no_digit
        sta TOS,x
        jmp push_true
@no_digit:
end_with push_false

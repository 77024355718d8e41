; Numbers from text and to text. Both ways work on the 32 bits of `number`.

; Convert the token. Carry is set if it is no number; else Z is clear if it is
; a double.
convert_token:
        copy token_start, from
        copy token_length, count
        clear number
        clear number+2
        lda count+1
        bne @failed
        lda count
        beq @failed
        @negative = to
        @places = to+1                  ; after the point, or -1
        stz @negative
        lda #$FF
        sta @places
        ldy #2
        lda (from)
        cmp #TICK
        bne @not_character
        cpy count                       ; 'a or 'a'
        beq @character
        cmp (from),y
        bne @failed
        iny
        cpy count
        bne @failed
@character:
        ldy #1
        lda (from),y
        sta number
        bra @done
@failed:
        sec
        rts

@not_character:
        jsr @take_sign
        lda base
        sta radix
        ldy #@radixes - @prefixes
        lda (from)
        cmp #'0'
        bcc @prefix
        bne @digits
        lda #'x' - 'a' + 10             ; 0x, unless x is a digit
        cmp radix
        bcc @digits
        lda count
        lsr a
        beq @digits
        ldy #1
        lda (from),y
        jsr lower_case
        cmp #'x'
        bne @digits
        jsr next_byte
        bra @prefixed
@prefix:
        cmp @prefixes-1,y
        beq @prefixed
        dey
        bne @prefix
        bra @digits
@prefixed:
        lda count
        beq @failed
        lda @radixes-1,y
        sta radix
        jsr next_byte
        lda @negative
        bne @digits
        jsr @take_sign

@digits:
        lda count
        pha
        jsr accumulate_digits
        pla
        cmp count
        beq @failed
        ; Any point after the first digit makes a double.
@point: ldy count
        beq @converted
        lda (from)
        cmp #'.'
        bne @failed
        dey
        sty @places
        jsr next_byte
        jsr accumulate_digits
        bra @point
@converted:
        lda @negative
        beq @done
        jsr negate_number
@done:  lda @places
        sta dpl
        stz dpl+1
        inc a
        bne @double
        dec dpl+1
@double:
        tay
        clc
        rts

@take_sign:
        lda count
        beq @no_sign
        lda (from)
        cmp #'-'
        bne @no_sign
        inc @negative
        jmp next_byte
@no_sign:
        rts

@prefixes:
        .byte "$#&%"
@radixes:
        .byte 16, 10, 10, 2

; Take digits in `radix` from the string `from`, `count` into `number`.
accumulate_digits:
        test count
        beq @done
        lda (from)
        jsr digit_value
        bcs @done
        ldy radix
        dey
        sty factor
        ldy number
        jsr multiply_byte
        sty number
        ; Most numbers still fit a byte.
        tay
        ora number+1
        ora number+2
        ora number+3
        beq @next
        tya
    .repeat 3, at
        ldy number+1+at
        jsr multiply_byte
        sty number+1+at
    .endrepeat
@next:  jsr next_byte
        bra accumulate_digits
@done:  rts

; The value of character A. Carry is set if it is no digit in `radix`.
digit_value:
        cmp #'9' + 1
        bcc @decimal
        and #<~('a' - 'A')
        cmp #'Z' + 1
        bcs @done
        cmp #'A'
        bcc @no_digit
        sbc #'A' - '0' - 10
@decimal:
        sec
        sbc #'0'
        bcc @no_digit
        cmp radix
@done:  rts
@no_digit:
        sec
        rts

negate_number:
        ldy #number
        jsr negate_zero_page
        ldy #number+2
        jmp negate_with_borrow

; `number` becomes AY, extended with its sign or with zeros.
set_signed_number:
        cpy #$80
        bcc set_unsigned_number
        store_ay number
        lda #$FF
        sta number+2
        sta number+3
        rts

set_unsigned_number:
        store_ay number
        clear number+2
        rts

; ( d -- ) into `number`, and back.
pop_number:
        jsr peek_number
        drop_cell
        drop_cell
        rts

peek_number:
        fetch_ay TOS,x
        store_ay number+2
        fetch_ay NOS,x
        store_ay number
        rts

push_number:
        push_cell
        push_cell
replace_number:
        fetch_ay number+2
        store_ay TOS,x
        fetch_ay number
        store_ay NOS,x
        rts

; BASE in A and `factor`, or an error if no number can be printed in it.
use_base:
        lda base+1
        bne @invalid
        lda base
        cmp #2
        bcc @invalid
        cmp #36 + 1
        bcs @invalid
        sta factor
        rts
@invalid:
        throw ERROR_BASE

; Divide `number` by the radix in `factor`, and hold the remainder.
hold_digit:
        lda number+3
        ora number+2
        beq hold_single_digit
        lda #0
        ldy number+3
        jsr divide_by_byte
        sty number+3
        ldy number+2
        jsr divide_by_byte
        sty number+2
        ldy number+1
        jsr divide_by_byte
        bra hold_from_high_byte

; The same where the high cell is zero.
hold_single_digit:
        lda number+1
        stz number+1
        cmp factor
        bcc hold_from_low_byte
        tay
        jsr divide_large_byte
hold_from_high_byte:
        sty number+1
hold_from_low_byte:
        ldy number
        jsr divide_by_byte
        sty number
hold_remainder:
        cmp #10
        bcc @decimal
        adc #'A' - '0' - 10 - 1
@decimal:
        adc #'0'

; Only a program's own pictured output can fill the buffer.
hold_a:
        ldy hold_index
        only_with picture_digit, picture_digits
        only_with picture_character
        beq @full
        dey
        sty hold_index
        sta hold_buffer,y
        rts
@full:  throw ERROR_HOLD

; Put `number` as text into the hold buffer: in BASE, or in the radix in A.
format_signed:
        jsr use_base
format_signed_in:
        bit number+3
        bpl format_unsigned_in
        pha
        jsr negate_number
        pla
        jsr format_unsigned_in
        lda #'-'
        bra hold_a

format_unsigned:
        jsr use_base
format_unsigned_in:
        sta factor
        lda hold_end
        sta hold_index

; Only a program that takes a double from the stack can have one to print.
hold_digits:
        only_with peek_number
        lda number+2
        only_with peek_number
        ora number+3
        only_with peek_number
        beq @single
        only_with peek_number
        jsr hold_digit
        only_with peek_number
        bra hold_digits
@single:
        jsr hold_single_digit
        lda number+1
        bne @single
@byte:  lda number
        beq @done
        cmp factor
        bcc hold_remainder
        lda #0
        jsr hold_from_low_byte
        bra @byte
@done:  rts

; Print AY unsigned in decimal, whatever BASE is. The digits wait on the return
; stack, so that AT-XY spares a program's pictured output.
print_decimal:
        store_ay number
        lda #10
        sta factor
        stz factor+1
@digits:
        jsr divide_unsigned_cells
        phy
        test number
        beq @print
        jsr @digits
@print: pla
        ora #'0'
        jmp emit_a

print_held:
        ldy hold_index
        cpy hold_end
        bcs @done
        inc hold_index
        lda hold_buffer,y
        jsr emit_a
        bra print_held
@done:  rts

format_decimal:
        jsr set_unsigned_number
        lda #10
        bra format_unsigned_in

; Print the held text at the right of a field A wide, or AY wide.
print_held_in_a:
        ldy #0
print_held_right:
        cpy #$80
        bcs print_held
        jsr push_ay
        sec
        lda hold_end
        sbc hold_index
        jsr push_a
        jsr xt_minus
        jsr xt_spaces
        bra print_held

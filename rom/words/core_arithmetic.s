; Arithmetic on single cells. Division rounds towards zero.

;; 0 ( -- 0 )  Tali
;; Zero. As a word it is found faster, and compiles smaller, than a number.
constant "0", zero, 0

;; 1 ( -- 1 )  Tali
;; One.
constant "1", one, 1

;; 2 ( -- 2 )  Tali
;; Two.
constant "2", two, 2

;; + ( a b -- a+b )  Core
;; Add.
word "+", plus, takes=2, flags=PURE, optimiser=optimise_binary, with=OP_ADC
        clc
    .repeat 2, half
        lda NOS+half,x
        adc TOS+half,x
        sta NOS+half,x
    .endrepeat
        drop_cell
end_word

;; - ( a b -- a-b )  Core
;; Subtract the top cell from the second.
word "-", minus, takes=2, flags=PURE, optimiser=optimise_binary, with=OP_SBC
        sec
    .repeat 2, half
        lda NOS+half,x
        sbc TOS+half,x
        sta NOS+half,x
    .endrepeat
        drop_cell
end_word

;; 1+ ( n -- n+1 )  Core
;; Add one.
word "1+", one_plus, takes=1, flags=PURE, optimiser=optimise_step, with=1
        increment TOS,x
end_word

;; 1- ( n -- n-1 )  Core
;; Subtract one.
word "1-", one_minus, takes=1, flags=PURE, optimiser=optimise_step, with=$FF
        decrement TOS,x
end_word

;; 2* ( x -- 2x )  Core
;; Double: shift left by one bit.
word "2*", two_star, takes=1, flags=PURE, optimiser=optimise_two_star
        asl TOS,x
        rol TOS+1,x
end_word

;; 2/ ( n -- n/2 )  Core
;; Halve, rounding down: shift right by one bit, keeping the sign.
word "2/", two_slash, takes=1, flags=PURE, optimiser=optimise_two_slash
        lda TOS+1,x
        asl a
        ror TOS+1,x
        ror TOS,x
end_word

.macro negate_top
        sec
    .repeat 2, half
        lda #0
        sbc TOS+half,x
        sta TOS+half,x
    .endrepeat
.endmacro

;; negate ( n -- -n )  Core
;; Change the sign.
word "negate", negate, takes=1, flags=PURE, optimiser=optimise_negate
negate_cell:
        negate_top
end_word

;; abs ( n -- u )  Core
;; The absolute value.
word "abs", abs, takes=1, flags=PURE, optimiser=optimise_abs
abs_cell:
        lda TOS+1,x
        bpl :+
        negate_top
:
end_word

; Sets N if the cell at offset `left` is less than that at `right`.
.macro compare_signed left, right
    .local @no_overflow
        lda left,x
        cmp right,x
        lda left+1,x
        sbc right+1,x
        bvc @no_overflow
        eor #$80
@no_overflow:
.endmacro

;; min ( a b -- n )  Core
;; The lesser of two signed numbers.
word "min", min, takes=2, flags=PURE
        compare_signed TOS, NOS
keep_top_if_minus:
        bpl @drop
        fetch_ay TOS,x
        store_ay NOS,x
@drop:  drop_cell
end_word

;; max ( a b -- n )  Core
;; The greater of two signed numbers.
word "max", max, takes=2, flags=PURE
        compare_signed NOS, TOS
end_with keep_top_if_minus

;; * ( a b -- a*b )  Core
;; Multiply.
word "*", star, takes=2, flags=PURE, optimiser=optimise_star
        ldy TOS,x
        lda TOS+1,x
        bne @top_is_wide
        lda NOS+1,x
        beq @bytes
        cpy #FEW_BITS
        bcs @in_full
        drop_cell
        tya
        bra multiply_by_a
@bytes: drop_cell
        dey
        sty factor
        iny
        beq @product
        ldy TOS,x
        jsr multiply_byte
@product:
        sty TOS,x
        sta TOS+1,x
        rts
@in_full:
        jsr multiply_top
        drop_cell
        rts
        ; Of two wide cells, the product of the high bytes is not needed.
@both_are_wide:
        dec a
        sta factor
        lda #0
        sta TOS+1,x
        ldy NOS,x
        jsr multiply_byte
        phy
        jsr @in_full
        pla
        clc
        adc TOS+1,x
        sta TOS+1,x
        rts
@top_is_wide:
        ldy NOS+1,x
        bne @both_are_wide
        lda NOS,x
        cmp #FEW_BITS
        bcs @in_full
        sta number
        fetch_ay TOS,x
        drop_cell
        bra multiply_ay

; Below this, a factor is quicker taken bit by bit.
FEW_BITS = 32

; ( n -- n*A )
multiply_by_a:
        sta number
        fetch_ay TOS,x
multiply_ay:
        store_ay factor
        lda #0
        tay
        bra @next_bit
@add:   clc
        adc factor
        pha
        tya
        adc factor+1
        tay
        pla
@double:
        asl factor
        rol factor+1
@next_bit:
        lsr number
        bcs @add
        bne @double
        store_ay TOS,x
end_word

;; um* ( u1 u2 -- ud )  Core
;; Multiply unsigned, giving a double.
word "um*", um_star, takes=2, gives=2
multiply_top:
        @lowest = number
        @carried = number+1
        lda #0
        ldy TOS,x
        beq @no_first_row
        dey
        sty factor
        ldy NOS,x
        jsr multiply_byte
        sty @lowest
        ldy NOS+1,x
        jsr multiply_byte
@second_row:
        sta @carried
        lda TOS+1,x
        beq @one_row
        dec a
        sta factor
        tya
        ldy NOS,x
        jsr multiply_byte
        sty spare
        ldy NOS+1,x
        jsr multiply_byte
        sta TOS+1,x
        tya
        ldy spare
@one_row:
        sty NOS+1,x
        ldy @lowest
        sty NOS,x
        clc
        adc @carried
        sta TOS,x
        bcc @done
        inc TOS+1,x
@done:  rts
@no_first_row:
        sty @lowest
        bra @second_row
end_with

;; m* ( n1 n2 -- d )  Core
;; Multiply signed, giving a double.
word "m*", m_star, takes=2, gives=2
        lda TOS+1,x
        ora NOS+1,x
        bpl multiply_top
        lda TOS+1,x
        eor NOS+1,x
        php
        jsr abs_both
        jsr multiply_top
        plp
        bmi @negative
        rts
@negative:
end_with negate_double

abs_both:
        drop_cell
        jsr abs_cell
        push_cell
        jmp abs_cell

;; / ( a b -- a/b )  Core
;; Divide the second cell by the top one, rounding towards zero.
word "/", slash, takes=2, gives=1, optimiser=optimise_division, with=0
        jsr divide_top
keep_quotient:
        fetch_ay TOS,x
        store_ay NOS,x
        drop_cell
end_word

;; mod ( a b -- remainder )  Core
;; The remainder of a division, with the sign of a.
word "mod", mod, takes=2, gives=1, optimiser=optimise_division, with=1
        jsr divide_top
        drop_cell
end_word

;; /mod ( a b -- remainder quotient )  Core
;; Divide, and give the remainder too.
word "/mod", slash_mod, takes=2, gives=2
divide_top:
        lda TOS+1,x
        ora NOS+1,x
        bmi divide_signed_cells

; The same unsigned, which takes half the steps of a double.
divide_cells:
        fetch_ay TOS,x
        store_ay factor
        tya
        bne divide_wide_cells
        lda NOS+1,x
        cmp factor
        bcc divide_low_byte
        lda factor
        beq division_by_zero
        tya

; By the byte in `factor`, with the remainder so far in A.
divide_high_byte:
        ldy NOS+1,x
        jsr divide_by_byte
        sty TOS+1,x
divide_low_byte:
        stz NOS+1,x
        ldy NOS,x
        jsr divide_by_byte
        sty TOS,x
        sta NOS,x
        rts

divide_wide_cells:
        lda NOS+1,x
        sta number+2
        lda #0
        sta TOS+1,x
        jmp divide_last_byte

divide_signed_cells:
        lda NOS+1,x
        pha
        eor TOS+1,x
        pha
        jsr abs_both
        jsr divide_cells

; The signs for the quotient, and under it for the remainder, are on the return stack.
give_signs:
        pla
        bpl @remainder
        jsr negate_cell
@remainder:
        pla
        bpl @done
        drop_cell
        jsr negate_cell
        push_cell
@done:  rts
end_with

division_by_zero:
        throw ERROR_DIVISION_BY_ZERO

;; */ ( a b c -- a*b/c )  Core
;; Scale: multiply, then divide, with a double in between.
word "*/", star_slash, takes=3, gives=1
        jsr scale
end_with keep_quotient

;; */mod ( a b c -- remainder quotient )  Core
;; Scale as */ does, and give the remainder too.
word "*/mod", star_slash_mod, takes=3, gives=2
scale:
        test TOS,x
        beq division_by_zero
        lda NOS+1,x
        eor THIRD+1,x
        pha
        eor TOS+1,x
        pha
        jsr abs_cell
        drop_cell
        lda TOS+1,x
        ora NOS+1,x
        bpl @multiply
        jsr abs_both
@multiply:
        jsr multiply_top
divide_magnitudes:
        push_cell
        jsr divide_unsigned
end_with give_signs

;; um/mod ( ud u -- remainder quotient )  Core
;; Divide a double by a cell, unsigned.
word "um/mod", um_slash_mod, takes=3, gives=2
divide_unsigned:
        fetch_ay TOS,x
        store_ay factor
        drop_cell
        tya
        beq @narrow
        ldy TOS,x
        sty number+2
        lda TOS+1,x
        cmp factor+1
        bcc @fits
        bne @reduce
        cpy factor
        bcc @fits
        ; A quotient over 16 bits loses its top.
@reduce:
        push_cell
        jsr divide_cells
        fetch_ay factor
        store_ay TOS,x
        bra divide_unsigned
@narrow:
        ldy TOS+1,x
        bne @reduce
        lda TOS,x
        cmp factor
        bcs @reduce
        jmp divide_high_byte
@fits:  ldy NOS+1,x
        jsr divide_by_cell
        sty TOS+1,x
divide_last_byte:
        ldy NOS,x
        jsr divide_by_cell
        sty TOS,x
        sta NOS+1,x
        lda number+2
        sta NOS,x
        rts
end_with

;; sm/rem ( d n -- remainder quotient )  Core
;; Divide a double by a cell, rounding towards zero.
word "sm/rem", sm_slash_rem, takes=3, gives=2
        lda NOS+1,x
        pha
        eor TOS+1,x
        pha
        jsr abs_cell
        drop_cell
        jsr abs_double
end_with divide_magnitudes

;; fm/mod ( d n -- remainder quotient )  Core
;; Divide a double by a cell, rounding down.
word "fm/mod", fm_slash_mod, takes=3, gives=2
        @divisor = count
        fetch_ay TOS,x
        store_ay @divisor
        jsr xt_sm_slash_rem
        test NOS,x
        beq @done
        lda NOS+1,x
        eor @divisor+1
        bpl @done
        decrement TOS,x
        clc
    .repeat 2, half
        lda NOS+half,x
        adc @divisor+half
        sta NOS+half,x
    .endrepeat
@done:  rts
end_with

;; s>d ( n -- d )  Core
;; Widen a signed number to a double.
word "s>d", s_to_d, takes=1, gives=2
        lda TOS+1,x
        asl a
        push_cell
end_with carry_replaces_one

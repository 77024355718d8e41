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
        negate_top
end_word

;; abs ( n -- u )  Core
;; The absolute value.
word "abs", abs, takes=1, flags=PURE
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
        jsr load_factors
        drop_cell
        lda number+1
        bne @wide
        lda number
        cmp #32
        bcc multiply_by_few_bits
@wide:  jsr multiply
        fetch_ay number
        store_ay TOS,x
        rts

; ( n -- n*A ) The optimiser compiles this for a literal below 256.
multiply_by_a:
        sta number
        fetch_ay TOS,x
        store_ay factor
multiply_by_few_bits:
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

; Set `factor` and the low cell of `number` from the top two cells. The work
; depends on `number`, so that gets the smaller one.
load_factors:
        lda TOS,x
        cmp NOS,x
        lda TOS+1,x
        sbc NOS+1,x
        bcs @second_is_smaller
        fetch_ay TOS,x
        store_ay number
        fetch_ay NOS,x
        store_ay factor
        rts
@second_is_smaller:
        fetch_ay NOS,x
        store_ay number
        fetch_ay TOS,x
        store_ay factor
        rts

;; um* ( u1 u2 -- ud )  Core
;; Multiply unsigned, giving a double.
word "um*", um_star, takes=2, gives=2
        jsr load_factors
        lda #0
        sta number+2
        ldy number
        jsr multiply_by_byte
        sty NOS,x
        ldy number+1
        jsr multiply_by_byte
        sty NOS+1,x
        sta TOS+1,x
        lda number+2
        sta TOS,x
        rts
end_with

;; m* ( n1 n2 -- d )  Core
;; Multiply signed, giving a double.
word "m*", m_star, takes=2, gives=2
        jsr multiply_top_signed
end_with replace_number

; `number` becomes the product of the top two cells. Read as unsigned, a
; negative cell is 65536 too large, which adds the other to the high cell.
multiply_top_signed:
        jsr load_factors
        jsr multiply
    .repeat 2, cell
        bit TOS+1+2*cell,x
        bpl :+
        sec
        lda number+2
        sbc NOS-2*cell,x
        sta number+2
        lda number+3
        sbc NOS+1-2*cell,x
        sta number+3
:
    .endrepeat
        rts

;; / ( a b -- a/b )  Core
;; Divide the second cell by the top one, rounding towards zero.
word "/", slash, takes=2, gives=1
        jsr divide_top
keep_quotient:
        fetch_ay number
        store_ay TOS,x
end_word

;; mod ( a b -- remainder )  Core
;; The remainder of a division, with the sign of a.
word "mod", mod, takes=2, gives=1
        jsr divide_top
        fetch_ay number+2
        store_ay TOS,x
end_word

;; /mod ( a b -- remainder quotient )  Core
;; Divide, and give the remainder too.
word "/mod", slash_mod, takes=2, gives=2
        jsr divide_top
        push_cell
keep_remainder_and_quotient:
        fetch_ay number+2
        store_ay NOS,x
end_with keep_quotient

; ( a b -- a ) Two positive cells need no signs, and only half the steps.
divide_top:
        fetch_ay TOS,x
        store_ay factor
        drop_cell
        ora factor+1
        beq @in_full
        tya
        ora TOS+1,x
        bmi @in_full
        tya
        bne @wide
        sta number+3
        ldy TOS+1,x
        jsr divide_by_byte
        sty number+1
        ldy TOS,x
        jsr divide_by_byte
        sty number
        sta number+2
        rts
@wide:  lda TOS+1,x
        sta number+2
        lda #0
        sta number+1
        ldy TOS,x
        jsr divide_by_cell
        sty number
        sta number+3
        rts
@in_full:
        fetch_ay TOS,x
        jsr set_signed_number
        jmp divide_signed

pop_factor:
        fetch_ay TOS,x
        store_ay factor
        drop_cell
        rts

;; */ ( a b c -- a*b/c )  Core
;; Scale: multiply, then divide, with a double in between.
word "*/", star_slash, takes=3, gives=1
        jsr scale
        drop_cell
end_with keep_quotient

;; */mod ( a b c -- remainder quotient )  Core
;; Scale as */ does, and give the remainder too.
word "*/mod", star_slash_mod, takes=3, gives=2
        jsr scale
end_with keep_remainder_and_quotient

; ( a b c -- a b )
scale:
        jsr pop_ay
        pha
        phy
        jsr multiply_top_signed
        ply
        pla
        store_ay factor
        jmp divide_signed

;; um/mod ( ud u -- remainder quotient )  Core
;; Divide a double by a cell, unsigned.
word "um/mod", um_slash_mod, takes=3, gives=2
        fetch_ay TOS,x
        store_ay factor
        drop_cell
        ; The usual case, a wide divisor and a quotient that fits, stays on the stack.
        lda TOS,x
        sta number+2
        cmp factor
        tya
        beq @in_full
        lda TOS+1,x
        sbc factor+1
        bcs @in_full
        lda TOS+1,x
        ldy NOS+1,x
        jsr divide_by_cell
        sty TOS+1,x
        ldy NOS,x
        jsr divide_by_cell
        sty TOS,x
        sta NOS+1,x
        lda number+2
        sta NOS,x
        rts
@in_full:
        jsr peek_number
        jsr divide
end_with keep_remainder_and_quotient

;; sm/rem ( d n -- remainder quotient )  Core
;; Divide a double by a cell, rounding towards zero.
word "sm/rem", sm_slash_rem, takes=3, gives=2
        jsr pop_factor
        jsr peek_number
        jsr divide_signed
end_with keep_remainder_and_quotient

;; fm/mod ( d n -- remainder quotient )  Core
;; Divide a double by a cell, rounding down.
word "fm/mod", fm_slash_mod, takes=3, gives=2
        @divisor = count
        fetch_ay TOS,x
        store_ay @divisor
        jsr xt_sm_slash_rem
        test number+2
        beq @done
        lda number+3
        eor @divisor+1
        bpl @done
        decrement number
        add number+2, @divisor, number+2
@done:
end_with keep_remainder_and_quotient

;; s>d ( n -- d )  Core
;; Widen a signed number to a double.
word "s>d", s_to_d, takes=1, gives=2
        lda TOS+1,x
        asl a
        push_cell
end_with carry_replaces_one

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
word "min", min, takes=2, flags=PURE, optimiser=optimise_choice, with=TEST_LESS
        compare_signed TOS, NOS
keep_top_if_minus:
        bpl @drop
        fetch_ay TOS,x
        store_ay NOS,x
@drop:  drop_cell
end_word

;; max ( a b -- n )  Core
;; The greater of two signed numbers.
word "max", max, takes=2, flags=PURE, optimiser=optimise_choice, with=TEST_LESS | IS_REVERSED
        compare_signed NOS, TOS
end_with keep_top_if_minus

;; * ( a b -- a*b )  Core
;; Multiply.
word "*", star, takes=2, flags=PURE, optimiser=optimise_star
        fetch_ay TOS,x
        store_ay factor
        drop_cell
        fetch_ay TOS,x
        store_ay digits
        jsr multiply_cells
        sty TOS,x
        sta TOS+1,x
end_word

; `factor` becomes one less than a cell. `step` is 1 if carry is set, and else 0.
.macro set_factor_below cell, step
        lda cell,x
        sbc #step
        sta factor
        lda cell+1,x
        sbc #0
        sta factor+1
.endmacro

; As um*, with the magnitude of the second cell.
multiply_second_magnitude:
        lda NOS+1,x
        bpl multiply_top
        drop_cell
        jsr negate_cell                 ; this clears carry
        push_cell
        lda TOS,x
        beq multiply_by_top             ; a zero low byte spares a row
        bra multiply_top

;; um* ( u1 u2 -- ud )  Core
;; Multiply unsigned, giving a double.
word "um*", um_star, takes=2, gives=2
multiply_top:
        lda TOS+1,x
        ora NOS+1,x
        beq multiply_top_bytes

; The work depends on the bits of the smaller cell.
multiply_top_wide:
        lda TOS+1,x
        cmp NOS+1,x
        bne @compared
        lda TOS,x
        cmp NOS,x
@compared:
        bcc multiply_by_top
        set_factor_below TOS, 1
        lda NOS+1,x
        sta digits+1
        lda #0
        ldy NOS,x
        bra multiply_rows
multiply_by_top:                        ; carry must be clear
        set_factor_below NOS, 0
        lda TOS+1,x
        sta digits+1
        lda #0
        ldy TOS,x
multiply_rows:
        sta number+2
        jsr multiply_row
        sty NOS,x
        ldy digits+1
        jsr multiply_row
        sty NOS+1,x
        ldy number+2
        sty TOS,x
        sta TOS+1,x
        rts
multiply_top_bytes:
        ldy TOS,x
        sty factor
        ldy NOS,x
        sty digits
        stz TOS,x
        jsr multiply_bytes
        sty NOS,x
        sta NOS+1,x
        rts
end_with

;; m* ( n1 n2 -- d )  Core
;; Multiply signed, giving a double.
word "m*", m_star, takes=2, gives=2
    @excess = number
        lda TOS+1,x
        ora NOS+1,x
        beq multiply_top_bytes
        bpl multiply_top_wide
        lda TOS+1,x
        and NOS+1,x
        bpl @signs_differ
        ; Magnitudes are quicker, unless a zero low byte spares a row as it is.
        lda TOS,x
        beq @both_negative
        lda NOS,x
        beq @both_negative
        jsr negate_cell
        jsr negate_second
        jmp multiply_top
        ; Read as unsigned, a negative cell is 65536 too large, which adds the
        ; other cell to the product's high cell.
@both_negative:
        clc
        lda TOS+1,x
        adc NOS+1,x
        tay
        lda TOS,x
        ora NOS,x
        bra @multiply
@signs_differ:
        fetch_ay TOS,x
        bpl @multiply
        fetch_ay NOS,x
@multiply:
        store_ay @excess
        jsr multiply_top_wide
        sec
    .repeat 2, half
        lda TOS+half,x
        sbc @excess+half
        sta TOS+half,x
    .endrepeat
end_word

.macro make_positive
        lda TOS+1,x
        bpl :+
        jsr negate_cell
:
.endmacro

;; / ( a b -- a/b )  Core
;; Divide the second cell by the top one, rounding towards zero.
word "/", slash, takes=2, gives=1, optimiser=optimise_division, with=QUOTIENT
        jsr divide_top
keep_quotient:
        fetch_ay TOS,x
        store_ay NOS,x
        drop_cell
end_word

;; mod ( a b -- remainder )  Core
;; The remainder of a division, with the sign of a.
word "mod", mod, takes=2, gives=1, optimiser=optimise_division, with=REMAINDER
        jsr divide_top
        drop_cell
end_word

;; /mod ( a b -- remainder quotient )  Core
;; Divide, and give the remainder too.
word "/mod", slash_mod, takes=2, gives=2, optimiser=call_division, with=QUOTIENT | REMAINDER
divide_top:
        fetch_ay TOS,x
        store_ay factor
        fetch_ay NOS,x
        store_ay number
        jsr divide_cells
        sty NOS,x
        sta NOS+1,x
        fetch_ay number
        store_ay TOS,x
end_word

;; */ ( a b c -- a*b/c )  Core
;; Scale: multiply, then divide, with a double in between.
word "*/", star_slash, takes=3, gives=1
        jsr scale
end_with keep_quotient

;; */mod ( a b c -- remainder quotient )  Core
;; Scale as */ does, and give the remainder too.
word "*/mod", star_slash_mod, takes=3, gives=2
        jsr scale
sign_remainder:
        bpl remainder_signed
negate_second:
        drop_cell
        jsr negate_cell
        push_cell
remainder_signed:
end_word

; The same, but the remainder is left positive. Sets N if it should not be.
scale:
        lda NOS+1,x
        eor THIRD+1,x
        pha
        eor TOS+1,x
        pha
        lda TOS+1,x
        bmi @negative_divisor
        ora TOS,x
        bne @factors
        jmp division_by_zero
@negative_divisor:
        jsr negate_cell
@factors:
        drop_cell
        make_positive
        jsr multiply_second_magnitude

; The signs for the quotient, and under it for the remainder, are on the return stack.
divide_magnitudes:
        jsr divide_by_dropped
        pla
        bpl @remainder
        jsr negate_cell
@remainder:
        pla
        rts

;; um/mod ( ud u -- remainder quotient )  Core
;; Divide a double by a cell, unsigned.
word "um/mod", um_slash_mod, takes=3, gives=2
        drop_cell

; The same where the divisor has just been dropped.
divide_by_dropped:
        lda <(TOS-2),x
        ldy <(TOS-1),x
        store_ay factor
@by_size:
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
        fetch_ay TOS,x
        store_ay number
        jsr divide_unsigned_cells
        sty TOS,x
        sta TOS+1,x
        ldy factor+1
        bra @by_size
@narrow:
        ldy TOS+1,x
        bne @reduce
        lda TOS,x
        cmp factor
        bcs @reduce
        ldy NOS+1,x
        jsr divide_by_byte
        sty TOS+1,x
        stz NOS+1,x
        ldy NOS,x
        jsr divide_by_byte
        sty TOS,x
        sta NOS,x
        rts
@fits:  ldy NOS+1,x
        jsr divide_by_cell
        sty TOS+1,x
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
        jsr @divide
        jmp sign_remainder
@divide:
        lda NOS+1,x
        pha
        eor TOS+1,x
        pha
        make_positive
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

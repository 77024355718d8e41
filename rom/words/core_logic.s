; Bits, flags and comparisons. A true flag has all its bits set.

;; true ( -- -1 )  Core Ext
;; The true flag.
constant "true", true, $FFFF

;; false ( -- 0 )  Core Ext
;; The false flag.
constant "false", false, 0

.macro bitwise instruction
    .repeat 2, half
        lda NOS+half,x
        instruction TOS+half,x
        sta NOS+half,x
    .endrepeat
        drop_cell
.endmacro

;; and ( a b -- x )  Core
;; The bits that are set in both cells.
word "and", and, takes=2, flags=PURE, optimiser=optimise_binary, with=OP_AND
        bitwise and
end_word

;; or ( a b -- x )  Core
;; The bits that are set in either cell.
word "or", or, takes=2, flags=PURE, optimiser=optimise_binary, with=OP_ORA
        bitwise ora
end_word

;; xor ( a b -- x )  Core
;; The bits in which the cells differ.
word "xor", xor, takes=2, flags=PURE, optimiser=optimise_binary, with=OP_EOR
        bitwise eor
end_word

;; invert ( x -- ~x )  Core
;; Flip every bit.
word "invert", invert, takes=1, flags=PURE, optimiser=optimise_invert
    .repeat 2, half
        lda TOS+half,x
        eor #$FF
        sta TOS+half,x
    .endrepeat
end_word

;; lshift ( x u -- x' )  Core
;; Shift left by u bits.
word "lshift", lshift, takes=2, flags=PURE, optimiser=optimise_lshift
        jsr pop_shift_count
        beq @done
        lda TOS,x
@bit:   asl a
        rol TOS+1,x
        dey
        bne @bit
        sta TOS,x
@done:
end_word

;; rshift ( x u -- x' )  Core
;; Shift right by u bits, bringing in zeros.
word "rshift", rshift, takes=2, flags=PURE, optimiser=optimise_rshift
        jsr pop_shift_count
        beq @done
        lda TOS,x
@bit:   lsr TOS+1,x
        ror a
        dey
        bne @bit
        sta TOS,x
@done:
end_word

; ( u -- ) into Y, setting Z if it is zero. Any count from 16 up clears a cell.
pop_shift_count:
        ldy TOS,x
        lda TOS+1,x
        beq @done
        ldy #16
@done:  drop_cell
        tya
        rts

;; = ( a b -- flag )  Core
;; True if the cells are equal.
word "=", equal, takes=2, flags=PURE, optimiser=optimise_equal
        jsr xt_xor
end_with xt_zero_equal

;; <> ( a b -- flag )  Core Ext
;; True if the cells differ.
word "<>", unequal, takes=2, flags=PURE, optimiser=optimise_unequal
        jsr xt_xor
end_with xt_zero_unequal

;; < ( a b -- flag )  Core
;; True if a is less than b, signed.
word "<", less, takes=2, flags=PURE, optimiser=pair_cells, with=TEST_LESS
        compare_signed NOS, TOS
        asl a
end_with carry_replaces_two

;; > ( a b -- flag )  Core
;; True if a is greater than b, signed.
word ">", greater, takes=2, flags=PURE, optimiser=optimise_greater, with=TEST_LESS
        compare_signed TOS, NOS
        asl a
end_with carry_replaces_two

;; <= ( a b -- flag )  Gforth
;; True if a is less than or equal to b, signed.
word "<=", at_most, takes=2, flags=PURE, optimiser=optimise_greater, with=TEST_LESS | IS_REVERSED
        jsr xt_greater
end_with xt_invert

;; >= ( a b -- flag )  Gforth
;; True if a is greater than or equal to b, signed.
word ">=", at_least, takes=2, flags=PURE, optimiser=pair_cells, with=TEST_LESS | IS_REVERSED
        jsr xt_less
end_with xt_invert

; Sets carry if the cell at offset `left` is less than that at `right`.
.macro compare_unsigned left, right
        clc
        lda right,x
        sbc left,x
        lda right+1,x
        sbc left+1,x
.endmacro

;; u< ( u1 u2 -- flag )  Core
;; True if u1 is less than u2, unsigned.
word "u<", u_less, takes=2, flags=PURE, optimiser=pair_cells, with=TEST_BELOW
        compare_unsigned NOS, TOS
end_with carry_replaces_two

;; u> ( u1 u2 -- flag )  Core Ext
;; True if u1 is greater than u2, unsigned.
word "u>", u_greater, takes=2, flags=PURE, optimiser=optimise_greater, with=TEST_BELOW
        compare_unsigned TOS, NOS
end_with carry_replaces_two

;; 0= ( x -- flag )  Core
;; True if the cell is zero. It also reverses a flag.
word "0=", zero_equal, takes=1, flags=PURE, optimiser=optimise_zero_equal
        test TOS,x
        beq @zero
        lda #1
@zero:  dec a
        sta TOS,x
        sta TOS+1,x
end_word

;; 0<> ( x -- flag )  Core Ext
;; True if the cell is not zero.
word "0<>", zero_unequal, takes=1, flags=PURE, optimiser=optimise_zero_unequal
        test TOS,x
        beq @done
        lda #$FF
        sta TOS,x
        sta TOS+1,x
@done:
end_word

;; 0< ( n -- flag )  Core
;; True if the number is negative.
word "0<", zero_less, takes=1, flags=PURE, optimiser=optimise_zero_less
        asl TOS+1,x
end_with carry_replaces_one

;; 0> ( n -- flag )  Core Ext
;; True if the number is greater than zero.
word "0>", zero_greater, takes=1, flags=PURE, optimiser=optimise_zero_greater
        clc
        lda TOS+1,x
        bmi @done
        ora TOS,x
        cmp #1
@done:
end_with carry_replaces_one

;; within ( n low high -- flag )  Core Ext
;; True if n is from low up to, but not including, high.
word "within", within, takes=3, flags=PURE, optimiser=optimise_within
        sec
    .repeat 2, half
        lda TOS+half,x
        sbc NOS+half,x
        sta count+half
    .endrepeat
        drop_cell
        jsr xt_minus
        jsr push_count
end_with xt_u_less

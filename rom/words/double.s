; The Double-Number word set. A double is two cells, the high one on top.
; So its bytes, the lowest first, are at offsets 2, 3, 0 and 1: at ^ 2.

.macro combine_doubles instruction
    .repeat 4, at
        lda THIRD + (at ^ 2),x
        instruction TOS + (at ^ 2),x
        sta THIRD + (at ^ 2),x
    .endrepeat
        drop_cell
        drop_cell
.endmacro

;; d+ ( d1 d2 -- d1+d2 )  Double
;; Add doubles.
word "d+", d_plus, takes=4, gives=2
        clc
        combine_doubles adc
end_word

;; d- ( d1 d2 -- d1-d2 )  Double
;; Subtract doubles.
word "d-", d_minus, takes=4, gives=2
        sec
        combine_doubles sbc
end_word

;; m+ ( d n -- d+n )  Double
;; Add a signed cell to a double.
word "m+", m_plus, takes=3, gives=2
        jsr xt_s_to_d
end_with xt_d_plus

;; dnegate ( d -- -d )  Double
;; Change the sign of a double.
word "dnegate", dnegate, takes=2, gives=2
negate_double:
        sec
    .repeat 4, at
        lda #0
        sbc TOS + (at ^ 2),x
        sta TOS + (at ^ 2),x
    .endrepeat
end_word

;; dabs ( d -- ud )  Double
;; The absolute value of a double.
word "dabs", dabs, takes=2, gives=2
abs_double:
        lda TOS+1,x
        bpl @done
        jsr negate_double
@done:
end_word

;; d2* ( d -- 2d )  Double
;; Shift a double left by one bit.
word "d2*", d_two_star, takes=2, gives=2
        asl NOS,x
        rol NOS+1,x
        rol TOS,x
        rol TOS+1,x
end_word

;; d2/ ( d -- d/2 )  Double
;; Shift a double right by one bit, keeping the sign.
word "d2/", d_two_slash, takes=2, gives=2
        lda TOS+1,x
        asl a
        ror TOS+1,x
        ror TOS,x
        ror NOS+1,x
        ror NOS,x
end_word

;; d>s ( d -- n )  Double
;; Narrow a double to a cell.
word "d>s", d_to_s, takes=2, flags=PURE
        drop_cell
end_word

;; d0= ( d -- flag )  Double
;; True if the double is zero.
word "d0=", d_zero_equal, takes=2, flags=PURE
        jsr xt_or
end_with xt_zero_equal

;; d0< ( d -- flag )  Double
;; True if the double is negative.
word "d0<", d_zero_less, takes=2, flags=PURE
        asl TOS+1,x
end_with carry_replaces_two

;; d= ( d1 d2 -- flag )  Double
;; True if the doubles are equal.
word "d=", d_equal, takes=4, flags=PURE
        jsr xt_d_minus
end_with xt_d_zero_equal

;; d< ( d1 d2 -- flag )  Double
;; True if d1 is less than d2, signed.
word "d<", d_less, takes=4, flags=PURE
        jsr compare_doubles_signed
        asl a
carry_replaces_four:
        drop_cell
        drop_cell
end_with carry_replaces_two

;; du< ( ud1 ud2 -- flag )  Double Ext
;; True if ud1 is less than ud2, unsigned.
word "du<", du_less, takes=4, flags=PURE
        jsr compare_doubles
        rol a
        eor #1
        lsr a
end_with carry_replaces_four

; Subtracts the top double from the one below, for the flags alone.
compare_doubles:
        sec
    .repeat 4, at
        lda THIRD + (at ^ 2),x
        sbc TOS + (at ^ 2),x
    .endrepeat
        rts

; Sets N if the lower double is less than the top one.
compare_doubles_signed:
        jsr compare_doubles
        bvc @done
        eor #$80
@done:  rts

;; dmax ( d1 d2 -- d )  Double
;; The greater of two doubles.
word "dmax", dmax, takes=4
        jsr compare_doubles_signed
keep_top_double_if_minus:
        bpl @drop
        jsr xt_two_swap
@drop:
end_with xt_two_drop

;; dmin ( d1 d2 -- d )  Double
;; The lesser of two doubles.
word "dmin", dmin, takes=4
        jsr compare_doubles_signed
        eor #$80
end_with keep_top_double_if_minus

;; m*/ ( d n1 n2 -- d*n1/n2 )  Double
;; Scale a double, with three cells in between.
word "m*/", m_star_slash, takes=4
        lda TOS+1,x
        eor NOS+1,x
        eor THIRD+1,x
        pha                     ; the sign of the result
        jsr xt_abs
        jsr xt_to_r
        jsr xt_abs
        jsr xt_to_r
        jsr xt_dabs
        jsr xt_swap
        jsr xt_r_fetch
        jsr xt_um_star          ; ( high low*n1 )
        jsr xt_rot
        jsr xt_r_from
        jsr xt_um_star
        jsr xt_rot
        jsr push_false
        jsr xt_d_plus           ; ( t0 t1 t2 )
        jsr xt_r_fetch
        jsr xt_um_slash_mod     ; ( t0 remainder high )
        jsr xt_minus_rot
        jsr xt_r_from
        jsr xt_um_slash_mod
        jsr xt_nip
        jsr xt_swap
        pla
        bpl @done
        jsr xt_dnegate
@done:
end_word

;; 2rot ( d1 d2 d3 -- d2 d3 d1 )  Double Ext
;; Bring the third pair of cells to the top.
word "2rot", two_rot
        jsr xt_two_to_r
        jsr xt_two_swap
        jsr xt_two_r_from
end_with xt_two_swap

;; d. ( d -- )  Double
;; Print a signed double and a space.
word "d.", d_dot, takes=2
        jsr pop_number
end_with print_number

;; ud. ( ud -- )  Tali
;; Print an unsigned double and a space.
word "ud.", ud_dot, takes=2
        jsr pop_number
end_with print_unsigned_number

;; d.r ( d width -- )  Double
;; Print a signed double at the right of a field.
word "d.r", d_dot_r
        jsr xt_minus_rot
        jsr pop_number
        jsr format_signed
print_held_in_field:
        jsr pop_ay
end_with print_held_right

;; ud.r ( ud width -- )  Tali
;; Print an unsigned double at the right of a field.
word "ud.r", ud_dot_r
        jsr xt_minus_rot
        jsr pop_number
        jsr format_unsigned
end_with print_held_in_field

;; 2literal ( d -- )  Double
;; Compile two cells, to be pushed when the word runs.
word "2literal", two_literal, flags=IM | CO
        jsr xt_swap
        jsr xt_literal
end_with xt_literal

;; 2variable ( "newname" -- )  Double
;; Make a word that gives the address of two new cells, which start at zero.
word "2variable", two_variable
        jsr push_false
        jsr push_false
        load_ay do_variable
define_with_two_cells:
        jsr begin_data_word
        jsr xt_comma
end_with finish_with_cell

;; 2constant ( d "newname" -- )  Double
;; Make a word that gives two cells.
word "2constant", two_constant, takes=2
        load_ay do_two_constant
end_with define_with_two_cells

;; 2value ( d "newname" -- )  Double Ext
;; Make a word that gives two cells, until TO changes them.
word "2value", two_value, takes=2
        load_ay do_two_value
end_with define_with_two_cells

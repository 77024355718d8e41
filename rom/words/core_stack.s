; Rearranging the data stack.

;; drop ( x -- )  Core
;; Discard the top cell.
word "drop", drop, takes=1, gives=0, optimiser=optimise_drop
        drop_cell
end_word

;; dup ( x -- x x )  Core
;; Copy the top cell.
word "dup", dup, takes=1, gives=2, optimiser=optimise_copy, with=0
        push_cell
        lda NOS,x
        sta TOS,x
        lda NOS+1,x
        sta TOS+1,x
end_word

;; swap ( a b -- b a )  Core
;; Exchange the top two cells.
word "swap", swap, takes=2, gives=2, optimiser=optimise_swap
    .repeat 2, half
        lda TOS+half,x
        ldy NOS+half,x
        sta NOS+half,x
        sty TOS+half,x
    .endrepeat
end_word

;; over ( a b -- a b a )  Core
;; Copy the second cell to the top.
word "over", over, takes=2, gives=3, optimiser=optimise_over
        push_cell
        lda THIRD,x
        sta TOS,x
        lda THIRD+1,x
        sta TOS+1,x
end_word

;; rot ( a b c -- b c a )  Core
;; Bring the third cell to the top.
word "rot", rot, takes=3, gives=3, optimiser=optimise_rot
    .repeat 2, half
        ldy THIRD+half,x
        lda NOS+half,x
        sta THIRD+half,x
        lda TOS+half,x
        sta NOS+half,x
        sty TOS+half,x
    .endrepeat
end_word

;; -rot ( a b c -- c a b )  Gforth
;; Bury the top cell under the next two.
word "-rot", minus_rot, takes=3, gives=3, optimiser=optimise_minus_rot
    .repeat 2, half
        ldy TOS+half,x
        lda NOS+half,x
        sta TOS+half,x
        lda THIRD+half,x
        sta NOS+half,x
        sty THIRD+half,x
    .endrepeat
end_word

;; nip ( a b -- b )  Core Ext
;; Discard the second cell.
word "nip", nip, takes=2, gives=1, optimiser=optimise_nip
        lda TOS,x
        sta NOS,x
        lda TOS+1,x
        sta NOS+1,x
        drop_cell
end_word

;; tuck ( a b -- b a b )  Core Ext
;; Put a copy of the top cell under the second.
word "tuck", tuck, takes=2, gives=3, optimiser=optimise_tuck
        push_cell
    .repeat 2, half
        lda NOS+half,x
        ldy THIRD+half,x
        sta TOS+half,x
        sty NOS+half,x
        sta THIRD+half,x
    .endrepeat
end_word

;; ?dup ( x -- 0 | x x )  Core
;; Copy the top cell unless it is zero.
word "?dup", question_dup, takes=1, gives=1
        fetch_ay TOS,x
        bne @copy
        cmp #0
        beq @done
@copy: push_cell
        store_ay TOS,x
@done:
end_word

;; pick ( xu ... x0 u -- xu ... x0 xu )  Core Ext
;; Copy the cell that is u deep: 0 pick is dup.
word "pick", pick, takes=1, gives=1, optimiser=optimise_pick
        jsr find_deep_cell
        lda 0,y
        sta TOS,x
        lda 1,y
        sta TOS+1,x
end_word

;; roll ( xu ... x0 u -- ... x0 xu )  Core Ext
;; Move the cell that is u deep to the top: 2 roll is rot.
word "roll", roll
        jsr xt_pick             ; leaves Y at the gap
        stx spare
@byte:  lda a:$FFFF,y
        sta 1,y
        dey
        cpy spare
        bne @byte
        drop_cell
end_word

; Y is the address of the cell that the top one counts down to.
find_deep_cell:
        lda TOS+1,x
        bne @underflow
        lda TOS,x
        cmp #stack_empty / 2
        bcs @underflow
        stx spare
        inc a
        asl a
        adc spare
        tay
        cpy #stack_empty - 1
        bcs @underflow
        rts
@underflow:
        jmp stack_underflow

;; depth ( -- u )  Core
;; The number of cells on the stack.
word "depth", depth, gives=1
        jsr count_cells
end_with push_a

count_cells:
        stx spare
        sec
        lda #stack_empty
        sbc spare
        lsr a
        rts

;; 2drop ( a b -- )  Core
;; Discard the top two cells.
word "2drop", two_drop, takes=2, gives=0, optimiser=optimise_two_drop
        drop_cell
        drop_cell
end_word

;; 2dup ( a b -- a b a b )  Core
;; Copy the top two cells.
word "2dup", two_dup, takes=2, gives=4, optimiser=optimise_copy_pair, with=1
        push_cell
        push_cell
    .repeat 4, at
        lda THIRD+at,x
        sta TOS+at,x
    .endrepeat
end_word

;; 2swap ( a b c d -- c d a b )  Core
;; Exchange the top two pairs of cells.
word "2swap", two_swap, takes=4, gives=4
    .repeat 4, at
        lda TOS+at,x
        ldy THIRD+at,x
        sta THIRD+at,x
        sty TOS+at,x
    .endrepeat
end_word

;; 2over ( a b c d -- a b c d a b )  Core
;; Copy the second pair of cells to the top.
word "2over", two_over, takes=4, gives=6, optimiser=optimise_two_over
        push_cell
        push_cell
    .repeat 4, at
        lda 8+at,x
        sta TOS+at,x
    .endrepeat
end_word

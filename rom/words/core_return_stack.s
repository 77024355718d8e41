; Words that reach the return stack. When one is called, its own return
; address is in the way, so it sets that aside first and puts it back last.
; The compiler knows these words by their place between the two labels.

return_stack_words:

;; >r ( x -- ) ( R: -- x )  Core
;; Move the top cell to the return stack.
word ">r", to_r, takes=1, gives=0, flags=CO | RETURN_STACK, optimiser=optimise_to_r
        lda TOS+1,x
        pha
        lda TOS,x
        pha
        drop_cell
end_word

;; r> ( -- x ) ( R: x -- )  Core
;; Move a cell back from the return stack.
word "r>", r_from, gives=1, flags=CO | RETURN_STACK, optimiser=optimise_r_from
        push_cell
        pla
        sta TOS,x
        pla
        sta TOS+1,x
end_word

.macro copy_from_return_stack
        push_cell
        pla
        ply
        phy
        pha
        store_ay TOS,x
.endmacro

;; r@ ( -- x ) ( R: x -- x )  Core
;; Copy the top of the return stack.
word "r@", r_fetch, gives=1, flags=CO | RETURN_STACK, optimiser=optimise_r_fetch
        copy_from_return_stack
end_word

;; j ( -- n )  Core
;; The index of the next outer loop.
word "j", j, gives=1, flags=CO | RETURN_STACK, optimiser=optimise_r_fetch
        copy_from_return_stack
end_word

;; unloop ( -- ) ( R: loop -- )  Core
;; Discard the innermost loop, as is needed before exit.
word "unloop", unloop, gives=0, flags=CO | RETURN_STACK, optimiser=optimise_unloop
        restore loop_index
        restore loop_limit
end_word

;; 2>r ( a b -- ) ( R: -- a b )  Core Ext
;; Move two cells to the return stack, in the same order.
word "2>r", two_to_r, takes=2, gives=0, flags=CO | RETURN_STACK
    .repeat 4, at
        lda NOS+1-at,x
        pha
    .endrepeat
        drop_cell
        drop_cell
end_word

;; 2r> ( -- a b ) ( R: a b -- )  Core Ext
;; Move two cells back from the return stack.
word "2r>", two_r_from, gives=2, flags=CO | RETURN_STACK
        push_cell
        push_cell
    .repeat 4, at
        pla
        sta TOS+at,x
    .endrepeat
end_word

;; 2r@ ( -- a b ) ( R: a b -- a b )  Core Ext
;; Copy the top two cells of the return stack.
word "2r@", two_r_fetch, gives=2, flags=CO | RETURN_STACK
        txa
        tsx
        phx
        ply
        tax
        push_cell
        push_cell
    .repeat 4, at
        lda return_stack+1+at,y
        sta TOS+at,x
    .endrepeat
end_word

;; n>r ( x1 ... xn n -- ) ( R: -- x1 ... xn n )  Tools Ext
;; Move n cells and their count to the return stack.
word "n>r", n_to_r, takes=1, flags=CO | NN | RETURN_STACK
        lda TOS+1,x
        bne @underflow
        ldy TOS,x
        sty spare
        drop_cell
        iny
@cell:  dey
        beq @count
        jsr underflow_1
        lda TOS+1,x
        pha
        lda TOS,x
        pha
        drop_cell
        bra @cell
@underflow:
        jmp stack_underflow
@count: phy
        lda spare
        pha
end_word

;; nr> ( -- x1 ... xn n ) ( R: x1 ... xn n -- )  Tools Ext
;; Take back what n>r moved.
word "nr>", n_r_from, flags=CO | NN | RETURN_STACK
        ply
        pla
        sty count
        tya
        beq @count
@cell:  push_cell
        pla
        sta TOS,x
        pla
        sta TOS+1,x
        dey
        bne @cell
@count: lda count
        jsr push_a
end_word

;; input>r ( -- ) ( R: -- input )  Tali
;; Save the input source on the return stack.
word "input>r", input_to_r, flags=NN | RETURN_STACK
        ldy #INPUT_STATE_SIZE
@byte:  lda input_state-1,y
        pha
        dey
        bne @byte
end_word

;; r>input ( -- ) ( R: input -- )  Tali
;; Go back to the input source that input>r saved.
word "r>input", r_to_input, flags=NN | RETURN_STACK
        ldy #0
@byte:  pla
        sta input_state,y
        iny
        cpy #INPUT_STATE_SIZE
        bne @byte
        save resume
        jmp reread_source
return_stack_words_end = * - 1
end_with

;; i ( -- n )  Core
;; The index of the innermost loop.
word "i", i, gives=1, flags=CO, optimiser=optimise_i
        push_cell
        fetch_ay loop_index
        store_ay TOS,x
end_word

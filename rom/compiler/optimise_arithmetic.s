; Optimisers for addition, subtraction and logic.

operation = digits+1

; 1+ and its like: add the signed byte A.
optimise_step:
        ldy #0
        cmp #$80
        bcc @hold
        dey
@hold:  jsr hold_constant
        lda #OP_ADC
        bra optimise_binary

optimise_invert:
        jsr is_condition
        bne @bits
        jmp reverse_condition
@bits:  load_ay $FFFF
        jsr hold_constant
        lda #OP_EOR

; Operation A, on the top two cells.
optimise_binary:
        sta operation
        jsr take_two
        jsr place_result
        jsr combine
        jmp drop_consumed

; Compile RESULT = LEFT `operation` RIGHT.
combine:
        lda #RESULT
        sta copy_target
        lda operation
        cmp #OP_ADC
        bcc @logic
        lda pending_kind+RIGHT
        bne @carry_chain
        ldy #LEFT
        jsr is_copy_target
        bne @carry_chain
        lda pending_kind+LEFT
        cmp #KIND_POINTER
        bcs @carry_chain
        jsr negate_subtrahend
        lda pending_high+RIGHT
        beq add_small
        inc a
        beq subtract_small
@carry_chain:
        lda #OP_CLC
        ldy operation
        cpy #OP_ADC
        beq @carry_chosen
        lda #OP_SEC
@carry_chosen:
        jsr compile_byte
        stz half
        jsr combine_half
        inc half
        bra combine_half

@logic: stz half
        jsr @logic_half
        inc half
@logic_half:
        ; Against a byte of all zeros or all ones, it is mostly just a copy.
        ldy #RIGHT
        lda pending_kind+RIGHT
        bne combine_half
        jsr constant_half
        beq @zeros
        inc a
        bne combine_half
        lda operation
        cmp #OP_AND
        beq @copy_left
        bcc @copy               ; ORA
        bra combine_half
@zeros: lda operation
        cmp #OP_AND
        beq @copy
@copy_left:
        ldy #LEFT
@copy:  jmp copy_half

combine_half:
        ldy #LEFT
        lda #OP_LDA
        jsr access_half
        iny
        lda operation
        jsr access_half
        lda #OP_STA
        jmp access_target

; In place, a constant near zero seldom changes the high byte.
add_small:
        lda pending_low+RIGHT
        dec a
        bne @by_adding
        lda #OP_INC
        jsr access_low
        lda #OP_BNE
        bra @carry_over
@by_adding:
        jsr add_low_bytes
        lda #OP_BCC
@carry_over:
        jsr begin_skip
        lda #OP_INC
        bra end_with_high_byte

subtract_small:
        lda pending_low+RIGHT
        inc a
        bne @by_adding
        lda #OP_LDA
        jsr access_low
        lda #OP_BNE
        jsr @borrow
        lda #OP_DEC
        jmp access_low
@by_adding:
        jsr add_low_bytes
        lda #OP_BCS
@borrow:
        jsr begin_skip
        lda #OP_DEC
end_with_high_byte:
        ldy #LEFT
        jsr access_high
        jmp end_skip

add_low_bytes:
        lda #OP_CLC
        jsr compile_byte
        stz half
        bra combine_half

; Subtracting a constant is adding its negative.
negate_subtrahend:
        lda operation
        cmp #OP_SBC
        bne @done
        lda #0
        sbc pending_low+RIGHT
        sta pending_low+RIGHT
        lda #0
        sbc pending_high+RIGHT
        sta pending_high+RIGHT
        lda #OP_ADC
        sta operation
@done:  rts

; Compiling the operation that a pending cell still owes.
;
; An operation is an opcode that combines the cell's two operands, or DOUBLE:
; twice the first, plus the second, which is a constant.

DOUBLE          := OP_ASL
OPERATION_OR    := OP_ORA
OPERATION_AND   := OP_AND
OPERATION_XOR   := OP_EOR
OPERATION_PLUS  := OP_ADC
OPERATION_MINUS := OP_SBC

; Compile the only pending cell into TARGET, and forget it.
evaluate_taken:
        stz pending_size
        ldy #0
        bra evaluate

; Compile cell Y into the zero page cell A.
evaluate_to_zero_page:
        phy
        ldy #TARGET
        jsr make_zero_page
        ply

; Compile cell Y into TARGET. All of these keep Y, and may change the cell.
evaluate:
        lda pending_operation,y
        bne @operation
        jmp copy_operand
@operation:
        cmp #DOUBLE
        bne @pair
        jmp evaluate_double
@pair:  cmp #OP_ADC
        bcc evaluate_logic
        bne evaluate_with_carry
evaluate_sum:
        lda pending_kind+1,y
        bne evaluate_with_carry
        jsr is_target
        bne evaluate_with_carry
        lda pending_kind,y
        cmp #KIND_POINTER
        lda pending_high+1,y
        beq add_small
        inc a
        beq subtract_small
evaluate_with_carry:
        jsr combine_low_bytes
        inc half
        bra combine_half

evaluate_logic:
        stz half
        jsr @half
        inc half
@half:  jsr changes_nothing
        beq @copy
        ; AND with zero, and OR with all ones, give that very byte.
        inc a
        bne combine_half
        lda pending_operation,y
        cmp #OP_EOR
        beq combine_half
        iny
        jsr copy_half
        dey
        rts
@copy:  jmp copy_half

combine_low_bytes:
        stz half
        lda pending_operation,y
        cmp #OP_SBC
        lda #OP_CLC
        bcc @carry
        lda #OP_SEC
@carry: jsr compile_byte
combine_half:
        jsr load_half
        jsr apply_half
        jmp store_half

; In place, a constant near zero seldom changes the high byte. Carry is set if
; the place is behind a pointer, where INC and DEC do not reach.
add_small:
        lda #OP_BCC
        bcs add_through_pointer
        lda pending_low+1,y
        dec a
        bne @by_adding
        lda #OP_INC
        jsr access_low
        lda #OP_BNE
        bra @carry_over
@by_adding:
        jsr combine_low_bytes
        lda #OP_BCC
@carry_over:
        jsr begin_skip
        lda #OP_INC
        bra end_with_high_byte

subtract_small:
        lda #OP_BCS
        bcs add_through_pointer
        lda pending_low+1,y
        inc a
        bne @by_adding
        lda #OP_LDA
        jsr access_low
        lda #OP_BNE
        jsr @borrow
        lda #OP_DEC
        jmp access_low
@by_adding:
        jsr combine_low_bytes
        lda #OP_BCS
@borrow:
        jsr begin_skip
        lda #OP_DEC
end_with_high_byte:
        jsr access_high
        jmp end_skip

add_through_pointer:
        pha
        jsr combine_low_bytes
        pla
        jsr begin_skip
        inc half
        jsr combine_half
        jmp end_skip

; TARGET is read back, so it must be a slot or on the zero page.
evaluate_double:
        stz half
        lda #OP_ASL
        jsr @shift_half
        inc half
        lda #OP_ROL
        jsr @shift_half
        lda pending_low+1,y
        ora pending_high+1,y
        beq @done
        phx
        phy
        plx
        phy
        ldy #TARGET
        jsr assign_operand
        ply
        plx
        lda #OP_ADC
        sta pending_operation,y
        jmp evaluate_sum
@done:  rts
@shift_half:
        pha
        jsr is_target
        bne @through_a
        pla
        jmp access_half
@through_a:
        jsr load_half
        pla
        ora #MODE_ACCUMULATOR
        jsr compile_byte
        jmp store_half

; Compile the operation of cell Y on A and `half` of the second operand.
apply_half:
        lda pending_operation,y
        iny
        jsr access_half
        dey
        rts

; For AND, OR and XOR: sets Z if `half` of the second operand is a constant that
; leaves a byte as it is. A is $FF if it is the opposite constant.
changes_nothing:
        lda pending_kind+1,y
        bne @done
        iny
        jsr constant_half
        dey
        pha
        lda pending_operation,y
        eor #OP_AND
        cmp #1
        pla
        bcs @tested
        eor #$FF
@tested:
        ora #0
@done:  rts

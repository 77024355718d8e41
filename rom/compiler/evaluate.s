; Compiling the operation that a pending cell still owes.
;
; An operation is an opcode that combines the cell's two operands, or DOUBLE:
; twice the first, plus the second, which is a constant. DOUBLE added to OR or
; XOR puts that in the place of the addition. With IS_TEST added, the cell is
; a flag: optimise_compare.s compiles those.

DOUBLE          := OP_ASL
OPERATION_OR    := OP_ORA
OPERATION_AND   := OP_AND
OPERATION_XOR   := OP_EOR
OPERATION_PLUS  := OP_ADC
OPERATION_MINUS := OP_SBC

IS_TEST         := $10          ; true if the result is not zero, or as these two say
TEST_BELOW      := IS_TEST | OP_CMP ; unsigned
TEST_LESS       := IS_TEST | OP_SBC
IS_REVERSED     := $08          ; the opposite flag

known_before = number+2          ; just_compiled, before a load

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
        bit #IS_TEST
        beq @number
        jsr compile_flag
        jsr store_half
        inc half
        jmp store_half
@number:
        bit #DOUBLE
        beq @pair
        jmp evaluate_double
@pair:  cmp #OP_ADC
        bcc evaluate_logic
evaluate_sum:
        jsr is_target
        bne @with_carry
        lda pending_kind+1,y
        bmi @small
        bne @with_carry
@small: lda pending_kind,y
        cmp #KIND_POINTER
        lda pending_operation,y
        bmi @minus
        lda pending_high+1,y
        beq add_small
        inc a
        beq subtract_small
        bra @with_carry
@minus: lda pending_high+1,y
        beq subtract_small
@with_carry:
        jsr combine_low_bytes
        inc half
        bra combine_half

evaluate_logic:
        stz half
        jsr evaluate_logic_half
        inc half
evaluate_logic_half:
        jsr changes_nothing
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
combine_half:
        jsr operate_half
        jmp store_half

; In place, a number near zero seldom changes the high byte. Carry is set if
; the place is behind a pointer, where INC and DEC do not reach.
add_small:
        lda #OP_BCC
        bcs add_through_pointer
        lda pending_low+1,y
        dec a
        ora pending_kind+1,y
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
        ora pending_kind+1,y
        bne @by_adding
        jsr load_low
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
        eor #DOUBLE
        sta pending_operation,y
        stz half
        lda #OP_ASL
        jsr @shift_half
        inc half
        lda #OP_ROL
        jsr @shift_half
        lda pending_operation,y
        bne @done
        lda pending_low+1,y
        ora pending_high+1,y
        beq @done
        phx
        phy
        phy
        plx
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
        ora pending_operation,y
        bne @through_a
        pla
        jmp access_half
@through_a:
        jsr load_half
        pla
        ora #MODE_ACCUMULATOR
        jsr compile_byte
        lda pending_operation,y
        beq @store
        iny
        jsr access_half
        dey
@store: jmp store_half

; Compile the operation of cell Y, or operation A, on `half` of its operands,
; to leave the result in A.
operate_half:
        lda pending_operation,y
apply_to_half:
        phy
        pha
        phy
        ldy just_compiled
        sty known_before
        ply
        cmp #OP_CMP
        bcs @in_order
        iny
        jsr is_in_a
        beq @loaded
        dey
@in_order:
        jsr load_half
@loaded:
        tya
        eor #1
        tay
        lda half
        bne @apply
        pla
        pha
        asl a
        eor #<(OP_ADC << 1)
        bne @apply
        lda #OP_SEC
        bcs @carry
        lda known_before
        dec a
        .assert CARRY_CLEAR = 1, error, "DEC tests for it"
        beq @apply
        lda #OP_CLC
@carry: jsr compile_byte
@apply: pla
        jsr access_half
        ply
        rts

; For a cell that owes no arithmetic: sets Z if its high byte is sure to be zero.
gives_byte:
        jsr high_is_zero
        beq @first_is
        lda pending_operation,y
        cmp #OP_AND
        beq @second
        rts
@first_is:
        lda pending_operation,y
        cmp #OP_AND
        beq @done
@second:
        iny
        jsr high_is_zero
        php
        dey
        plp
@done:  rts

; For AND, OR and XOR: sets Z if `half` of the second operand is a constant that
; leaves a byte as it is. A is $FF if it is the opposite constant.
changes_nothing:
        iny
        jsr constant_half
        dey
        bcs @unknown
        pha
        lda pending_operation,y
        eor #OP_AND
        cmp #1
        pla
        bcs @tested
        eor #$FF
@tested:
        ora #0
        rts
@unknown:
        lda #1
        rts

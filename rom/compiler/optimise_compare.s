; Optimisers for comparisons. Each leaves a condition, so that a branch can
; use the processor's flags. X moves first, since that would spoil them.

; A is the branch that is taken when the cells are as asked.
optimise_equal:
        pha
        jsr take_two
        jsr drop_consumed
        lda pending_kind+RIGHT
        ora pending_low+RIGHT
        ora pending_high+RIGHT
        beq @with_zero
        jsr compare_low_bytes
        lda #OP_BNE
        jsr begin_skip
        lda #OP_CMP
        jsr compare_high_bytes
        jsr end_skip
        bra hold_pulled_condition
@with_zero:
        jsr or_bytes
        bra hold_pulled_condition

optimise_zero_greater:
        load_ay 0
        jsr hold_constant
        lda #OP_BMI

; A is OP_BMI for a signed comparison, and OP_BCC for an unsigned one.
optimise_greater:
        pha
        jsr take_two
        ldy #LEFT
        jsr exchange_operands
        bra compare_less

optimise_less:
        pha
        jsr take_two
compare_less:
        jsr drop_consumed
        jsr compare_low_bytes
        lda #OP_SBC
        jsr compare_high_bytes
        pla
        pha
        cmp #OP_BMI
        bne hold_pulled_condition
        template
        bvc :+
        eor #$80
:       end_template
hold_pulled_condition:
        pla
        jmp hold_condition

optimise_zero_less:
        jsr take_one
        jsr drop_consumed
        ldy #LEFT
        lda #OP_LDA
        jsr access_high
        lda #OP_BMI
        jmp hold_condition

optimise_at_most:
        jsr optimise_greater
        bra reverse_condition

optimise_at_least:
        jsr optimise_less
        bra reverse_condition

optimise_zero_equal:
        jsr optimise_zero_unequal
reverse_condition:
        lda pending_low
        eor #OPPOSITE_BRANCH
        sta pending_low
        rts

; Turn the top cell into a condition, if it is not one.
optimise_zero_unequal:
        jsr is_condition
        beq @done
        jsr take_one
        jsr drop_consumed
        jsr or_bytes
        lda #OP_BNE
        jmp hold_condition
@done:  rts

or_bytes:
        ldy #LEFT
        lda #OP_LDA
        jsr access_low
        lda #OP_ORA
        jmp access_high

compare_low_bytes:
        ldy #LEFT
        lda #OP_LDA
        jsr access_low
        iny
        lda #OP_CMP
        jmp access_low

; A is the operation.
compare_high_bytes:
        pha
        ldy #LEFT
        lda #OP_LDA
        jsr access_high
        iny
        pla
        jmp access_high

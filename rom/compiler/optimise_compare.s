; Optimisers for comparisons. Each leaves a condition, so that a branch can
; use the processor's flags. X moves first, since that would spoil them.

optimise_zero_greater:
        load_ay 0
        jsr hold_constant
        lda #OP_BMI

; A is OP_BMI for a signed comparison, and OP_BCC for an unsigned one.
optimise_greater:
        pha
        jsr take_two
        jsr exchange_cells
        bra compare_less

optimise_less:
        pha
        jsr take_two
compare_less:
        jsr simplify
        ldy #0
        jsr simplify
        jsr begin_test
        lda #OP_CMP
        jsr compare_half
        inc half
        lda #OP_SBC
        jsr compare_half
        pla
        cmp #OP_BMI
        bne hold_less
        template
        bvc :+
        eor #$80
:       end_template
        lda #OP_BMI
hold_less:
        jmp hold_condition

; A is the operation.
compare_half:
        pha
        ldy #0
        jsr load_half
        pla
        ldy #2
        jmp access_half

optimise_zero_less:
        jsr take_one
        jsr simplify
        jsr begin_test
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

optimise_equal:
        lda #OP_EOR
        jsr optimise_binary
optimise_zero_equal:
        jsr optimise_zero_unequal
reverse_condition:
        lda pending_low
        eor #OPPOSITE_BRANCH
        sta pending_low
        rts

optimise_unequal:
        lda #OP_EOR
        jsr optimise_binary

; Turn the top cell into a condition, if it is not one.
optimise_zero_unequal:
        jsr is_condition
        beq @done
        jsr take_one
        lda pending_operation
        cmp #OP_SBC
        bne @operation
        lda #OP_EOR                     ; which is zero just as often
        sta pending_operation
@operation:
        cmp #OP_ADC
        bne @not_a_sum
        jsr simplify
@not_a_sum:
        jsr simplify_double
        jsr begin_test
        jsr @test
        lda #OP_BNE
        jmp hold_condition

@test:  lda pending_operation
        bne @logic
        jsr load_half
        lda #OP_ORA
        jmp access_high
@logic: cmp #OP_AND
        bne @both
        lda pending_kind+1
        bne @both
        lda pending_high+1
        beq @half
        lda pending_low+1
        beq @high_half
@both:  jsr @half
        lda #OP_BNE
        jsr begin_skip
        jsr @high_half
        jmp end_skip
@high_half:
        inc half
@half:  jsr load_half
        jsr changes_nothing
        beq @done
        jmp apply_half
@done:  rts

; The cells that were taken are used up. Leaves Y at the deepest one's low half.
begin_test:
        jsr move_x
        stz pending_size
        stz half
        ldy #0
        rts

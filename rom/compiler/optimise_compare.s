; Optimisers for comparisons. A comparison is an operation that a pending cell
; owes, so IF can compile it and branch on the processor's flags. Only a flag
; that is used in another way is written to the stack.

optimise_zero_less:
        jsr hold_zero
        lda #TEST_LESS
        bra compare_cells

optimise_zero_greater:
        jsr hold_zero
        lda #TEST_LESS

; A is the test that holds with the cells the other way round. A constant is
; quicker as the second operand, so `x k >` is taken as `x k 1+ >=`.
optimise_greater:
        pha
        bit #TEST_LESS ^ TEST_BELOW
        beq @swap
        jsr is_constant
        bne @swap
        clc
        lda pending_low,y
        adc #1
        sta spare
        lda pending_high,y
        adc #0
        bvs @swap
        sta pending_high,y
        lda spare
        sta pending_low,y
        pla
        eor #IS_REVERSED
        bra compare_cells
@swap:  jsr swap_cells
        pla
compare_cells:
        jmp pair_cells

; MIN and MAX. The first cell stays if test A holds, and else becomes the second.
optimise_choice:
        jsr call_if_tight
        pha
        jsr lift_two
        jsr put_constant_on_top
        jsr simplify
        dey
        dey
        jsr give_slot
        pla
        jsr pair_cells
        jsr top_pending
        jsr compile_comparison
        jsr begin_skip
        iny
        jsr copy_operand
        dey
        jsr drop_operation
        jmp end_skip

; n low high is in range if n-low is below high-low.
optimise_within:
        jsr call_if_long
        jsr lift_three
        jsr optimise_over
        jsr optimise_minus
        jsr bury_cell
        jsr optimise_minus
        lda #TEST_BELOW
        bra optimise_greater

optimise_equal:
        lda #OP_EOR
        jsr optimise_binary
optimise_zero_equal:
        jsr optimise_zero_unequal
reverse_test:
        lda pending_operation,y
        eor #IS_REVERSED
        bra set_operation

optimise_unequal:
        lda #OP_EOR
        jsr optimise_binary

; Make the top cell a test, if it is not one, and return it in Y.
optimise_zero_unequal:
        jsr lift_operation
        cmp #OP_SBC
        bne @operation
        lda #OP_EOR                     ; which is zero just as often
@operation:
        cmp #OP_ADC
        beq @simplify
        bit #DOUBLE
        beq @test
@simplify:
        jsr simplify
        lda #0
@test:  ora #IS_TEST
set_operation:
        sta pending_operation,y
        rts

; AND or OR of two tests, of which Y is the top one. The first goes into a
; byte, and the second changes that byte only if it decides the matter.
join_tests:
        dey
        dey
        jsr aim_at_own_slot
        lda pending_operation,y
        bpl @equality
        jsr compile_flag
        lda #IS_TEST
        bra @store
        ; What tells whether two cells differ is a byte already.
@equality:
        and #IS_TEST | IS_REVERSED
        pha
        jsr is_at_target
        bne @test
        lda pending_kind,y
        bpl @test
        pla
        cmp pending_operation,y
        beq @second
        pha
@test:  jsr compile_comparison
        stz half
        and #<~OPPOSITE_BRANCH
        cmp #OP_BNE
        beq @tested
        template
        and #$80
        end_template
@tested:
        pla
@store: pha
        jsr store_half
        jsr take_byte
        pla
        jsr set_operation
@second:
        asl a
        asl a
        eor operation
        pha
        iny
        iny
        jsr compile_comparison
        eor operation
        eor #OP_AND
        jsr begin_skip
        stz half
        .assert OP_AND = OP_ORA | OPPOSITE_BRANCH, error, "one bit tells what to skip, and what to store"
        pla
        and #OPPOSITE_BRANCH
        bne @clear
        template
        lda #$FF
        end_template
        lda #OP_STA
        bra @change
@clear: lda #OP_STZ
@change:
        jsr access_target
        jsr end_skip
        jmp drop_pending

; Compile test Y, to leave either byte of its flag in A.
compile_flag:
        jsr compile_comparison
        jsr compile_byte
        template
        .byte 4
        lda #0
        bra :+
        lda #$FF
:       end_template
        stz half
        rts

; Compile test Y, which is used up, and return the branch that is taken if it
; is true. Keeps Y.
compile_comparison:
        stz half
        lda pending_operation,y
        pha
        and #<~(IS_TEST | IS_REVERSED)
        sta pending_operation,y
        jsr @compare
        sta spare
        pla
        and #IS_REVERSED
        .assert IS_REVERSED << 2 = OPPOSITE_BRANCH, error, "the shifts turn one into the other"
        asl a
        asl a
        eor spare
        rts

@compare:
        bmi @order
        jsr gives_byte
        beq @half
        lda pending_operation,y
        bne @logic
        jsr load_high
        lda #OP_ORA
        jsr access_low
        bra @unequal
@logic: cmp #OP_AND
        bne @both
        lda pending_kind+1,y
        ora pending_low+1,y
        bne @both
        lda pending_high+1,y
        cmp #$80
        bne @high_half
@sign:  jsr load_high
        lda #OP_BMI
        rts
@both:  jsr @half
        jsr begin_skip
        jsr @high_half
        jsr end_skip
        bra @unequal
@high_half:
        inc half
@half:  lda pending_operation,y
        beq @load
        jsr changes_nothing
        beq @load
        jsr operate_half
        bra @unequal
@load:  jsr load_half
@unequal:
        lda #OP_BNE
        rts

@order: jsr gives_byte
        bne @wide
@low_bytes:
        stz half
        lda #OP_CMP
        jsr apply_to_half
@below: lda #OP_BCC
        rts
@wide:  lda pending_operation,y
        cmp #OP_CMP
        beq @in_full
        lda pending_kind+1,y
        beq @with_constant
@in_full:
        jsr @low_bytes
        inc half
        lda #OP_SBC
        jsr apply_to_half
        lda pending_operation,y
        cmp #OP_CMP
        beq @below
        template
        bvc :+
        eor #$80
:       end_template
        lda #OP_BMI
        rts

; With their sign bits flipped, signed numbers compare as unsigned ones do.
; Against a large constant, the high bytes mostly decide.
@with_constant:
        lda pending_low+1,y
        ora pending_high+1,y
        beq @sign
        lda pending_high+1,y
        inc a
        cmp #2
        bcs @large
        jsr @low_bytes
        lda #OP_SBC + MODE_IMMEDIATE
        bra @flipped
@large: lda #OP_CMP + MODE_IMMEDIATE
        jsr @flipped
        lda #OP_BNE
        jsr begin_skip
        jsr @low_bytes
        jsr end_skip
        bra @below
@flipped:
        pha
        jsr load_high
        template
        eor #$80
        end_template
        pla
        jsr compile_byte
        lda pending_high+1,y
        eor #$80
        jsr compile_byte
        bra @below

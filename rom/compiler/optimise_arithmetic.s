; Optimisers for addition, subtraction and logic. They compile nothing, unless
; a cell that they take already owes an operation.

operation = digits+1            ; the one that is being compiled

; 1+ and its like: add the signed byte A.
optimise_step:
        ldy #0
        cmp #$80
        bcc @hold
        dey
@hold:  jsr hold_constant
optimise_plus:
        lda #OP_ADC
        bra optimise_binary

optimise_negate:
        jsr call_if_long
        jsr hold_zero
        jsr swap_cells
optimise_minus:
        lda #OP_SBC
        bra optimise_binary

optimise_abs:
        jsr call_if_long
        jsr lift_to_slot
        jsr load_high
        lda #OP_BPL
        jsr begin_skip
        lda pending_low,y
        iny
        jsr make_slot
        dey
        lda #0
        sta pending_kind,y
        sta pending_low,y
        lda #OP_SBC
        sta pending_operation,y
        jsr evaluate_to_slot
        jmp end_skip

optimise_bounds:
        jsr call_if_long
        jsr lift_two
        jsr optimise_over
        bra add_and_swap

optimise_slash_string:
        jsr call_if_long
        jsr lift_three
        jsr tuck_cell
        jsr optimise_minus
        jsr bury_cell
add_and_swap:
        jsr optimise_plus
        jmp swap_cells

optimise_invert:
        jsr lift_operation
        and #IS_TEST
        beq @bits
        jmp reverse_test
@bits:  load_ay $FFFF
        jsr hold_constant
        lda #OP_EOR

; Operation A, on the top two cells.
optimise_binary:
        sta operation
        jsr lift_two
        lda operation
        cmp #OP_EOR
        bcs @numbers
        lda pending_operation,y
        and pending_operation-2,y
        and #IS_TEST
        beq @commutes
        jmp join_tests
@numbers:
        cmp #OP_SBC
        beq @ordered
@commutes:
        jsr put_constant_on_top
@ordered:
        jsr cell_is_constant
        bne make_pair
        lda operation
        cmp #OP_AND
        beq make_pair
        cmp #OP_SBC
        bne @signed
        lda #OP_ADC                     ; of the negative
        sta operation
        lda #0
        sbc pending_low,y
        sta pending_low,y
        lda #0
        sbc pending_high,y
        sta pending_high,y
@signed:
        lda pending_low,y
        ora pending_high,y
        beq paired
        lda operation
        cmp #OP_ADC
        beq @sum
        ; OR and XOR take the place of the addition after a doubling.
        lda pending_operation-2,y
        eor #DOUBLE
        ora pending_low-1,y
        ora pending_high-1,y
        bne make_pair
        lda operation
        ora #DOUBLE
        sta pending_operation-2,y
        bra make_second
        ; The constant is added now to another that is alone, or still to be added.
@sum:   phx
        phy
        plx
        dex
        lda pending_operation-2,y
        cmp #OP_ADC
        beq @operand
        cmp #DOUBLE
        beq @operand
        dex
        cmp #0
        bne @apart
@operand:
        lda pending_kind,x
        bne @apart
        clc
        lda pending_low,x
        adc pending_low,y
        sta pending_low,x
        lda pending_high,x
        adc pending_high,y
        sta pending_high,x
        bra restore_x
@apart: plx
        bra make_pair

; The top two cells become one, which owes operation A.
pair_cells:
        sta operation
        jsr lift_two
make_pair:
        dey
        dey
        jsr simplify
        lda operation
        sta pending_operation,y
        iny
        iny
        jsr simplify
make_second:
        phx
        tya
        tax
        dex
        jsr assign_operand
restore_x:
        plx
paired: jmp drop_pending

; Of the top two cells, of which Y is the upper.
put_constant_on_top:
        lda pending_kind-2,y
        ora pending_operation-2,y
        bne @done
        jmp exchange_cells
@done:  rts

; A small constant that is still to be added is doubled now. A large one may
; be an address, and the cross compiler could not move twice that.
optimise_two_star:
        jsr lift_operation
        cmp #OP_ADC
        bne @alone
        lda pending_kind+1,y
        bne @alone
        lda pending_high+1,y
        inc a
        cmp #2
        bcs @alone
        lda pending_low+1,y
        asl a
        pha
        lda pending_high+1,y
        rol a
        bra @hold
@alone: jsr simplify
        lda #0
        pha
@hold:  sta pending_high+1,y
        pla
        sta pending_low+1,y
        lda #DOUBLE
        sta pending_operation,y
        rts

; Make cell Y fit for any TARGET.
simplify_double:
        lda pending_operation,y
        cmp #DOUBLE
        bne @done
        jmp give_slot
@done:  rts

; Optimisers for addition, subtraction and logic. They compile nothing, unless
; a cell that they take already owes an operation.

; 1+ and its like: add the signed byte A.
optimise_step:
        ldy #0
        cmp #$80
        bcc @hold
        dey
@hold:  jsr hold_constant
        lda #OP_ADC
        bra optimise_binary

optimise_negate:
        jsr call_if_long
        load_ay 0
        jsr hold_constant
        jsr swap_cells
        lda #OP_SBC
        bra optimise_binary

optimise_bounds:
        jsr call_if_long
        jsr lift_two
        lda #1
        jsr optimise_copy
        lda #OP_ADC
        jsr optimise_binary
        jmp swap_cells

optimise_invert:
        jsr is_condition
        bne @bits
        jmp reverse_condition
@bits:  load_ay $FFFF
        jsr hold_constant
        lda #OP_EOR

; Operation A, on the top two cells.
optimise_binary:
        @operation = digits+1
        sta @operation
        jsr lift_two
        lda @operation
        cmp #OP_SBC
        beq @ordered
        lda pending_kind-2,y
        ora pending_operation-2,y
        bne @ordered
        jsr exchange_cells
@ordered:
        jsr cell_is_constant
        bne @pair
        lda @operation
        cmp #OP_AND
        beq @pair
        cmp #OP_SBC
        bne @signed
        lda #OP_ADC                     ; of the negative
        sta @operation
        lda #0
        sbc pending_low,y
        sta pending_low,y
        lda #0
        sbc pending_high,y
        sta pending_high,y
@signed:
        lda pending_low,y
        ora pending_high,y
        beq @done
        lda @operation
        cmp #OP_ADC
        bne @pair
        lda pending_kind-1,y
        bne @pair
        lda pending_operation-2,y
        cmp #OP_ADC
        beq @add_constants
        cmp #DOUBLE
        beq @add_constants
@pair:  dey
        dey
        jsr simplify
        lda @operation
        sta pending_operation,y
        iny
        iny
        jsr simplify
        phx
        tya
        tax
        dex
        jsr assign_operand
        plx
@done:  jmp drop_pending
@add_constants:
        clc
        lda pending_low-1,y
        adc pending_low,y
        sta pending_low-1,y
        lda pending_high-1,y
        adc pending_high,y
        sta pending_high-1,y
        bra @done

; A small constant that is still to be added is doubled now. A large one may
; be an address, and the cross compiler could not move twice that.
optimise_two_star:
        jsr lift_one
        lda pending_operation,y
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

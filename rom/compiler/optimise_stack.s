; Optimisers for the stack words. Most only rearrange pending operands.

; Beyond this, the underflow check would no longer fit in a byte.
DEEPEST_PICK = 40

optimise_pick:
        jsr is_small_constant
        bne @not_literal
        cpy #DEEPEST_PICK
        bcs @not_literal
        dec pending_count
        tya
        bra optimise_copy
@not_literal:
        jmp compile_plainly

optimise_two_dup:
        lda #1
        jsr optimise_copy
        lda #1

; Hold a copy of the cell that is A deep.
optimise_copy:
        pha
        jsr make_room
        pla
        sec
        sbc pending_count
        bcs @real
        eor #$FF
        tay
        lda pending_count
        inc pending_count
        jmp assign_operand
@real:  pha
        inc a
        jsr need_cells
        pla
        asl a
        ldy pending_count
        inc pending_count
        jmp make_slot

; Drop A cells.
optimise_drop:
        ldy pending_count
        beq @real
        dec pending_count
        dec a
        bne optimise_drop
        rts
@real:  sta consumed_cells
        jsr need_cells
        jmp drop_consumed

optimise_swap:
        jsr settle_condition
        ldy pending_count
        beq @both_real
        dey
        beq @one_real
        dey
        jmp exchange_operands
@one_real:
        jsr take_two
        jsr grow_stack
        lda #TOS
        ldy #LEFT
        jsr copy_to_slot
        lda #NOS
        ldy #RIGHT
        bra copy_to_slot
@both_real:
        jmp compile_plainly

; Compile a copy of operand Y to the stack cell at offset A.
copy_to_slot:
        phy
        ldy #RESULT
        jsr make_slot
        ply
        lda #RESULT
        jmp copy_operand

optimise_nip:
        jsr take_two
        jsr place_result
        lda #RESULT
        ldy #RIGHT
        jsr copy_operand
        jmp drop_consumed

optimise_to_r:
        jsr take_one
        ldy #LEFT
        lda #OP_LDA
        jsr access_high
        lda #OP_PHA
        jsr compile_byte
        lda #OP_LDA
        jsr access_low
        lda #OP_PHA
        jsr compile_byte
        jmp drop_consumed

optimise_i:
        load_ay loop_index
        jmp hold_memory

; Optimisers for the stack words. Most only rearrange pending cells.

; Beyond this, the underflow check would no longer fit in a byte.
DEEPEST_PICK = 40

optimise_pick:
        jsr is_small_constant
        bne stack_word_plainly
        cpy #DEEPEST_PICK
        bcs stack_word_plainly
        jsr drop_pending
        tya
        bra optimise_copy

optimise_tuck:
        jsr call_if_long
        jsr swap_cells
        lda #1
        bra optimise_copy

optimise_two_over:
        jsr call_if_long
        lda #3

; Copy the pair of cells whose first is A deep.
optimise_copy_pair:
        pha
        jsr optimise_copy
        pla

; Hold a copy of the cell that is A deep.
optimise_copy:
        pha
        jsr make_room
        pla
        asl a
        sec
        sbc pending_size
        bcs @real
        eor #$FF
        dec a
        tay
        jsr simplify
        phx
        phy
        jsr add_pending
        tya
        tax
        ply
        jsr assign_operand
        plx
        rts
@real:  pha
        lsr a
        inc a
        jsr need_cells
        jsr add_pending
        pla
        clc
        adc stack_offset
        jmp make_slot

; With fewer than two cells pending, the word's own code moves fewer bytes.
optimise_rot:
        lda pending_size
        cmp #4
        bcc stack_word_plainly
        lda #6
        jsr lift_cells
        dey
        dey
        jsr exchange_cells
optimise_swap:
        jsr call_if_long
swap_cells:
        jsr lift_two
        jmp exchange_cells

stack_word_plainly:
        jmp compile_plainly

optimise_nip:
        jsr swap_cells
        jmp drop_pending

optimise_two_drop:
        jsr is_condition
        beq @condition
        jsr lift_two
@condition:
        jsr optimise_drop
optimise_drop:
        lda pending_size
        bne @pending
        jsr lift_one
@pending:
        jmp drop_pending

optimise_to_r:
        jsr lift_one
        jsr simplify
        lda #OP_LDA
        jsr access_high
        lda #OP_PHA
        jsr compile_byte
        lda #OP_LDA
        jsr access_low
        lda #OP_PHA
        jsr compile_byte
        jmp drop_pending

optimise_r_from:
        jsr call_if_long
        jsr add_slot
        template
        pla
        ply
        end_template
        bra store_ay_in_slot

optimise_r_fetch:
        jsr call_if_long
        jsr add_slot
        template
        pla
        ply
        phy
        pha
        end_template
store_ay_in_slot:
        lda #OP_STA
        jsr access_low
        lda #OP_STY
        jmp access_high

add_slot:
        jsr add_pending
        jsr aim_near_home
        jmp take_target

optimise_i:
        load_ay loop_index
        jmp hold_memory

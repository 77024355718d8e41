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
tuck_cell:
        jsr swap_cells
optimise_over:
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

optimise_rot:
        jsr call_if_long
        jsr lift_three
        jsr exchange_lower_cells
        bra swap_cells
optimise_swap:
        jsr call_if_long
swap_cells:
        jsr lift_two
        jmp exchange_cells

optimise_minus_rot:
        jsr call_if_long
bury_cell:
        jsr lift_three
        jsr exchange_cells
exchange_lower_cells:
        dey
        dey
        jmp exchange_cells

stack_word_plainly:
        jmp compile_plainly

optimise_nip:
        jsr swap_cells
        bra dropped

optimise_two_drop:
        jsr lift_two
        jsr drop_pending
optimise_drop:
        jsr lift_one
        bra dropped

optimise_to_r:
        jsr lift_one
        jsr simplify
        jsr load_high
        lda #OP_PHA
        jsr compile_byte
        jsr load_low
        lda #OP_PHA
        jsr compile_byte
dropped:
        jmp drop_pending

optimise_r_from:
        jsr call_if_long
        jsr add_slot
        template
        ply
        pla
        end_template
        bra store_ya_in_slot

; The code after DOES> starts by taking its word's body from the return stack.
compile_body_address:
        jsr is_optimising
        bne @optimised
        load_ay do_does
        jmp compile_jsr
@optimised:
        jsr add_slot
        template
        ply
        pla
        iny
        bne :+
        inc a
:       end_template
        bra store_ya_in_slot

optimise_r_fetch:
        jsr call_if_long
        jsr add_slot
        template
        ply
        pla
        pha
        phy
        end_template

; Compile a store of Y (low) and A (high) in the slot that is operand Y.
store_ya_in_slot:
        lda #OP_STY
        jsr access_low
        lda #OP_STA
        jmp access_high

add_slot:
        jsr add_pending
        jsr aim_near_home
        jmp take_target

optimise_i:
        load_ay loop_index
        jmp compile_value

; Optimisers for shifts and products by a literal.

places = factor

; Multiplying by a power of two is a shift.
optimise_star:
        jsr is_constant
        bne shift_by_call
        lda pending_high,y
        sta spare
        lda pending_low,y
        ldy #$FF
@bit:   iny
        cpy #16
        beq shift_by_call
        lsr spare
        ror a
        bcc @bit
        ora spare
        bne @several_bits
        dec pending_count
        bra shift_left
@several_bits:
        jsr is_small_constant
        bne shift_by_call
        dec pending_count
        phy
        jsr begin_shift
        ply
        lda #OP_LDA + MODE_IMMEDIATE
        jsr compile_cell
        load_ay multiply_by_a
        jmp compile_jsr

shift_by_call:
        jmp compile_plainly

optimise_lshift:
        jsr take_shift_count
        bcs shift_by_call
        bra shift_left

optimise_two_star:
        ldy #1
shift_left:
        jsr begin_shift
        bcc shift_left_bits
        template
        lda TOS,x
        sta TOS+1,x
        stz TOS,x
        end_template
:       dec places
        bmi shifted
        template
        asl TOS+1,x
        end_template
        bra :-
shift_left_bits:
        dec places
        bmi shifted
        template
        asl TOS,x
        rol TOS+1,x
        end_template
        bra shift_left_bits
shifted:
        rts

optimise_rshift:
        jsr take_shift_count
        bcs shift_by_call
        jsr begin_shift
        bcc shift_right_bits
        template
        lda TOS+1,x
        sta TOS,x
        stz TOS+1,x
        end_template
:       dec places
        bmi shifted
        template
        lsr TOS,x
        end_template
        bra :-
shift_right_bits:
        dec places
        bmi shifted
        template
        lsr TOS+1,x
        ror TOS,x
        end_template
        bra shift_right_bits

; Take a literal count below 16 into Y, or set carry.
take_shift_count:
        jsr is_small_constant
        sec
        bne @done
        cpy #16
        bcs @done
        dec pending_count
@done:  rts

; Get the cell onto the stack for a shift by Y. Sets carry if a whole byte
; moves, and `places` to the bits that remain.
begin_shift:
        phy
        jsr flush_pending
        lda #1
        jsr need_cells
        pla
        cmp #8
        and #7
        sta places
        rts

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
        jsr drop_pending
        bra shift_left
@several_bits:
        jsr is_small_constant
        bne shift_by_call
        jsr drop_pending
        phy
        jsr flush_pending
        lda #1
        jsr need_cells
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
shift_left:
        cpy #1
        bne @several
        jmp optimise_two_star
@several:
        jsr begin_shift
        bcc @bits
        lda #OP_LDA
        jsr access_low
        lda #OP_STA
        jsr access_high
        lda #OP_STZ
        jsr access_low
@high_bits:
        dec places
        bmi shifted
        lda #OP_ASL
        jsr access_high
        bra @high_bits
@bits:  dec places
        bmi shifted
        lda #OP_ASL
        jsr access_low
        lda #OP_ROL
        jsr access_high
        bra @bits

optimise_rshift:
        jsr take_shift_count
        bcs shift_by_call
        jsr begin_shift
        bcc @bits
        lda #OP_LDA
        jsr access_high
        lda #OP_STA
        jsr access_low
        lda #OP_STZ
        jsr access_high
@low_bits:
        dec places
        bmi shifted
        lda #OP_LSR
        jsr access_low
        bra @low_bits
@bits:  dec places
        bmi shifted
        lda #OP_LSR
        jsr shift_right
        bra @bits

optimise_two_slash:
        jsr begin_shift
        lda #OP_LDA
        jsr access_high
        lda #OP_ASL + MODE_ACCUMULATOR
        jsr compile_byte
        lda #OP_ROR

; A is the operation on the high byte.
shift_right:
        jsr access_high
        lda #OP_ROR
        jmp access_low

; Take a literal count below 16 into Y, or set carry.
take_shift_count:
        jsr is_small_constant
        sec
        bne shifted
        cpy #16
        bcs shifted
        jsr drop_pending
shifted:
        rts

; Get the top cell into a slot, for a shift by Y, and return it in Y. Sets carry
; if a whole byte moves, and `places` to the bits that remain.
begin_shift:
        phy
        jsr lift_one
        jsr give_slot
        pla
        cmp #8
        and #7
        sta places
        rts

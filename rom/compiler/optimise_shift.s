; Optimisers for shifts, products and quotients by a literal.

places = factor

; A product is shifts and sums, if the literal is made of at most this many powers
; of two. Some may be subtracted: 60 is 64 - 4.
MOST_POWERS = 5

bits = number                   ; what is left of that literal

call_multiplication:
        jsr call_if_tight
        lda #digits
        jsr pass_operands
        load_ay multiply_cells
        jsr compile_jsr

; Hold the cell that a routine has left in A (high) and Y.
hold_result:
        jsr add_slot
        jmp store_ya_in_slot

; Compile the top two cells into the zero page cell A and into `factor`, and
; forget them. Those below stay pending.
pass_operands:
        pha
        jsr lift_two
        lda #factor
        jsr evaluate_to_zero_page
        dey
        dey
        sty pending_size
        pla
        jmp evaluate_to_zero_page

optimise_star:
        jsr lift_two
        jsr put_constant_on_top
        jsr load_bits
        beq call_multiplication
        lda #MOST_POWERS
        sta spare
@count: dec spare
        bmi call_multiplication
        jsr take_lowest_bit
        bne @count
        jsr load_bits
        jsr drop_pending
        jsr take_lowest_bit
        phy
        beq @last
        php
        lda #0
        jsr optimise_copy
        plp
        jsr @add_rest
        jsr optimise_nip
@last:  ply
        bra shift_left

; The top two cells are the same. Multiply the upper by one more than `bits`, or
; by one less if carry is set.
@add_rest:
        php
        jsr take_lowest_bit
        phy
        beq @highest
        jsr @add_rest
@highest:
        ply
        jsr shift_left
        jsr optimise_over
        plp
        bcs @subtract
        jmp optimise_plus
@subtract:
        jmp optimise_minus

; Set `bits` to the top cell. Sets Z if that is zero, or no constant.
load_bits:
        jsr is_constant
        beq @constant
        lda #0
        rts
@constant:
        lda pending_low,y
        sta bits
        lda pending_high,y
        sta bits+1
        bra test_bits

; Shift `bits` down by Y places, to its lowest one, and clear that. Sets Z if it
; was the last. Where that leaves fewer ones, it adds one instead, and sets carry.
take_lowest_bit:
        ldy #$FF
        bra @try
@bit:   lsr bits+1
        ror bits
@try:   iny
        lda #1
        trb bits
        beq @bit
        clc
        lda bits+1
        bmi test_bits
        lda bits
        bit #%0010
        beq test_bits
        bit #%1100
        beq test_bits
        adc #2
        sta bits
        bcc @added
        inc bits+1
@added: sec
test_bits:
        test bits
        rts

optimise_lshift:
        jsr take_shift_count
shift_left:
        cpy #1
        bcc no_shift
        bne @several
        jmp optimise_two_star
@several:
        lda #0
        jsr shift_cell
        lda #KIND_HIGH_BYTE
        bra take_shifted

no_shift:
        jmp lift_one

optimise_rshift:
        jsr take_shift_count
shift_right:
        cpy #1
        bcc no_shift
        bne @several
        jsr lift_to_slot
        lda #OP_LSR
        bra halve
@several:
        lda #1
        jsr shift_cell
        lda #KIND_BYTE
take_shifted:
        bcc @whole
        sta pending_kind,y
@whole: rts

optimise_two_slash:
        jsr lift_to_slot
        jsr load_high
        template
        asl a
        end_template
        lda #OP_ROR

; A is the operation on the high byte.
halve:  jsr access_high
        lda #OP_ROR
        jmp access_low

lift_to_slot:
        jsr lift_one
        jmp give_slot

; Take a literal count below 16 into Y. Without one, leave the optimiser, and
; compile the word's own code.
take_shift_count:
        jsr is_small_constant
        bne @by_call
        cpy #16
        bcs @by_call
        jmp drop_pending
@by_call:
        jmp leave_optimiser

; Shift the top cell by Y places, to the left if A is 0 and to the right if it
; is 1. So A is also the half that bits leave, which is shifted in the
; accumulator. Returns the cell in Y. Sets carry if all of that half has moved
; to the other, which is then the only one in the slot.
shift_cell:
        @leading = factor+1
        sta @leading
        sty places
        jsr lift_one
        jsr simplify
        jsr aim_at_own_slot
        lda places
        cmp #8
        php
        bcs @load
        jsr @trailing_half
        jsr copy_half
@load:  lda @leading
        sta half
        jsr load_half
        jsr @trailing_half
        bra @next
@bit:   dec places
        lda #OP_ASL + MODE_ACCUMULATOR
        jsr @in_direction
        jsr compile_byte
        plp
        php
        bcs @next
        lda #OP_ROL
        jsr @in_direction
        jsr access_target
@next:  lda places
        and #7
        bne @bit
        plp
        php
        bcs @store
        lda @leading
        sta half
@store: lda #OP_STA
        jsr access_target
        jsr take_target
        plp
        rts
@trailing_half:
        lda @leading
        eor #1
        sta half
        rts
@in_direction:
        lsr @leading
        bcc @left
        ora #OP_LSR
@left:  rol @leading
        rts

QUOTIENT  = 1
REMAINDER = 2

; / and MOD by a power of two work on the magnitude, with the sign kept in Y.
; A says which result is wanted.
optimise_division:
        sta operation
        jsr load_bits
        beq @by_call
        jsr take_lowest_bit
        bne @by_call
        cpy #15
        bcc divide_by_power
@by_call:
        lda operation

; A may ask for both.
call_division:
        jsr call_if_tight
        pha
        lda #number
        jsr pass_operands
        load_ay divide_cells
        jsr compile_jsr
        pla
        lsr a
        beq @quotient
        php
        jsr hold_result
        plp
        bcs @quotient
        rts
@quotient:
        jsr add_pending
        lda #number
        jsr make_zero_page
        jmp evaluate_near_home

divide_by_power:
        phy
        jsr load_bits
        jsr drop_pending
        jsr lift_one
        jsr flush_pending
        template
        ldy TOS+1,x
        end_template
        jsr @negate_if_minus
        ply
        lsr operation
        bne @mask
        jsr shift_right
        bra @restore_sign
@mask:  fetch_ay bits
        jsr hold_constant
        lda #$FF
        jsr optimise_step
        lda #OP_AND
        jsr optimise_binary
@restore_sign:
        jsr flush_pending
        template
        tya
        end_template
@negate_if_minus:
        template
        bpl :+
        jsr negate_cell
:       end_template
        rts

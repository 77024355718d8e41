; Optimisers for fetching and storing.

optimise_fetch:
        jsr is_constant
        bne @now
        ; Only a fetch from the dictionary can wait: any other address may be
        ; a device, or the stack itself.
        jsr is_in_dictionary
        bcs @now
        lda #KIND_MEMORY
        sta pending_kind,y
        rts
@now:   jsr lift_address
        jsr dereference_cell
        jmp evaluate_near_home

; The byte goes to a slot, whose high byte is cleared only if it is needed.
optimise_c_fetch:
        jsr lift_address
        jsr dereference_byte
        jsr aim_near_home
        stz half
        jsr copy_half
        jsr take_target
        load_ay $FF
        jsr hold_constant
        lda #OP_AND
        jmp optimise_binary

; An address may be that of a cell on the stack, so all below it is flushed,
; unless it is an index into something in the dictionary.
lift_address:
        jsr lift_one
        lda pending_operation,y
        beq @flush
        cmp #DOUBLE
        beq @indexed
        cmp #OP_ADC
        bne @flush
@indexed:
        iny
        lda pending_kind,y
        bne @flush
        jsr is_in_dictionary
        dey
        bcs @flush
        rts
@flush: jmp take_one

; Clears carry if constant Y is an address there.
is_in_dictionary:
        lda #<(dictionary_start - 1)
        cmp pending_low,y
        lda #>(dictionary_start - 1)
        sbc pending_high,y
        bcs @done
        lda pending_low,y
        cmp cp
        lda pending_high,y
        sbc cp+1
@done:  rts

optimise_store:
        jsr take_two
        jsr aim_at_cell
        jmp evaluate_taken

optimise_plus_store:
        jsr take_simple_value
        jsr aim_at_cell
        phx
        ldx #3
        ldy #0
        jsr assign_operand
        plx
        lda #OP_ADC
        sta pending_operation+2
        stz pending_size
        ldy #2
        jmp evaluate

optimise_c_store:
        jsr take_simple_value
        ldy #2
        jsr dereference_byte
        jsr aim_at_operand
        stz pending_size
        stz half
        ldy #0
        jmp copy_half

take_simple_value:
        jsr take_two
        ldy #0
        jmp simplify

; Cell 0 is to be stored at the address in cell 2. Make that place TARGET.
aim_at_cell:
        ldy #1
        jsr @is_apart
        bne @fetch_first
        dey
        jsr @is_apart
        beq @apart
@fetch_first:
        ldy #0
        jsr give_slot
@apart: ldy #0
        jsr simplify_double
        ldy #2
        jsr dereference_cell
        jmp aim_at_operand

; Sets Z unless the store of the low byte might change the high byte of
; operand Y before that is read.
@is_apart:
        lda pending_kind,y
        cmp #KIND_MEMORY
        bne @yes
        lda pending_high,y
        beq @done
        lda pending_kind+2
        ora pending_operation+2
        bne @done
        lda pending_low,y
        inc a
        cmp pending_low+2
        bne @yes
        lda #1
        rts
@yes:   lda #0
@done:  rts

; Cell Y is an address: make it the byte there, which the 65c02 can reach
; through a stack cell.
dereference_byte:
        lda pending_operation,y
        bne dereference_cell
        lda pending_kind,y
        cmp #KIND_SLOT
        bne dereference_cell
        lda #KIND_SLOT_POINTER
        bra set_kind

; The same for the cell there.
dereference_cell:
        lda pending_operation,y
        bne @computed
        lda pending_kind,y
        cmp #KIND_MEMORY
        bcc @constant
        bne @computed
        lda pending_high,y
        beq @on_zero_page
@computed:
        lda #pointer
        jsr evaluate_to_zero_page
        lda #pointer
        jsr make_zero_page
        jsr drop_operation
@on_zero_page:
        lda #KIND_POINTER
        bra set_kind
@constant:
        lda #KIND_MEMORY
set_kind:
        sta pending_kind,y
        rts

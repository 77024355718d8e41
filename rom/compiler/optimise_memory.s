; Optimisers for fetching and storing.

optimise_fetch:
        jsr is_constant
        bne @now
        ; Only a fetch from the dictionary can wait: any other address may be
        ; a device, or the stack itself.
        lda pending_low,y
        cmp #<dictionary_start
        lda pending_high,y
        sbc #>dictionary_start
        bcc @now
        lda pending_low,y
        cmp cp
        lda pending_high,y
        sbc cp+1
        bcs @now
        lda #KIND_MEMORY
        sta pending_kind,y
        rts
@now:   jsr take_one
        jsr place_result
        ldy #LEFT
        jsr dereference_cell
        lda #RESULT
        jmp copy_operand

optimise_c_fetch:
        jsr take_one
        jsr place_result
        ldy #LEFT
        jsr dereference_byte
        lda #OP_LDA
        jsr access_low
        template
        sta TOS,x
        stz TOS+1,x
        end_template
        rts

optimise_store:
        jsr take_cell_and_address
        lda #RIGHT
        ldy #LEFT
        jsr copy_operand
        jmp drop_consumed

optimise_plus_store:
        jsr take_cell_and_address
        ldy #LEFT
        jsr exchange_operands
        ldy #LEFT
        lda #RESULT
        jsr assign_operand
        lda #OP_ADC
        sta operation
        jsr combine
        jmp drop_consumed

optimise_c_store:
        jsr take_two
        ldy #RIGHT
        jsr dereference_byte
        sty copy_target
        ldy #LEFT
        stz half
        jsr copy_half
        jmp drop_consumed

take_cell_and_address:
        ; A cell that is still to be fetched might overlap the target by a
        ; byte, so it is fetched whole first.
@flush: ldy pending_count
        cpy #2
        bcc @take
        lda pending_kind-2,y
        cmp #KIND_MEMORY
        bne @take
        lda pending_high-2,y
        beq @take
        jsr flush_deepest
        bra @flush
@take:  jsr take_two
        ldy #RIGHT

; Operand Y is an address: make it the cell there.
dereference_cell:
        lda pending_kind,y
        bne @computed
        lda #KIND_MEMORY
        bra set_kind
@computed:
        lda #pointer
        jsr copy_to_zero_page
        lda #KIND_POINTER
        bra set_kind

; The same for a byte, which the 65c02 can reach through a stack cell.
dereference_byte:
        lda pending_kind,y
        cmp #KIND_SLOT
        bne dereference_cell
        lda #KIND_SLOT_POINTER
set_kind:
        sta pending_kind,y
        rts

; Optimisers for fetching and storing.

optimise_fetch:
        jsr is_constant
        bne @now
        ; Only a fetch from the dictionary can wait: any other address may be
        ; a device, or the stack itself.
        jsr is_in_dictionary
        bcs @now
        jmp take_as_address
@now:   jsr lift_address
        jsr dereference_cell
        jmp evaluate_near_home

; A byte of an array in the dictionary can wait, until `pointer` is needed again.
optimise_c_fetch:
        jsr lift_address
        php
        jsr dereference_byte
        plp
        bcs fetch_byte
        lda pending_kind,y
        eor #KIND_POINTER
        bne fetch_byte
        lda #KIND_ELEMENT
        jmp set_kind
fetch_byte:
        jsr aim_near_home
        stz half
        jsr copy_half
        jmp take_byte

spared = number+1

; Before cell Y is worked out into `pointer`, the other cells stop using that.
free_pointer:
        sty spared
        ldy pending_size
@cell:  dey
        dey
        bmi @done
        cpy spared
        beq @cell
        lda #KIND_ELEMENT
        cmp pending_kind+1,y
        beq @simplify
        cmp pending_kind,y
        bne @cell
@simplify:
        jsr simplify
        lda pending_kind,y
        cmp #KIND_ELEMENT
        bne @cell
        jsr fetch_byte
        bra @cell
@done:  ldy spared
        rts

; An address may be that of a cell on the stack, so all below it is flushed,
; unless it is an index into something in the dictionary. Then carry is clear.
lift_address:
        jsr lift_operation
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
@flush: jsr take_one
        sec
        rts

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
        jsr take_two
        jsr simplify_deepest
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

; Only the low byte of a sum, or of a logical operation, is worked out.
optimise_c_store:
        jsr take_two
        lda pending_operation
        and #IS_TEST | DOUBLE
        beq @store
        jsr simplify_deepest
@store: ldy #2
        jsr dereference_byte
        jsr aim_at_operand
        stz pending_size
        stz half
        ldy #0
        lda pending_operation
        bne @operation
        jmp copy_half
@operation:
        jmp combine_half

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
        dec a                           ; KIND_MEMORY
        bne @yes
        lda pending_high,y
        beq @done
        lda pending_kind+2
        ora pending_operation+2
        bne @done
        lda pending_low,y
        inc a
        eor pending_low+2
        bne @yes
        inc a
        rts
@yes:   lda #0
@done:  rts

; Cell Y is an address: make it the byte there, which the 65c02 can reach
; through a stack cell.
dereference_byte:
        lda pending_kind,y
        eor #KIND_SLOT
        ora pending_operation,y
        bne dereference_cell
        lda #KIND_SLOT_POINTER
set_kind:
        sta pending_kind,y
        rts

; The same where it is a constant.
take_as_address:
        lda #KIND_MEMORY
        bra set_kind

; The same for the cell there.
dereference_cell:
        jsr cell_is_constant
        beq take_as_address
        jsr free_pointer
        lda pending_operation,y
        beq @plain
        cmp #DOUBLE
        beq @doubled
        eor #OP_ADC
        ora pending_kind+1,y
        ora pending_high+1,y
        bne @computed
        ; The addressing mode adds a small constant.
        lda pending_low+1,y
        bmi @computed
        pha
        jsr drop_operation
        jsr @plain
        pla
        sta pending_high,y
        rts
@doubled:
        bit framed
        bmi @computed
        ; The low byte of a doubled index goes in Y, unless locals need that. As
        ; it is even, INY reaches the cell's high byte with no carry.
        stz stepped
        jsr load_low
        template
        asl a
        tay
        end_template
        jsr load_high
        template
        rol a
        clc
        .byte OP_ADC + MODE_IMMEDIATE
        end_template
        lda pending_high+1,y
        jsr compile_byte
        template
        sta pointer+1
        .byte OP_LDA + MODE_IMMEDIATE
        end_template
        lda pending_low+1,y
        jsr compile_byte
        template
        sta pointer
        end_template
        lda #KIND_INDEXED
        bra @take_pointer
@plain: lda pending_kind,y
        dec a
        .assert KIND_MEMORY = 1, error, "DEC tests for it"
        ora pending_high,y
        bne @computed
        lda #KIND_POINTER               ; it is on the zero page already
        bra set_kind
@computed:
        lda #pointer
        jsr evaluate_to_zero_page
        lda #KIND_POINTER
@take_pointer:
        sta pending_kind,y
        lda #pointer
        sta pending_low,y
        jsr drop_operation
        sta pending_high,y
        rts

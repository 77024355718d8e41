; Giving pending cells a place on the stack.
;
; The top real cell is at X + stack_offset. Each pending cell has a home below
; that, where a flush will put it. But a slot there may still hold a value that
; another pending cell names, so nothing is written before that is checked.

; Leave the code so that anything may be appended to it, or jump to its end.
settle_code:
        lda pending_size                ; HERE and C, come here at run time too
        ora stack_offset
        ora control_size
        beq @settled
        jsr flush_pending
        jsr extend_all_branches
@settled:
        stz known_cells
        stz recipe_next
        bra note_target

flush_pending:
        jsr flush_cells
        jsr move_x
        jsr keep_in_reach
note_target:
        lda #AT_TARGET
        sta just_compiled
        rts

flush_cells:
        stz recipe_next
        bra @more
@cell:  jsr flush_deepest
@more:  lda pending_size
        bne @cell
        rts

; Compile the move of X to the top real cell. Slots go on meaning the same cells.
; Leaves Y at 0.
move_x: ldy stack_offset
        beq @done
        ldy #TARGET - 1
@operand:
        jsr is_slot
        bne @next
        lda pending_low,y
        sec
        sbc stack_offset
        sta pending_low,y
@next:  dey
        bpl @operand
@byte:  lda #OP_INX
        ldy stack_offset
        beq @done
        dey
        bpl @move
        lda #OP_DEX
        iny
        iny
@move:  sty stack_offset
        jsr compile_byte
        bra @byte
@done:  rts

flush_deepest:
        ldy #0
        jsr aim_at_home
        jsr is_at_target
        ora pending_operation
        beq @free
        jsr find_user
        bcs @free
        jsr is_lifted
        bcs @in_the_way
        jsr is_at_target
        beq @in_the_way
        jsr exchange_slots
        bra flush_deepest
@in_the_way:
        jsr find_user
        tay
        jsr evaluate_near_home
        bra flush_deepest
@free:  jsr evaluate
        phx
        ldx #0
        ldy #2
@move:  cpy pending_size
        beq @moved
        jsr assign_cell
        inx
        inx
        iny
        iny
        bra @move
@moved: stx pending_size
        plx
        inc known_cells
        dec stack_offset
        dec stack_offset
        lda stack_offset
        cmp #<-FARTHEST_OFFSET
        bne @done
        jmp move_x
@done:  rts

; Compile an exchange of the slots that operand 0 and TARGET name, and mend
; every name of either.
exchange_slots:
        lda pending_kind
        pha
        lda #KIND_SLOT
        sta pending_kind
        stz half
        jsr @half
        inc half
        jsr @half
        pla
        sta pending_kind
        ldy #TARGET - 1
        lda pending_low
        sta spare
@operand:
        jsr is_slot
        bne @next
        lda pending_low,y
        cmp spare
        beq @rename
        cmp pending_low+TARGET
        bne @next
@rename:
        eor spare
        eor pending_low+TARGET
        sta pending_low,y
@next:  dey
        bpl @operand
        rts
@half:  lda #OP_LDA
        jsr access_half
        lda #OP_LDY
        jsr access_target
        lda #OP_STA
        jsr access_target
        lda #OP_STY
        jmp access_half

simplify_deepest:
        ldy #0

; Make cell Y a single operand. These routines keep Y.
simplify:
        lda pending_operation,y
        beq simplified
        bit #IS_TEST | DOUBLE
        bne give_slot
        cmp #OP_ADC
        bcs give_slot
        jsr gives_byte
        bne give_slot
        jsr aim_at_own_slot
        stz half
        jsr evaluate_logic_half

; Cell Y is now the low byte of the slot TARGET.
take_byte:
        jsr take_target
        lda #KIND_BYTE
        sta pending_kind,y
simplified:
        rts

; Put cell Y in a slot that no other cell names.
give_slot:
        jsr aim_at_own_slot
        bra evaluate_to_slot
evaluate_near_home:
        jsr aim_near_home
evaluate_to_slot:
        jsr evaluate

; Cell Y is now in the slot TARGET.
take_target:
        lda pending_low+TARGET

; The same for the slot at offset A.
take_slot:
        jsr make_slot
        jmp drop_operation

; Clears carry if operand Y is a slot that the real stack has given up, and
; then returns it in A.
is_lifted:
        jsr is_slot
        sec
        bne @no
        lda pending_low,y
        sbc stack_offset
        bpl @no
        lda pending_low,y
        clc
        rts
@no:    sec
        rts

; TARGET is a slot that no cell but Y names: where Y is, if that may be.
aim_at_own_slot:
        jsr is_lifted
        bcs aim_near_home
        jsr aim_at_slot
        jsr find_user
        bcc aim_near_home
        rts

; TARGET is the first slot from cell Y's home down that no other cell names.
aim_near_home:
        jsr aim_at_home
@slot:  jsr find_user
        bcs @done
        dec pending_low+TARGET
        dec pending_low+TARGET
        bra @slot
@done:  rts

aim_at_home:
        tya
        inc a
        eor #$FF
        clc
        adc stack_offset
aim_at_slot:
        phy
        ldy #TARGET
        jsr make_slot
        ply
        rts

; Clears carry if a cell other than Y names the slot TARGET, and then returns
; that cell in A.
find_user:
        sty spare
        ldy pending_size
@operand:
        sec
        dey
        bmi @done
        jsr is_at_target
        bne @operand
        tya
        and #<~1
        cmp spare
        beq @operand
        clc
@done:  ldy spare
        rts

; Giving pending cells a place on the stack.
;
; The top real cell is at X + stack_offset. Each pending cell has a home below
; that, where a flush will put it. But a slot there may still hold a value that
; another pending cell names, so nothing is written before that is checked.

; Leave the code so that anything may be appended to it, or jump to its end.
settle_code:
        jsr flush_pending
        stz known_cells
        rts

flush_pending:
        stz recipe_next
@cell:  lda pending_size
        beq move_x
        jsr flush_deepest
        bra @cell

; Compile the move of X to the top real cell. Slots go on meaning the same cells.
move_x: ldy stack_offset
        beq @done
        ldy #TARGET - 1
@operand:
        lda pending_kind,y
        cmp #KIND_SLOT
        bne @next
        lda pending_low,y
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

flush_condition:
        lda pending_low
        ldy #4
        jsr compile_cell
        template
        lda #0
        bra :+
        lda #$FF
:       sta <(TOS-2),x
        sta <(TOS-1),x
        end_template
        bra flushed

flush_deepest:
        jsr is_condition
        beq flush_condition
        ldy #0
        jsr aim_at_home
        jsr is_target
        ora pending_operation
        beq flushed
        jsr find_user
        bcs @free
        jsr is_lifted
        bcs @in_the_way
        jsr is_target
        beq @in_the_way
        jsr exchange_slots
        bra flush_deepest
@in_the_way:
        jsr find_user
        tay
        jsr evaluate_near_home
        bra flush_deepest
@free:  jsr evaluate
flushed:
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
        stz half
        jsr @half
        inc half
        jsr @half
        ldy #TARGET - 1
        lda pending_low
        sta spare
@operand:
        lda pending_kind,y
        cmp #KIND_SLOT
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

; Make cell Y a single operand. These routines keep Y.
simplify:
        lda pending_operation,y
        bne give_slot
        rts

; Put cell Y in a slot that no other cell names: where it is, if that may be.
give_slot:
        jsr is_lifted
        bcs evaluate_near_home
        jsr aim_at_slot
        jsr find_user
        bcs evaluate_to_slot
evaluate_near_home:
        jsr aim_near_home
evaluate_to_slot:
        jsr evaluate

; Cell Y is now in the slot TARGET.
take_target:
        lda pending_low+TARGET
        jsr make_slot
        jmp drop_operation

; Clears carry if operand Y is a slot that the real stack has given up, and
; then returns it in A.
is_lifted:
        lda pending_kind,y
        cmp #KIND_SLOT
        bne @no
        lda pending_low,y
        sbc stack_offset
        bpl @no
        lda pending_low,y
        clc
        rts
@no:    sec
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
        jsr is_target
        bne @operand
        tya
        and #<~1
        cmp spare
        beq @operand
        clc
@done:  ldy spare
        rts

; The heart of the optimiser: pushes are put off.
;
; A literal, a DUP or the fetch of a variable compiles nothing. It is held as
; a pending operand, on top of the real stack, and the word that uses it reads
; it from where it already is. So `5 +` becomes one addition of an immediate
; value, and `dup 0< if` a load and a branch. Whatever does not know of this
; first has the pending operands flushed, that is, really pushed.
;
; A condition lives in the processor's flags, which any code would spoil, so
; it is never pending beside another operand.
;
; The compiler also counts the cells that must be on the real stack by now,
; and leaves out the underflow checks that cannot fail.

; Hold the constant AY, or the cell at address AY.
hold_constant:
        pha
        lda #KIND_CONSTANT
        bra hold_operand
hold_memory:
        pha
        lda #KIND_MEMORY
hold_operand:
        phy
        pha
        jsr make_room
        pla
        sta pending_kind,y
        pla
        sta pending_high,y
        pla
        sta pending_low,y
        inc pending_count
        rts

; Hold a flag that is true if branch A is taken.
hold_condition:
        sta pending_low
        lda #KIND_CONDITION
        sta pending_kind
        inc pending_count
        rts

; Make sure that one more operand can be held, and return its index in Y.
make_room:
        jsr settle_condition
        ldy pending_count
        cpy #PENDING_LIMIT
        bcc @done
        jsr flush_deepest
        ldy pending_count
@done:  rts

; Sets Z if a condition is pending.
is_condition:
        lda pending_count
        cmp #1
        bne @done
        lda pending_kind
        cmp #KIND_CONDITION
@done:  rts

; Sets Z if the top operand is a constant, and then returns its index in Y.
is_constant:
        lda #1

; The same for the top A operands.
are_constants:
        ldy pending_count
        cmp #0
        beq @done
@operand:
        dey
        bmi @done
        pha
        lda pending_kind,y
        cmp #KIND_CONSTANT + 1
        pla
        bcs @no
        dec a
        bne @operand
@done:  rts
@no:    lda #1
        rts

; Sets Z if the top operand is a constant below 256, and then returns it in Y.
is_small_constant:
        jsr is_constant
        bne @done
        lda pending_low,y
        pha
        lda pending_high,y
        ply
        cmp #0
@done:  rts

; Leave the code so that anything may be appended to it, or jump to its end.
settle_code:
        jsr flush_pending
        stz known_cells
        rts

flush_pending:
        lda pending_count
        beq @done
        jsr flush_deepest
        bra flush_pending
@done:  rts

settle_condition:
        jsr is_condition
        beq flush_deepest
        rts

flush_deepest:
        jsr is_condition
        beq flush_condition
        jsr grow_stack
        ldy #RESULT
        lda #TOS
        jsr make_slot
        lda #RESULT
        ldy #0
        jsr copy_operand
        dec pending_count
@shift: cpy pending_count
        beq @done
        tya
        iny
        jsr assign_operand
        bra @shift
@done:  rts

flush_condition:
        lda pending_low
        ldy #4
        jsr compile_cell
        template
        lda #0
        bra :+
        lda #$FF
:       push_cell
        sta TOS,x
        sta TOS+1,x
        end_template
        inc known_cells
        stz pending_count
        rts

; Compile a move of X by one cell. Slots go on meaning the same cells.
grow_stack:
        inc known_cells
        lda #OP_DEX
        ldy #2
        bra move_stack

shrink_stack:
        lda known_cells
        beq @unchecked
        dec known_cells
@unchecked:
        lda #OP_INX
        ldy #<-2
move_stack:
        jsr compile_byte
        jsr compile_byte
        sty spare
        ldy #PENDING_LIMIT - 1
@operand:
        lda pending_kind,y
        cmp #KIND_SLOT
        bne @next
        clc
        lda pending_low,y
        adc spare
        sta pending_low,y
@next:  dey
        bpl @operand
        rts

; Compile a check that A real cells are on the stack, unless they must be.
; Later checks in the same word branch back to the first one's jump.
need_cells:
        cmp known_cells
        bcc @done
        beq @done
        tay
        test strip_underflow
        bne @done
        sty known_cells
        tya
        asl a
        eor #$FF
        sec
        adc #stack_empty + 1
        tay
        lda #OP_CPX_IMMEDIATE
        jsr compile_cell
        copy underflow_exit, from
        beq @new_exit
        jsr find_branch_offset
        bcs @new_exit
        lda #OP_BCS
        jmp compile_cell
@new_exit:
        lda #OP_BCC
        ldy #3
        jsr compile_cell
        copy cp, underflow_exit
        load_ay stack_underflow
        jmp compile_jmp
@done:  rts

; Make the top cell LEFT, or the top two LEFT and RIGHT, and flush all below.
; Those that are on the real stack count as consumed_cells.
take_one:
        lda #1
        bra take_operands
take_two:
        lda #2
take_operands:
        pha
        jsr settle_condition
@flush: pla
        cmp pending_count
        bcs @few_enough
        pha
        jsr flush_deepest
        bra @flush
@few_enough:
        sbc pending_count
        sta consumed_cells
        stz pending_count
        jsr need_cells
        lda consumed_cells
        beq @done
        lda #TOS
        jsr @insert_slot
        lda consumed_cells
        lsr a
        beq @done
        lda #NOS
@insert_slot:
        pha
        ldy #LEFT
        lda #RIGHT
        jsr assign_operand
        pla
        jmp make_slot
@done:  rts

; Choose the stack cell for RESULT: the deepest one consumed, or a new one.
place_result:
        lda consumed_cells
        bne @reuse
        jsr grow_stack
        inc consumed_cells
@reuse: dec consumed_cells
        lda consumed_cells
        asl a
        ldy #RESULT
        sty copy_target
        jmp make_slot

drop_consumed:
        lda consumed_cells
        beq @done
        jsr shrink_stack
        dec consumed_cells
        bra drop_consumed
@done:  rts

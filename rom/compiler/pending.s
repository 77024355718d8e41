; The heart of the optimiser: pushes, arithmetic and moves of X are put off.
;
; A literal, a DUP or the fetch of a variable compiles nothing. It is held as
; a pending cell, on top of the real stack, and the word that uses it reads it
; from where it already is. A pending cell is one operand, or two and an
; operation that is still to be done. So `cells table + @` works its address
; out straight into `pointer`, and `1 and if` is a load, an AND and a branch.
; A word that takes real cells first lifts them: they become pending cells that
; name the slots where they lie. SWAP then only exchanges two names.
;
; Whatever does not know of this first has the pending cells flushed, that is,
; really pushed, and X moved to the top of the stack.
;
; The compiler also counts the cells that must be on the real stack by now,
; and leaves out the underflow checks that cannot fail.
;
; A pending cell is an even index Y, whose operands are Y and Y+1.

; X is moved once it is this many bytes from the top of the real stack.
FARTHEST_OFFSET = 8

; Hold zero, or the constant AY.
hold_zero:
        lda #0
        tay
hold_constant:
        pha
        lda #KIND_CONSTANT

; An operand of kind A, whose high byte is Y, and whose low byte has been pushed.
hold_operand:
        phy
        pha
        jsr add_pending
        pla
        sta pending_kind,y
        pla
        sta pending_high,y
        pla
        sta pending_low,y
        rts

; Add a pending cell, and return it in Y.
add_pending:
        jsr make_room
        ldy pending_size
        inc pending_size
        inc pending_size

; Cell Y is its first operand alone.
drop_operation:
        lda #0
        sta pending_operation,y
        sta pending_kind+1,y
        sta pending_high+1,y
        rts

make_room:
        lda pending_size
        cmp #2 * PENDING_LIMIT
        bne @done
        jmp flush_deepest
@done:  rts

; Sets Z if the top cell is a constant, and then returns it in Y.
is_constant:
        lda #1

; The same for the top A cells.
are_constants:
        ldy pending_size
        sta spare
@cell:  lda spare
        beq @done
        dec spare
        dey
        dey
        bmi @done
        jsr cell_is_constant
        beq @cell
@done:  rts

cell_is_constant:
        lda pending_kind,y
        ora pending_operation,y
        rts

; Sets Z if the top cell is a constant below 256, and then returns its value in Y.
is_small_constant:
        jsr is_constant
        bne @done
        lda pending_low,y
        pha
        lda pending_high,y
        ply
        cmp #0
@done:  rts

; Lift the top cell or two, and flush all below, so that the deeper is cell 0.
take_one:
        lda #2
        bra take_cells
take_two:
        lda #4
take_cells:
        pha
        jsr lift_cells
@flush: pla
        cmp pending_size
        beq top_pending
        pha
        jsr flush_deepest
        bra @flush

; Make the top cell pending, or the top few, or A/2 of them. Y is the top one.
lift_three:
        lda #6
        bra lift_cells
lift_one:
        lda #2
        bra lift_cells
lift_two:
        lda #4
lift_cells:
        sec
        sbc pending_size
        bcc top_pending
        beq top_pending
        lsr a
        pha
        jsr need_cells
        pla
@cell:  pha
        jsr lift_real_cell
        pla
        dec a
        bne @cell
top_pending:
        ldy pending_size
        dey
        dey
        rts

; As lift_one, and A is the operation that the cell owes.
lift_operation:
        jsr lift_one
        lda pending_operation,y
        rts

lift_real_cell:
        phx
        ldy pending_size
        ldx pending_size
        inx
        inx
        stx pending_size
        bra @moved
@move:  dex
        dex
        dey
        dey
        jsr assign_cell
@moved: tya
        bne @move
        plx
        lda known_cells
        beq @unchecked
        dec known_cells
@unchecked:
        lda stack_offset
        inc stack_offset
        inc stack_offset
        jmp take_slot

; Forget the top cell. Keeps A and Y.
drop_pending:
        dec pending_size
        dec pending_size
        rts

; Cell X becomes what cell Y is.
assign_cell:
        lda pending_operation,y
        sta pending_operation,x
        inx
        iny
        jsr assign_operand
        dex
        dey
        jmp assign_operand

; Exchange cell Y with the one below it. Keeps Y.
exchange_cells:
        phx
        phy
        plx
        clc
@table: jsr @byte
        inx
        jsr @byte
        txa
        adc #PENDING_OPERANDS - 1
        tax
        cpx #4 * PENDING_OPERANDS
        bcc @table
        plx
        rts
@byte:  lda pending_tables,x
        pha
        lda pending_tables-2,x
        sta pending_tables,x
        pla
        sta pending_tables-2,x
        rts

SHORT_CHECK_SIZE := 4
LONG_CHECK_SIZE  := 7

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
        lda just_compiled
        cmp #AT_TARGET
        beq @check
        lda #CARRY_CLEAR
@check: pha
        jsr keep_in_reach
        jsr @compile
        pla
        sta just_compiled
@done:  rts
@compile:
        tya
        asl a
        adc stack_offset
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

; Forget all that is held back, as the code that it belongs to is gone.
forget_pending:
        stz pending_size
        stz stack_offset
        stz known_cells
        stz recipe_next
        rts

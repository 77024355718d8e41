; Compiling DO loops. runtimes.s says where a running loop is kept.

compile_do:
        jsr is_optimising
        bne @optimised
        load_ay do_runtime
        jmp compile_call
@optimised:
        jsr take_two
        template
        save loop_limit
        save loop_index
        end_template
        ; The limit goes first, as either operand may be the outer index.
        lda #loop_limit
        ldy #0
        jsr evaluate_to_zero_page
        stz pending_size
        lda #loop_index
        ldy #2
        jmp evaluate_to_zero_page

; These two compile the step, and the way back to the start of `control`.
compile_loop_step:
        jsr flush_pending
        jsr is_optimising
        bne compile_increment
        load_ay loop_runtime
        jsr compile_call
        bra loop_if_unequal

compile_increment:
        template
        increment loop_index
        lda loop_index
        cmp loop_limit
        end_template
        jsr loop_if_unequal
        template
        lda loop_index+1
        cmp loop_limit+1
        end_template
loop_if_unequal:
        lda #OP_BNE
        jmp compile_branch_back

compile_plus_loop_step:
        jsr is_constant
        bne @computed
        lda pending_high,y
        inc a
        cmp #2
        bcc compile_small_step
@computed:
        load_ay plus_loop_runtime
        jsr compile_call
        lda #OP_BCC
        jmp compile_branch_back

; After a step n of -256 to 255, the loop is over if index-limit lies from 0 up
; to n-1, or from n up to -1.
compile_small_step:
        jsr take_one
        jsr move_x
        load_ay loop_index
        jsr hold_constant
        lda pending_low
        pha
        lda pending_high
        pha
        jsr optimise_plus_store
        template
        sec
        lda loop_index
        sbc loop_limit
        tay
        lda loop_index+1
        sbc loop_limit+1
        end_template
        ldy #OP_BCS
        pla
        beq compare_step
        template
        inc a
        end_template
        ldy #OP_BCC
compare_step:
        sty half
        jsr loop_if_unequal
        lda #OP_CPY_IMMEDIATE
        ply
        jsr compile_cell
        lda half
        jmp compile_branch_back

; Compile a jump to the end of the innermost loop.
compile_leave:
        ldy control_size
@entry: jsr previous_control
        lda control_table+CONTROL_KIND,y
        and #<~HAS_FRAME
        cmp #DO_LOOP
        bne @entry
        jsr read_control
        phy
        jsr match_frame
        jsr compile_exit
        ply
        lda control+CONTROL_EXITS
        sta control_table+CONTROL_EXITS,y
        lda control+CONTROL_EXITS+1
        sta control_table+CONTROL_EXITS+1,y
        rts

finish_loop:
        jsr resolve_exits
        load_ay nt_unloop
        jmp compile_header

; Compiling DO loops. runtimes.s says where a running loop is kept.

; Compile DO, and open its structure. ?DO sets carry.
compile_do:
        @last = number
        php
        stz @last
        jsr is_optimising
        bne @optimised
        load_ay do_runtime
        jsr compile_call
        plp
        bcc @open
        load_ay loop_at_limit
        jsr compile_jsr
        bra @skip
@optimised:
        jsr take_two
        ; A loop between literals that all fit a byte is short: LOOP counts in that byte.
        lda #2
        jsr are_constants
        bne @save
        lda pending_low
        cmp #1
        dec a
        tay
        lda pending_high
        sbc #0
        ora pending_high+2
        bne @save
        cpy pending_low+2
        bcc @save
        sty @last
@save:  template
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
        jsr evaluate_to_zero_page
        jsr settle_code
        plp
        bcc @open
        lda @last
        bne @open
        template
        lda loop_index
        cmp loop_limit
        .byte OP_BNE, 9
        lda loop_index+1
        cmp loop_limit+1
        end_template
@skip:  lda #OP_BNE
        jsr compile_exit_unless
        jsr set_control_address
        bra @start
@open:  jsr aim_control_here
@start: lda #DO_LOOP
        ldy @last
        jmp open_control_knowing

; These two compile the step, and the way back to the start of `control`.
compile_loop_step:
        jsr flush_pending
        jsr is_optimising
        bne @optimised
        load_ay loop_runtime
        jsr compile_call
        bra loop_if_unequal
@optimised:
        ldy control+CONTROL_KNOWN
        beq @long
        template
        inc loop_index
        lda loop_index
        end_template
        iny
        lda #OP_CMP + MODE_IMMEDIATE
        jsr compile_cell
        bra loop_if_unequal
@long:  template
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
        jsr is_optimising
        bne @optimised
        load_ay plus_loop_runtime
        jsr compile_call
        bra @test
@optimised:
        jsr take_one
        jsr is_constant
        bne @computed
        lda pending_high
        inc a
        cmp #2
        bcc compile_small_step
        ; The loop can be over only if index-limit now has the sign of the step.
@computed:
        jsr simplify_deepest
        lda pending_low
        cmp #loop_index
        bne @apart
        jsr give_slot                   ; the step may be the index itself
@apart: jsr move_x
        load_ay loop_index
        jsr hold_constant
        jsr optimise_plus_store
        jsr compile_distance
        ldy #0
        lda #OP_EOR
        jsr access_high
        lda #OP_BMI
        jsr compile_branch_back
        ldy #0
        lda #count
        jsr evaluate_to_zero_page
        load_ay has_crossed_limit
        jsr compile_jsr
@test:  lda #OP_BCC
        jmp compile_branch_back

; After a step n of -256 to 255, the loop is over if index-limit lies from 0 up
; to n-1, or from n up to -1. Its low byte alone mostly says that it does not.
compile_small_step:
        @downwards = number
        jsr move_x
        stz pending_size
        lda pending_high
        and #OPPOSITE_BRANCH
        sta @downwards
        template
        clc
        lda loop_index
        end_template
        lda #OP_ADC
        jsr access_low
        template
        sta loop_index
        end_template
        lda #OP_BCC
        eor @downwards
        ldy #2
        jsr compile_cell
        .assert OP_INC ^ OP_DEC = OPPOSITE_BRANCH, error, "one bit reverses both"
        lda #OP_INC + MODE_ZERO_PAGE
        eor @downwards
        jsr compile_byte
        template
        .byte loop_index+1
        sec
        sbc loop_limit
        end_template
        ldy #0
        lda #OP_CMP
        jsr access_low
        lda #OP_BCS
        eor @downwards
        jsr compile_branch_back
        jsr compile_distance
        ldy #0
        lda #OP_CMP
        jsr access_high
        jmp loop_if_unequal

; Compile code that leaves the high byte of index-limit in A.
compile_distance:
        template
        compare loop_index, loop_limit
        end_template
        rts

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

optimise_unloop:
        jsr flush_pending
        template
        restore loop_index
        restore loop_limit
        end_template
        rts

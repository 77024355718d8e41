; Routines that compiled code calls. Most find their data behind the JSR that
; called them, by way of the return address, which points one byte before it.

; A literal: JSR, then a cell.
literal_runtime:
        restore resume
        jsr push_inline_cell
        clc
        lda resume
        adc #3
        sta resume
        bcc @resume
        inc resume+1
@resume:
        jmp (resume)

; A string: JSR, a length cell, then the bytes.
string_runtime:
        pla
        ply
        store_ay resume
        push_cell
        push_cell
        clc
        adc #3
        bcc @start
        iny
        clc
@start: store_ay NOS,x
        ldy #2
        lda (resume),y
        sta TOS+1,x
        dey
        lda (resume),y
        sta TOS,x
        adc NOS,x
        sta resume
        lda TOS+1,x
        adc NOS+1,x
        sta resume+1
        jmp (resume)

; A data word is a JSR to one of the do_ routines, then its body. They return
; straight to the word's caller.
do_variable:
        push_cell
        pla
        ply
        inc a
        bne @store
        iny
@store: store_ay TOS,x
        rts

; VALUE has a routine of its own only so that TO can tell it apart.
do_value:
        nop
do_constant:
        restore resume
push_inline_cell:
        ldy #1
push_cell_at_resume:
        push_cell
        lda (resume),y
        sta TOS,x
        iny
        lda (resume),y
        sta TOS+1,x
        rts

do_two_value:
        nop
do_two_constant:
        restore resume
        ldy #3
        jsr push_cell_at_resume
        bra push_inline_cell

do_field:
        restore resume
        jsr push_inline_cell
        jmp xt_plus

do_defer:
        restore resume
        ldy #1
        lda (resume),y
        sta code
        iny
        lda (resume),y
        sta code+1
        jmp call_code

; What a deferred word runs until IS is used on it.
unset_defer:
        throw ERROR_DEFER

; The body is the HERE to go back to, then a copy of marked_state.
do_marker:
        restore from
        hold_ctrl_c
        save newest_unit
        ldy #MARKED_STATE_SIZE + 2
@byte:  lda (from),y
        sta marked_state-3,y
        dey
        cpy #2
        bne @byte
        pla
        ply
        jsr release_units
        ldy #1
        lda (from),y
        pha
        iny
        lda (from),y
        tay
        pla
        jsr forget_from
        lda float_stack+1
        bne @floats_kept
        stz float_depth
@floats_kept:
        lda locals_stack+1
        bne @locals_kept
        clear frame
@locals_kept:
        jmp allow_ctrl_c

; DOES> compiles a JSR to each of the next two. The first runs in the defining
; word: it aims the JSR of the newest word at the second, and leaves.
does_runtime:
        jsr require_created
        restore resume
        increment resume

; Aim the JSR of the data word `entry` at `resume`.
aim_entry:
        jsr entry_xt
        store_ay to
        begin_atomic
        ldy #1
        lda resume
        sta (to),y
        iny
        lda resume+1
        sta (to),y
        end_atomic
        rts

; Set `entry` to the newest word, which must be a data word.
require_created:
        jsr latest_entry
        jsr entry_flags_in_a
        and #DW
        bne @created
        throw ERROR_NOT_CREATED
@created:
        rts

; The second runs in the new word, under two return addresses: the code after
; DOES>, and the body.
do_does:
        restore resume
        push_cell
        pla
        ply
        inc a
        bne @store
        iny
@store: store_ay TOS,x
return_to_resume:
        save resume
        rts

; ( flag -- ) Sets Z if it is false.
pop_flag:
        cpx #stack_empty - 1
        bcs @underflow
        drop_cell
        lda <(TOS-2),x
        ora <(TOS-1),x
        rts
@underflow:
        jmp stack_underflow

; ( flag addr u -- )
abort_quote_runtime:
        jsr underflow_3
        jsr pop_string
        jsr pop_flag
        bne @abort
        rts
@abort: lda #<ERROR_ABORT_QUOTE

; Throw code A, with the string `from`, `count` as its message.
throw_with_text:
        pha
        copy from, error_text
        copy count, error_text+2
        pla
        jmp throw_a

; The innermost loop lives in loop_index and loop_limit, where I and LOOP
; reach it cheaply. DO keeps the outer loop's pair on the return stack.
do_runtime:
        jsr underflow_2
        restore resume
        save loop_limit
        save loop_index
        jsr pop_ay
        store_ay loop_index
        jsr pop_ay
        store_ay loop_limit
        bra return_to_resume

; These two set Z when the loop is over.
loop_runtime:
        increment loop_index
loop_at_limit:
        lda loop_index
        cmp loop_limit
        bne @done
        lda loop_index+1
        cmp loop_limit+1
@done:  rts

; ( n -- ) Sets carry when the step crosses from limit-1 to limit, either way.
plus_loop_runtime:
        @step = count
        jsr underflow_1
        jsr pop_ay
        store_ay @step
        add loop_index, @step, loop_index

; The same, after a step of `count` has been taken. Going up, index-limit has
; just wrapped, and so is below the step. Going down, it has failed to wrap.
has_crossed_limit:
        sec
        lda loop_index
        sbc loop_limit
        tay
        lda loop_index+1
        sbc loop_limit+1
        cpy count
        sbc count+1
        ror a
        eor count+1
        eor #$80
        asl a
        rts

; What the compiler knows of locals. forth_code/words/locals.fs has the rest.
;
; A running word's locals are in a frame, on a stack of their own that grows
; down, and `frame` points at it. A word opens its frame at its first
; declaration, which may be inside a loop or a branch. So each control structure
; notes whether there was a frame, and where two paths meet, one is made to
; agree with the other.

HAS_FRAME := $80                        ; in `framed`, and in CONTROL_KIND

; Compile code that opens or closes the frame, to be as it is at `control`.
match_frame:
        lda control+CONTROL_KIND
        and #HAS_FRAME
set_frame:
        cmp framed
        beq frame_is_set
        sta framed
        jsr flush_pending
        bit framed
        bmi open_frame
        template
        clc
        lda frame
        end_template
        lda #OP_ADC
        jsr access_frame_size
        template
        sta frame
        bcc :+
        inc frame+1
:       end_template
frame_is_set:
        rts

open_frame:
        template
        sec
        lda frame
        end_template
        lda #OP_SBC
        jsr access_frame_size
        template
        sta frame
        .byte OP_BCS, 3
        end_template
        fetch_ay frame_pager
        jmp compile_jsr

; Compile operation A on the size of the frame. That is not known until the last
; declaration, so the first use holds it, and the others read it from there.
access_frame_size:
        ldy frame_size_at+1
        bne @later
        ora #MODE_IMMEDIATE
        jsr compile_byte
        copy cp, frame_size_at
        jmp compile_byte
@later: ora #MODE_ABSOLUTE
        jsr compile_byte
        lda frame_size_at
        jmp compile_cell

; At the end of a definition, and at DOES>.
end_locals:
        jsr require_no_control
        jsr set_frame                   ; A is 0
forget_locals:
        clear locals_head
        clear locals_used
        stz frame_size_at+1
        rts

; Compile a fetch of the cell at offset A of the frame.
hold_local:
        ldy #0
        pha
        lda #KIND_LOCAL
        jmp hold_operand

; Compile a store to it.
store_local:
        pha
        jsr take_one
        jsr simplify_double
        ldy #TARGET
        pla
        sta pending_low,y
        lda #KIND_LOCAL
        jsr make_short_operand
        jmp evaluate_taken

; What the compiler knows of locals. forth_code/words/locals.fs has the rest.
;
; A running word's locals are in a frame, on a stack of their own, and `frame`
; points at it. A word opens its frame at its first declaration, which may be
; inside a loop or a branch. So each control structure notes whether there was
; a frame, and where two paths meet, one is made to agree with the other.

HAS_FRAME := $80                        ; in `framed`, and in CONTROL_KIND

; Compile code that opens or closes the frame, to be as it is at `control`.
match_frame:
        lda control+CONTROL_KIND
        and #HAS_FRAME
set_frame:
        cmp framed
        beq @done
        sta framed
        jsr flush_pending
        bit framed
        bmi @open
        fetch_ay frame_closer
        bra @compile
@open:  fetch_ay frame_opener
@compile:
        jmp compile_jsr
@done:  rts

; At the end of a definition, and at DOES>.
end_locals:
        jsr require_no_control
        jsr set_frame                   ; A is 0
forget_locals:
        clear locals_head
        clear locals_used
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

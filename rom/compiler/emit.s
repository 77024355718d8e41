; Laying bytes down at HERE. All of these keep X and Y.

compile_jsr:
        pha
        lda #OP_JSR
        bra compile_opcode_first

compile_jmp:
        pha
        lda #OP_JMP
compile_opcode_first:
        jsr compile_byte
        pla

; A, then Y: a cell, or an opcode and its operand.
compile_cell:
        jsr compile_byte
        tya
compile_byte:
        pha
        lda cp
        eor dictionary_top
        beq @maybe_full
@store: pla
        sta (cp)
        increment cp
        rts
        ; Only equality counts: a unit is compiled above dictionary_top.
@maybe_full:
        lda cp+1
        eor dictionary_top+1
        bne @store
        jmp dictionary_overflow

; Copy the `count` bytes at `from`, and step `from` past them.
compile_bytes:
        test count
        beq @done
        lda (from)
        jsr compile_byte
        jsr next_byte
        bra compile_bytes
@done:  rts

; The code between `template` and `end_template` is not run but compiled.
template_number .set 0

.macro template
    template_number .set template_number + 1
        jsr compile_template
        .byte <(.ident(.sprintf("template_end_%d", template_number)) - * - 1)
.endmacro

.macro end_template
    .ident(.sprintf("template_end_%d", template_number)) = *
.endmacro

compile_template:
        restore text
        phy
        jsr next_text_byte
        tay
@byte:  jsr next_text_byte
        jsr compile_byte
        dey
        bne @byte
        ply
        jmp resume_after_text

; Compile branch A over whatever comes before end_skip. Uses `to`.
begin_skip:
        jsr compile_byte
        lda cp
        sta to
        lda cp+1
        sta to+1
        jmp compile_byte

end_skip:
        clc
        lda cp
        sbc to
        sta (to)
        rts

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
        stz just_compiled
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

; The code between `template` and `end_template` is not run but compiled. The
; symbols are local, so that a routine's own local labels reach across it.
.macro template
    .ifndef @templates
        @templates .set 0
    .endif
        @templates .set @templates + 1
        jsr compile_template
        .byte <(.ident(.sprintf("@template_end_%d", @templates)) - * - 1)
.endmacro

.macro end_template
    .ident(.sprintf("@template_end_%d", @templates)) = *
.endmacro

compile_template:
        restore text
        phy
        jsr next_text_byte
        ldy #0
@byte:  iny
        lda (text),y
        jsr compile_byte
        tya
        cmp (text)
        bne @byte
        ply
        adc text                        ; carry is set
        sta text
        bcc @resume
        inc text+1
@resume:
        jmp (text)

; Compile branch A over whatever comes before end_skip. Uses `to`.
begin_skip:
        jsr compile_byte
        lda cp
        sta to
        lda cp+1
        sta to+1
        bra compile_byte

end_skip:
        stz just_compiled
        clc
        lda cp
        sbc to
        sta (to)
        rts

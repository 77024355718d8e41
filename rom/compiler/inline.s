; Native compiling: copying a word's code in place of a call to it.
;
; The copy is made one instruction at a time. A jump within the word is aimed
; at the same place in the copy. Code that leaves any other way than at its
; end, or to an error, cannot be copied, and the word is called after all.

inline_start = number           ; the code to copy runs from here to `to`
inline_target = factor

; What the copy so far has pushed on the return stack. A word that reaches its
; own return address would reach another in a copy. Bit 7 is set for the words
; that are meant to: the ROM's, and those that are always native.
inline_pushes = digits

; Inline the word `entry`. Carry is set if it has to be called instead.
try_inlining:
        lda entry_flags
        and #NN | DW
        bne @call
        jsr find_inline_range
        subtract to, from, count
        lda entry_flags
        and #AN
        bne @inline
        test nc_limit
        beq @call
        compare nc_limit, count
        bcs @inline
@call:  sec
        rts

@inline:
        fetch_ay count
        jsr keep_in_reach_of
        lda entry_takes
        beq @copy
        jsr is_optimising
        bne @own_check
        test strip_underflow
        beq @copy
@own_check:
        lda entry_takes
        jsr need_cells
        jsr find_inline_range
        lda #3
        jsr advance_from
@copy:  copy from, inline_start
        copy cp, copy_origin
        lda entry_flags
        .assert AN = 2, error, "the shifts take this flag to bit 7"
        lsr a
        lsr a
        ror a
        ora entry+1
        and #$80
        sta inline_pushes
@instruction:
        compare from, to
        bcs @end
        jsr copy_instruction
        bcc @instruction
@refuse:
        copy copy_origin, cp
        sec
        rts
@end:   compare to, from
        bcc @refuse             ; it was data, not code
        asl inline_pushes
        bne @refuse
        clc
        rts

; Set `from` and `to` to the word's code, less any handling of its own return
; address.
find_inline_range:
        ldy #HEADER_END
        jsr entry_field
        store_ay to
        copy code, from
        jsr sets_return_aside
        bcc advanced
        lda #SET_ASIDE_SIZE
advance_from:
        clc
        adc from
        sta from
        bcc advanced
        inc from+1
advanced:
        rts

; Copy the instruction at `from`, or set carry.
copy_instruction:
        jsr measure_instruction
        bit inline_pushes
        bmi @harmless
        jsr count_pushes
        bmi @refuse
@harmless:
        lda (from)
        cmp #OP_JMP
        beq @jump
        cmp #OP_JSR
        beq @call
        cmp #OP_BRA
        beq @branch
        ldy #leaving_opcodes_end - leaving_opcodes
@leaving:
        cmp leaving_opcodes-1,y
        beq @refuse
        dey
        bne @leaving
        and #$1F
        cmp #OP_BPL
        beq @branch
        and #$0F
        cmp #$0F                ; BBR and BBS
        beq @refuse
@as_it_is:
        jsr compile_bytes
        clc
        rts
@refuse:
        sec
        rts

@call:  load_ay does_runtime
        jsr operand_is
        beq @refuse
        bra @as_it_is

@branch:
        jsr find_branch_target
        jsr target_is_inside
        bcs @as_it_is
        bra @refuse

@jump:  jsr target_is_inside
        bcs @relocate
        lda inline_target
        cmp #<error_exits
        lda inline_target+1
        sbc #>error_exits
        bcc @refuse
        lda inline_target
        cmp #<error_exits_end
        lda inline_target+1
        sbc #>error_exits_end
        bcc @as_it_is
        rts
@relocate:
        lda inline_target               ; carry is set
        sbc inline_start
        pha
        lda inline_target+1
        sbc inline_start+1
        clc
        adc copy_origin+1
        tay
        pla
        adc copy_origin
        bcc @relocated
        iny
@relocated:
        jsr compile_jmp
        lda #3
        jsr advance_from
        clc
        rts

; Sets N if the instruction takes more from the return stack than the copy has
; put there, or calls a word that might.
count_pushes:
        lda (from)
        cmp #OP_JSR
        bne @instruction
        ldy #inline_target
        jsr is_return_stack_word
        ror a
        rts
@instruction:
        ldy #@opcodes_end - @opcodes
@opcode:
        cmp @opcodes-1,y
        beq @found
        dey
        bne @opcode
        rts
@found: inc inline_pushes
        cpy #@pulls - @opcodes + 1
        bcc @counted
        dec inline_pushes
        dec inline_pushes
@counted:
        bit inline_pushes
        rts
@opcodes:
        pha
        phx
        phy
        php
@pulls: pla
        plx
        ply
        plp
@opcodes_end:

leaving_opcodes:
        .byte OP_RTS, OP_RTI, OP_JMP_INDIRECT, OP_JMP_INDEXED
leaving_opcodes_end:

; Sets carry if inline_target is in the code being copied, or at its end.
target_is_inside:
        compare inline_target, inline_start
        bcc @done
        compare to, inline_target
@done:  rts

; Set inline_target to where the branch at `from` goes.
find_branch_target:
        ldy #0
        lda inline_target
        bpl @forwards
        dey
@forwards:
        sec
        adc from
        sta inline_target
        tya
        adc from+1
        sta inline_target+1
        increment inline_target
        rts

; Set `count` to the size of the instruction at `from`, with any data that
; follows it, and inline_target to the two bytes after its opcode.
measure_instruction:
        ldy #1
        lda (from),y
        sta inline_target
        iny
        lda (from),y
        sta inline_target+1
        stz count+1
        lda (from)
        cmp #OP_JSR
        beq @call
        jsr opcode_size
        sta count
        rts
@call:  load_ay literal_runtime
        jsr operand_is
        bne @not_literal
        lda #5
        bra @store
@not_literal:
        load_ay string_runtime
        jsr operand_is
        bne @not_string
        ldy #3
        lda (from),y
        adc #5 - 1                      ; carry is set
        sta count
        iny
        lda (from),y
        adc #0
        sta count+1
        rts
@not_string:
        load_ay compile_template
        jsr operand_is
        bne @not_template
        ldy #3
        lda (from),y
        adc #4 - 1
        bra @store
@not_template:
        load_ay print_inline
        jsr operand_is
        beq @text
        lda #3
        bra @store
@text:  ldy #2
@letter:
        iny
        lda (from),y
        bne @letter
        iny
        tya
@store: sta count
        rts

; Sets Z if inline_target is AY.
operand_is:
        cmp inline_target
        bne @done
        cpy inline_target+1
@done:  rts

; The bytes that opcode A takes. BRK counts its signature byte.
opcode_size:
        cmp #OP_JSR
        beq @three
        ldy #OP_PHA & $0F
        cmp #OP_RTS
        beq @look_up
        cmp #OP_RTI
        beq @look_up
        and #$1F
        cmp #$19                ; absolute,Y
        beq @three
        and #$0F
        tay
@look_up:
        lda @by_low_bits,y
        rts
@three: lda #3
        rts
@by_low_bits:
        .byte 2, 2, 2, 1, 2, 2, 2, 2, 1, 2, 1, 1, 3, 3, 3, 3

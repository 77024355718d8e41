; The assembler. It is postfix: `1 lda.#` lays down LDA #1 at HERE.
; mnemonics.s declares the instructions.

;; code ( "newname" -- )  Tools Ext
;; Begin a word in machine code. The assembler is searched until END-CODE.
word "code", code
        jsr xt_colon
enter_assembler:
        lda #ASSEMBLER_WORDLIST
        jsr add_to_order
        inc assembling
end_with xt_left_bracket

;; ;code ( -- )  Tools Ext
;; As DOES>, but machine code follows. It finds the word's address on the stack.
word ";code", semicolon_code, flags=IM | CO
        jsr xt_does
end_with enter_assembler

;; end-code ( -- )  Playground
;; End what CODE or ;CODE began, with an RTS.
word "end-code", end_code
        lda assembling
        beq @not_open
        jmp xt_semicolon
@not_open:
end_with control_mismatch

; Take back what CODE added to the search order, unless the program has.
leave_assembler:
        lda assembling
        beq @done
        stz assembling
        lda search_order
        cmp #ASSEMBLER_WORDLIST
        bne @done
        lda search_order_count
        beq @done
        jmp xt_previous
@done:  rts

; ( | operand -- ) Lay down the instruction whose opcode follows the JSR.
assemble:
        jsr settle_code
        restore text
        jsr next_text_byte
        pha
        jsr opcode_size
        dec a
        beq @opcode_alone
        jsr underflow_1
        dec a
        beq @one_byte
        pla
        jsr compile_byte
        jmp xt_comma
@opcode_alone:
        pla
        jmp compile_byte

@one_byte:
        pla
        pha
        jsr is_branch
        bne @not_branch
        jsr top_is_byte
        beq @checked
        jsr xt_back_branch              ; no offset, so it is the target itself
        bra @checked
@not_branch:
        ; An immediate operand gives its low byte, as for half an address.
        cmp #OP_ORA | MODE_IMMEDIATE
        beq @checked
        and #<~2                        ; LDX, LDY, CPX, CPY
        beq @checked
        jsr top_is_byte
        beq @checked
        throw ERROR_ZERO_PAGE
@checked:
        jsr pop_ay
        tay
        pla
        jmp compile_cell

; Sets Z if opcode A is a branch. If not, A keeps its low five bits.
is_branch:
        cmp #OP_BRA
        beq @done
        and #$1F
        cmp #OP_BPL
@done:  rts

; Sets Z if the top cell is from -128 to 255.
top_is_byte:
        lda TOS+1,x
        beq @done
        ldy TOS,x
        cpy #$80
        and #$FF
        bcc @done
        inc a
@done:  rts

in_wordlist ASSEMBLER_WORDLIST

;; push-a ( -- )  Assembler
;; Lay down code that pushes register A on the data stack.
word "push-a", push_a, flags=IM
        jsr settle_code
        template
        push_cell
        sta TOS,x
        stz TOS+1,x
        end_template
        rts
end_with

;; --> ( -- addr )  Assembler
;; Mark a place for <J or <B to go back to.
word "-->", arrow, flags=IM
end_with xt_here

;; <j ( addr -- addr )  Assembler
;; Give JMP the place that --> marked. It is there for the reader alone.
word "<j", back_jump, takes=1, flags=IM
end_word

;; <b ( addr -- offset )  Assembler
;; Give a branch its offset to the place that --> marked, which must be in reach.
word "<b", back_branch, takes=1, flags=IM
        jsr settle_and_pop
        store_ay from
        jsr find_branch_offset
        bcs @far
        tya
        jmp push_a
@far:   throw ERROR_BRANCH
end_with

in_wordlist FORTH_WORDLIST

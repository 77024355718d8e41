; The disassembler. It prints what the assembler reads, finds its mnemonics in
; the assembler's wordlist, and steps over data as the inliner does.

;; disasm ( addr u -- )  Tali
;; Show u bytes as machine code, naming the words that it calls.
word "disasm", disasm, takes=2
        jsr use_base
        sta listing_radix
list_instructions:
        jsr xt_cr
        test TOS,x
        beq @done
        jsr xt_over
        jsr xt_dup
        jsr print_listed
        jsr xt_space
        jsr print_instruction
        jsr measure_top
        drop_cell
        jsr push_count                  ; ( addr u size )
        lda NOS,x
        cmp TOS,x
        lda NOS+1,x
        sbc TOS+1,x
        bcs @step
        drop_cell                       ; the range ends inside the instruction
        jsr xt_dup
@step:  jsr xt_slash_string
        bra list_instructions
@done:
end_with xt_two_drop

; ( u -- ) SEE leaves BASE alone, as Ctrl-C would give it no chance to set it back.
print_listed:
        jsr pop_ay
        jsr format_listed
        jmp print_held_and_space

format_listed:
        jsr set_unsigned_number
        lda listing_radix
        jmp format_unsigned_in

; ( addr -- addr )
measure_top:
        fetch_ay TOS,x
        store_ay from
        jmp measure_instruction

; The low bits of RMB, SMB, BBR and BBS, and of the last two alone.
BIT_INSTRUCTION = $07
BIT_BRANCH = $0F

; ( addr -- addr )
print_instruction:
        jsr measure_top
        lda (from)
        jsr opcode_size
        dec a
        bne @operand
        jsr print_gap
        bra @mnemonic
@operand:
        ldy inline_target+1
        dec a
        beq @byte
        lda (from)
        and #BIT_BRANCH
        cmp #BIT_BRANCH
        bne @whole
        jsr print_tested_byte
        bra @print
@byte:  tay
@whole: lda inline_target
@print: jsr print_operand
@mnemonic:
        jsr xt_space
        jsr find_mnemonic
        bne print_other_mnemonic
        jsr print_entry_name
        lda (TOS,x)
        cmp #OP_JSR
        beq @target
        cmp #OP_JMP
        beq @target
        rts
@target:
        jmp print_target

; ( addr -- addr ) The ROM's assembler has no word for the opcode there.
print_other_mnemonic:
        lda (TOS,x)
        and #BIT_INSTRUCTION
        cmp #BIT_INSTRUCTION
        bne @reserved
        lda (TOS,x)                     ; bits 3 and 7 choose the name, and 4 to 6 end it
        asl a
        and #$10
        adc #0
        cmp #$10
        and #1
        rol a
        tay
@letter:
        lda @bit_names,y
        phy
        jsr emit_a
        pla
        clc
        adc #4
        tay
        cmp #3 * 4
        bcc @letter
        lda (TOS,x)
        .repeat 4
        lsr a
        .endrepeat
        and #7
        ora #'0'
        bra @last
@reserved:
        lda #'?'
@last:  jmp emit_a
@bit_names:                             ; read downwards
        .byte "rbsb"
        .byte "mbmb"
        .byte "brbs"

; ( addr -- addr ) For BBR or BBS with its offset in Y. AY is then its target.
print_tested_byte:
        phy
        lda inline_target
        ldy #0
        jsr print_operand
        jsr xt_space
        ldy #0
        pla
        bpl @ahead
        dey
@ahead: clc
        adc #3
        bcc @add
        iny
@add:   clc
        adc TOS,x
        pha
        tya
        adc TOS+1,x
        tay
        pla
        rts

print_operand:
        jsr format_listed
        lda #5
        jmp print_held_in_a

; ( addr -- addr ) Sets Z and `entry` if the assembler knows the opcode there.
find_mnemonic:
        load_ay mnemonics
        store_ay entry
@word:  ldy #SHORT_OPCODE
        lda (entry),y
        cmp (TOS,x)
        beq @done
        jsr next_entry
        jsr entry_is_short
        bcs @word
@done:  rts

print_entry_name:
        jsr push_entry
print_name:
        jsr xt_name_to_string
        jmp xt_type

; ( addr -- addr ) Say what the JSR or JMP there goes to, if that has a name.
print_target:
        jsr measure_top
        copy inline_target, code
        jsr find_code
        bne @word
        ; The optimiser calls a word past its underflow check.
        sec
        lda code
        sbc #3
        sta code
        bcs @stepped_back
        dec code+1
@stepped_back:
        jsr find_code
        beq @routine
        jsr entry_flags_in_a
        and #UF
        beq @routine
@word:  jsr push_entry
        jsr print_gap
        bra print_name

@routine:
        sec
        lda inline_target
        sbc #<underflow_1
        tay
        lda inline_target+1
        sbc #>underflow_1
        bne @look_up
        cpy #stack_underflow - underflow_1 + 1
        bcs @look_up
        jsr print_gap
        print "(underflow check)"
@done:  rts

@look_up:
        ldy #runtime_names_end - runtime_names
@row:   tya
        beq @done
        dey
        dey
        dey
        dey
        lda runtime_names,y
        cmp inline_target
        bne @row
        lda runtime_names+1,y
        cmp inline_target+1
        bne @row
        phy
        push_cell
        lda runtime_names+2,y
        sta TOS,x
        lda runtime_names+3,y
        sta TOS+1,x
        jsr print_gap
        print "("
        jsr print_name
        print ")"
        pla
        cmp #runtimes_without_data - runtime_names
        bcs @done
        pha
        jsr xt_space
        jsr xt_dup
        jsr xt_one_plus                 ; past the JSR
        jsr xt_cell_plus
        pla
        bne @string
        jsr xt_fetch
        jsr pop_ay
        jsr set_signed_number
        lda listing_radix
        jmp print_signed_in
@string:
        jsr xt_dup
        jsr xt_cell_plus
        jsr xt_swap
        jsr xt_fetch
        jmp type_visibly

print_gap:
        print "     "
        rts

; The routines that compiled code calls, each with the word that compiles it.
runtime_names:
        .word literal_runtime, nt_literal
        .word string_runtime, nt_sliteral
runtimes_without_data:
        .word pop_flag, nt_if
        .word do_runtime, nt_do
        .word loop_at_limit, nt_question_do
        .word loop_runtime, nt_loop
        .word plus_loop_runtime, nt_plus_loop
        .word has_crossed_limit, nt_plus_loop
        .word multiply_cells, nt_star
        .word divide_cells, nt_slash_mod
        .word does_runtime, nt_does
        .word do_does, nt_does
        .word abort_quote_runtime, nt_abort_quote
        .word compile_name_token, nt_postpone
        .word run_as_if_compiling, nt_postpone
        .word do_variable, nt_create
        .word do_constant, nt_constant
        .word do_value, nt_value
        .word do_two_constant, nt_two_constant
        .word do_two_value, nt_two_value
        .word do_field, nt_plus_field
        .word do_defer, nt_defer
        .word do_marker, nt_marker
runtime_names_end:

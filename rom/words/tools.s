; The Programming-Tools word set: looking around, and conditional compiling.

;; .s ( -- )  Tools
;; Show the depth and the stack, with the top at the right.
word ".s", dot_s
        jsr use_base
        print "<"
        jsr count_cells
        ldy #0
        jsr set_unsigned_number
        jsr format_unsigned
        jsr print_held
        print "> "
        ldy #stack_empty
@cell:  stx spare
        cpy spare
        beq @done
        bcc @done
        dey
        dey
        phy
        lda 0,y
        pha
        lda 1,y
        tay
        pla
        jsr print_signed
        ply
        bra @cell
@done:
end_word

;; ? ( addr -- )  Tools
;; Print the cell at an address.
word "?", question
        jsr xt_fetch
end_with xt_dot

WORDS_WIDTH = 79

;; words ( -- )  Tools
;; List the words in the search order.
word "words", words
        jsr xt_cr
        stz column
        ldy #0
@wordlist:
        cpy search_order_count
        beq @done
        phy
        lda search_order,y
        ; A wordlist that is in the order twice is listed once.
@earlier:
        dey
        bmi @list
        cmp search_order,y
        bne @earlier
        bra @next
@list:  jsr first_entry
@word:  beq @next
        save entry
        jsr print_name_wrapped
        restore entry
        jsr next_entry
        bra @word
@next:  ply
        iny
        bra @wordlist
@done:
end_word

print_name_wrapped:
        jsr push_name
        sec
        lda TOS,x
        adc column
        bcs @new_line
        cmp #WORDS_WIDTH + 1
        bcc @print
@new_line:
        jsr xt_cr
        lda TOS,x
        inc a
@print: sta column
type_and_space:
        jsr xt_type
        jmp xt_space

;; [defined] ( "name" -- flag )  Tools Ext
;; True if the next word is in the search order, or would load itself.
word "[defined]", bracket_defined, flags=IM
        jsr parse_required_token
        jsr find_token
        bne @known
        jsr searches_forth
        beq @known
        lda #LIBRARY_WORDS              ; a board has only those that were sent
        jsr find_in_wordlist
        bne @true
        lda #LIBRARY_WORDS
        jsr ask_for_word
        beq @true
        lda #0
@known: beq @false
@true:  jmp push_true
@false:
end_with push_false

;; [undefined] ( "name" -- flag )  Tools Ext
;; The opposite of [DEFINED].
word "[undefined]", bracket_undefined, flags=IM
        jsr xt_bracket_defined
end_with xt_zero_equal

;; [if] ( flag -- )  Tools Ext
;; If the flag is zero, skip the source up to [ELSE] or [THEN].
word "[if]", bracket_if, flags=IM
        jsr pop_flag
        beq xt_bracket_else
end_word

;; [else] ( -- )  Tools Ext
;; Skip the source up to the matching [THEN].
word "[else]", bracket_else, flags=IM
        lda #1
        pha                     ; how deep the nesting is
@word:  jsr parse_token
        bne @compare
        test source_id
        ora blk
        ora blk+1
        bne @refill
        jsr xt_cr
@refill:
        jsr refill_source
        bcc @word
        bra @done
@compare:
        load_ay conditionals
        jsr look_up_token
        bcs @word
        sta spare
        pla
        clc
        adc spare
        pha
        beq @done
        dec a
        ora spare                       ; zero at the outermost [ELSE]
        bne @word
@done:  pla
end_word

; How each of these changes the depth of nesting.
conditionals:
        named "[if]", 1
        named "[ifdef]", 1
        named "[ifundef]", 1
        named "[ifndef]", 1
        named "[else]", 0
        named "[then]", -1
        named "[endif]", -1
        .byte 0

;; [then] ( -- )  Tools Ext
;; End an [IF].
word "[then]", bracket_then, flags=IM
end_word

; Deciding how to compile a word: as a call, as a copy of its code, or through
; the optimiser.

; Of the word being compiled.
entry_flags = resume
entry_takes = resume+1          ; the cells that it checks for
entry_gives = number+3          ; the cells that it leaves, or -1 if unknown

; Clears Z if the optimiser is on. An nc-limit of 0 asks for calls alone.
is_optimising:
        test nc_limit
        beq @done
        test optimize
@done:  rts

; Compile the word whose header is AY, or `entry`.
compile_header:
        store_ay entry
compile_entry:
        jsr entry_xt
        store_ay code
        ldy #HEADER_FLAGS
        lda (entry),y
        sta entry_flags
        jsr find_takes
        lda #$FF
        sta entry_gives
        jsr is_optimising
        beq @plainly
        .assert OP = $80 && DW = $40, error, "BIT tests these flags"
        bit entry_flags
        bvs compile_data_word
        bmi @described
        jmp compile_own_word
@plainly:
        jmp compile_plainly

@described:
        lda recipe_next
        beq compile_described
        jmp compile_noted

compile_described:
        lda stack_offset
        bmi @near
        cmp #FARTHEST_OFFSET
        bcc @near
        jsr flush_pending
@near:
        lda (entry)
        jsr entry_plus
        store_ay from
        ldy #HEADER_NAME + DESCRIPTION_GIVES
        lda (from),y
        sta count
        and #<~(IS_PURE | HAS_OPTIMISER | HAS_WITH)
        sta entry_gives
        .assert IS_PURE = $80 && HAS_OPTIMISER = $40, error, "BIT tests these flags"
        bit count
        bpl @optimise
        lda entry_takes
        jsr are_constants
        beq fold
@optimise:
        bit count
        bvc compile_plainly
        ldy #HEADER_NAME + DESCRIPTION_OPTIMISER
        lda (from),y
        sta pointer
        iny
        lda (from),y
        sta pointer+1
        iny
        lda (from),y
        jmp (pointer)

; Run a pure word now, on the constants from cell Y up.
fold:
        phy
@operand:
        cpy pending_size
        beq @run
        push_cell
        lda pending_low,y
        sta TOS,x
        lda pending_high,y
        sta TOS+1,x
        iny
        iny
        bra @operand
@run:   pla
        sta pending_size
        jsr call_code
        jsr pop_ay
        jmp hold_constant

; A constant becomes its value, a variable its address, a VALUE a fetch.
compile_data_word:
        ; DOES> may still change the newest word.
        lda entry
        eor latest
        bne @settled
        lda entry+1
        eor latest+1
        beq compile_plainly
@settled:
        load_ay do_variable
        jsr code_calls
        bne @not_variable
        jsr code_body
        jmp compile_constant
@not_variable:
        load_ay do_value
        jsr code_calls
        bne @not_value
        jsr code_body
        jmp compile_value
@not_value:
        load_ay do_constant
        jsr code_calls
        beq @constant
        jmp compile_child
@constant:
        jsr code_body
        jsr fetch_entry
        jmp compile_constant

; Copy the word's code if that is wanted and safe, else call it.
compile_plainly:
        jsr flush_pending
        jsr try_inlining
        bcc @track_depth
        jsr compile_checked_call
@track_depth:
        lda entry_gives
        bmi @known
        sec
        lda known_cells
        sbc entry_takes
        bcs @left
        lda #0
@left:  clc
        adc entry_gives
        sta known_cells
        rts
@known: stz known_cells
        rts

; A call goes past the word's underflow check if that cannot fail. In a loop the
; caller makes the check itself, which takes more bytes but a quarter of the time.
compile_checked_call:
        jsr is_optimising
        beq @whole
        jsr sets_return_aside
        bcs @whole
        lda entry_takes
        beq @whole
        dec a
        cmp known_cells
        bcc @past_check
        test strip_underflow
        bne @past_check
        jsr is_in_loop
        bcc @whole
        lda entry_takes
        jsr need_cells
@past_check:
        jsr code_body
        bra @call
@whole: fetch_ay code
@call:  jmp compile_jsr

; Set entry_takes from the word's own underflow check.
find_takes:
        stz entry_takes
        and #UF
        beq @done
        jsr sets_return_aside
        ldy #1
        bcc @check_found
        ldy #1 + SET_ASIDE_SIZE
@check_found:
        lda (code),y
        sec
        sbc #<underflow_1
@count: inc entry_takes
        sec
        sbc #UNDERFLOW_CHECK_SIZE
        bcs @count
@done:  rts

; Sets carry if `code`, or the zero page cell Y, is a RETURN_STACK word.
sets_return_aside:
        ldy #code
is_return_stack_word:
        lda 0,y
        cmp #<return_stack_words
        lda 1,y
        sbc #>return_stack_words
        bcc @done
        lda #<return_stack_words_end
        cmp 0,y
        lda #>return_stack_words_end
        sbc 1,y
@done:  rts

; Sets Z if `code` starts with a JSR to AY.
code_calls:
        phy
        ldy #1
        eor (code),y
        sta spare
        pla
        iny
        eor (code),y
        tsb spare
        lda (code)
        eor #OP_JSR
        ora spare
        rts

; AY is the address after the JSR at `code`.
code_body:
        fetch_ay code
        clc
        adc #3
        bcc @done
        iny
@done:  rts

; Compile code that pushes AY.
compile_literal:
        pha
        jsr is_optimising
        beq @plainly
        pla
        jmp compile_constant
@plainly:
        phy
        load_ay literal_runtime
        jsr compile_call
        ply
        pla
        jmp compile_cell

; Compile a JSR to AY, which may do anything to the stack.
compile_call:
        pha
        phy
        jsr flush_pending
        stz known_cells
        ply
        pla
        jmp compile_jsr

; ( addr u -- ) Compile code that pushes a copy of the string.
compile_string:
        jsr flush_pending
        fetch_ay TOS,x
        jsr keep_in_reach_of
        load_ay string_runtime
        jsr compile_jsr
        jsr pop_string
        fetch_ay count
        jsr compile_cell
        inc known_cells
        inc known_cells
        jmp compile_bytes

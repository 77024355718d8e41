; Finding, making and forgetting headers. word.inc gives their layout.
;
; A wordlist is a chain of headers, the newest first: those in RAM, then those
; in ROM. The two long chains in ROM are not searched link by link: the Forth
; wordlist is hashed, and the assembler's mnemonics are in alphabetical order.

; Look the token up among the locals, and in the search order. Clears Z and
; sets `entry` if found.
find_token:
        @place = count
        stz @place
        lda locals_head+1
        beq @next
        lda #LOCALS
        bra @search
@next:  ldy @place
        cpy search_order_count
        beq @done
        inc @place
        lda search_order,y
@search:
        jsr find_in_wordlist
        beq @next
@done:  rts

; The same, and then among the words that load themselves.
find_or_load_token:
        jsr find_token
        bne @done
        jmp find_in_library
@done:  rts

; Parse a name and set `entry`, or throw.
find_next_name:
        jsr parse_required_token
        jsr find_or_load_token
        beq @undefined
        rts
@undefined:
        jmp undefined_word

last_letter = radix             ; of the token, during a search

; As find_token, in wordlist A alone.
find_in_wordlist:
        @wid = count+1
        sta @wid
        ldy token_length+1
        bne not_found
        ldy token_length
        beq not_found
        dey
        lda (token_start),y
        sta last_letter
        lda @wid
        asl a
        tay
        lda wordlist_heads,y
        sta entry
        lda wordlist_heads+1,y
        bra @new_page
@next:  ldy #HEADER_NEXT + 1
        lda (entry),y
        dey
        cmp entry+1
        bne @other_page
        lda (entry),y
        sta entry
@check: lda (entry)
        cmp token_length
        bne @next
        ; Names of one length, such as row1 and row2, mostly differ at the end.
        adc #HEADER_NAME - 2            ; carry is set
        bcs @whole_name
        tay
        lda (entry),y
        eor last_letter
        and #<~('a' - 'A')
        bne @next
@whole_name:
        jsr entry_matches
        bne @next
        bra found
@other_page:
        pha
        lda (entry),y
        sta entry
        pla
@new_page:
        sta entry+1
        beq not_found
        bpl @check
@in_rom:
        lda @wid
        beq find_in_bucket
        cmp #ASSEMBLER_WORDLIST
        bne @check
        jsr find_mnemonic_named
        beq found
        load_ay mnemonics_end
        store_ay entry
        sty @wid                        ; from here on it is like any other wordlist
        bra @check

found:  lda #1
        rts
not_found:
        lda #0
        rts

; The hash must match the one in add_to_bucket.
find_in_bucket:
        @end = spare
        lda token_length
        asl a
        asl a
        clc
        adc (token_start)               ; the bit for its case is shifted out
        asl a
        asl a
        sta spare
        lda last_letter
        ora #'a' - 'A'
        clc
        adc spare
        and #BUCKETS - 1
        pha
        lsr a
        lsr a
        tay
        lda bucket_pages,y
        sta entry+1
        tya
        asl a
        asl a                           ; this clears carry
        tay
        lda bucket_starts,y             ; the first of the four that share that page
        ply
        sbc bucket_starts,y
        bcc @on_page
        inc entry+1
@on_page:
        lda bucket_starts+1,y
        sta @end
        lda bucket_starts,y
@header:
        cmp @end
        beq not_found
        sta entry
        lda (entry)
        cmp token_length
        bne @next
        jsr entry_matches
        beq found
@next:  ldy #HEADER_FLAGS
        lda (entry),y
        .assert OP = $80 && HAS_OPTIMISER = 2 << 5 && HAS_WITH = 1 << 5, error, "the shifts turn these flags into sizes"
        asl a
        lda (entry)
        bcc @step
        adc #HEADER_NAME + DESCRIPTION_GIVES - 1
        tay
        lda (entry),y
    .repeat 4
        rol a
    .endrepeat
        and #3
        sec
        adc (entry)
@step:  adc #HEADER_NAME
        adc entry
        bcc @header
        inc entry+1
        bra @header

; Sets Z and `entry` if the token is a mnemonic.
find_mnemonic_named:
        @initial = spare
        lda (token_start)
        jsr lower_case
        sta @initial
        sec
        sbc #'a'
        cmp #<INITIALS
        bcs @none
        asl a
        tay
        lda mnemonics_by_initial,y
        sta entry
        lda mnemonics_by_initial+1,y
        sta entry+1
@word:  jsr entry_name
        store_ay pointer
        lda (pointer)
        cmp @initial
        bne @done
        lda (entry)
        cmp token_length
        bne @next
        jsr token_matches
        beq @done
@next:  jsr next_entry
        bra @word
@none:  lda #1
@done:  rts

; Sets Z if the token spells the name of `entry`, which is as long. Not for a
; short header.
entry_matches:
        clc
        lda entry
        adc #HEADER_NAME
        sta pointer
        lda entry+1
        adc #0
        sta pointer+1

; The same for the lower-case name at `pointer`.
token_matches:
        ldy #0
@letter:
        lda (token_start),y
        cmp (pointer),y
        beq @same
        jsr lower_case
        cmp (pointer),y
        bne @done
@same:  iny
        cpy token_length
        bne @letter
@done:  rts

lower_case:
        cmp #'A'
        bcc @done
        cmp #'Z' + 1
        bcs @done
        ora #'a' - 'A'
@done:  rts

; Set `entry` to the newest header of wordlist A, or step it to the next
; older one. Z is set if there is none, and N if it is in ROM.
first_entry:
        asl a
        tay
        lda wordlist_heads,y
        sta entry
        lda wordlist_heads+1,y
        sta entry+1
        rts

next_entry:
        ldy #HEADER_FLAGS
        lda (entry),y
        cmp #SHORT_HEADER
        bcs @short
        iny
        lda (entry),y
        pha
        iny
        lda (entry),y
        tay
        pla
@store: store_ay entry
        tya
        rts
@short: ldy #SHORT_NAME
        lda (entry),y
        cmp #' '
        tya
        bcc @step                       ; a length, so the name is left out
        dec a
        adc (entry)
@step:  jsr entry_plus
        bra @store

; The address of the name, in AY.
entry_name:
        jsr entry_is_short
        lda #HEADER_NAME
        bcc entry_plus
        lda #0
@left_out:
        clc
        adc #SHORT_NAME
        tay
        lda (entry),y
        cmp #' '
        tya
        bcc @left_out

; The address A bytes into the header, in AY.
entry_plus:
        ldy entry+1
        clc
        adc entry
        bcc @done
        iny
@done:  rts

; Where the code ends, in AY.
entry_end:
        jsr entry_is_short
        lda #SHORT_NAME
        bcs entry_plus
        ldy #HEADER_END
        bra entry_field

; The link of a header in RAM, in AY. Sets Z if there is no older one.
entry_link:
        ldy #HEADER_NEXT
        jsr entry_field
        cpy #0
        rts

entry_xt:
        ldy #HEADER_FLAGS
        lda (entry),y
        cmp #SHORT_HEADER
        lda #SHORT_CODE
        bcs entry_plus
        ldy #HEADER_XT

; The cell at offset Y of the header, in AY.
entry_field:
        lda (entry),y
        pha
        iny
        lda (entry),y
        tay
        pla
        rts

; The cell at AY, which becomes `entry`, or the cell at `entry`.
fetch_entry:
        store_ay entry
entry_cell:
        ldy #0
        bra entry_field

; The flags in A. Sets carry if the header is short.
entry_is_short:
entry_flags_in_a:
        ldy #HEADER_FLAGS
        lda (entry),y
        cmp #SHORT_HEADER
        rts

; Sets N if it is in ROM.
latest_entry:
        copy latest, entry
        rts

pop_entry:
        jsr pop_ay
        store_ay entry
        rts

push_entry:
        fetch_ay entry
        jmp push_ay

; Find the header whose xt is `code`. Clears Z and sets `entry` if found.
find_code:
        @wid = spare
        stz @wid
@wordlist:
        lda @wid
        cmp #LOADED_FILES
        beq @next_wordlist
        jsr first_entry
@check: beq @next_wordlist
        bpl @compare
        bit code+1              ; no header in ROM names code in RAM
        bpl @next_wordlist
@compare:
        ldy #HEADER_XT
        lda (entry),y
        cmp code
        beq @exactly
        lda @wid
        cmp #ASSEMBLER_WORDLIST         ; its short headers lack that field
        bne @next
@exactly:
        jsr entry_xt
        cmp code
        bne @next
        cpy code+1
        bne @next
        jmp found
@next:  jsr next_entry
        bra @check
@next_wordlist:
        inc @wid
        lda @wid
        cmp #WORDLIST_SLOTS
        bne @wordlist
        rts

; Parse a name, unless next_name has one, and lay down a header for it with the
; flags in A. It becomes `latest`, but cannot be found until link_header.
make_header:
        pha
        fetch_ay next_name
        beq @parse
        stz next_name+1
        jsr counted_token
        bra @named
@parse: jsr parse_required_token
        lda token_length+1
        bne name_too_long
        jsr report_redefinition
@named: jsr settle_code
        jsr change_floor
        copy cp, entry

; From here on the host shows `entry` as the newest header.
fill_header:
        lda token_length
        ply
        jsr compile_cell
        ldy #HEADER_NAME - HEADER_NEXT
@fields:
        jsr compile_byte
        dey
        bne @fields
@name:  lda (token_start),y
        jsr lower_case
        jsr compile_byte
        iny
        cpy token_length
        bne @name
        jsr change_floor
        copy entry, latest
        copy cp, latest_xt
        ldy #HEADER_XT

; Store HERE at offset Y of the header.
store_cp_in_entry:
        lda cp
        sta (entry),y
        iny
        lda cp+1
        sta (entry),y
        rts

name_too_long:
        throw ERROR_LONG_NAME

; Libraries redefine words on purpose, so files load quietly.
report_redefinition:
        lda source_file
        bne @done
        lda current
        jsr find_in_wordlist
        beq @done
        print "redefined "
        jsr push_token
        jmp type_and_space
@done:  rts

; Note that the code of `latest` ends at HERE, and link it.
finish_latest:
        jsr latest_entry
        ldy #HEADER_END
        jsr store_cp_in_entry
        lda current

; Put `entry` at the head of wordlist A.
link_header:
        begin_atomic
        phx
        asl a
        tax
        ldy #HEADER_NEXT
        lda wordlist_heads,x
        sta (entry),y
        iny
        lda wordlist_heads+1,x
        sta (entry),y
        lda entry
        sta wordlist_heads,x
        lda entry+1
        sta wordlist_heads+1,x
        plx
        end_atomic
        rts

; Drop the open definition, if any, and stop compiling.
abandon_definition:
        jsr leave_assembler
        fetch_ay definition_start
        beq clear_definition
        jsr forget_from

clear_definition:
        jsr xt_left_bracket
        jsr forget_pending
        ldy #DEFINITION_STATE_SIZE
        lda #0
@clear: sta definition_state-1,y
        dey
        bne @clear
        jmp forget_locals

; Move HERE back to AY, and unhook all that pointed past it.
forget_from:
        hold_ctrl_c
        store_ay cp
        jsr forget_recipes
        jsr forget_pending
    .ifdef ::HAS_VIA
        jsr platform_forget
    .endif
        stz underflow_exit+1
        phx

        ldx #2 * (WORDLIST_LIMIT - 1)
@wordlist:
        ldy wordlist_heads+1,x
        beq @next_wordlist
        bmi @next_wordlist
        lda wordlist_heads,x
@header:
        jsr is_forgotten
        bcc @head_found
        store_ay entry
        jsr entry_link
        bra @header
@head_found:
        sta wordlist_heads,x
        tya
        sta wordlist_heads+1,x
@next_wordlist:
        dex
        dex
        bpl @wordlist

        ldx #VECTORS_SIZE - 2
@vector:
        ldy vectors+1,x
        bmi @next_vector
        lda vectors,x
        jsr is_forgotten
        bcc @next_vector
        cmp dictionary_top              ; the heap stays
        tya
        sbc dictionary_top+1
        bcs @next_vector
        lda default_vectors,x
        sta vectors,x
        lda default_vectors+1,x
        sta vectors+1,x
@next_vector:
        dex
        dex
        bpl @vector
        plx

        fetch_ay ramdrive_start
        jsr is_forgotten
        bcc @drive_kept
        stz ramdrive_blocks
@drive_kept:
        fetch_ay definition_start
        jsr is_forgotten
        bcc @definition_kept
        clear definition_start
@definition_kept:
        fetch_ay latest
        jsr is_forgotten
        bcc @latest_kept
        lda current
        jsr first_entry
        bne @new_latest
        jsr first_entry         ; A is 0: the Forth wordlist
@new_latest:
        copy entry, latest
@latest_kept:
        fetch_ay latest_xt
        jsr is_forgotten
        bcc @done
        jsr latest_entry
        jsr entry_xt
        store_ay latest_xt
@done:  jmp allow_ctrl_c

; Sets carry if AY is in RAM, at or past HERE.
is_forgotten:
        cpy #>rom_start
        bcs @kept
        cpy cp+1
        bne @done
        cmp cp
@done:  rts
@kept:  clc
        rts

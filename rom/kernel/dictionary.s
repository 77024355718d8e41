; Finding, making and forgetting headers. word.inc gives their layout.
;
; A wordlist is a chain of headers, the newest first: those in RAM, then those
; in ROM. The long ROM chain of the Forth wordlist is also hashed.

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

; As find_token, in wordlist A alone.
find_in_wordlist:
        @wid = count+1
        sta @wid
        ldy token_length+1
        bne not_found
        ldy token_length
        beq not_found
        jsr first_entry
        beq not_found
        bmi @in_rom
@check: lda (entry)
        cmp token_length
        bne @next
        jsr entry_matches
        beq found
@next:  ldy #HEADER_NEXT + 1
        lda (entry),y
        sta spare
        dey
        lda (entry),y
        sta entry
        lda spare
        sta entry+1
        beq not_found
        bpl @check
@in_rom:
        lda @wid
        bne @check

        ; The hash must match the one in word_prefix.
        lda (token_start)               ; the bit for its case is shifted out
        asl a
        asl a
        sta spare
        ldy token_length
        tya
        asl a
        asl a
        asl a
        asl a
        clc
        adc spare
        sta spare
        dey
        lda (token_start),y
        ora #'a' - 'A'
        clc
        adc spare
        asl a
        .assert BUCKETS = 128, error, "the shift above drops one bit"
        tay
        lda bucket_heads,y
        sta entry
        lda bucket_heads+1,y
@bucket:
        beq not_found
        sta entry+1
        lda (entry)
        cmp token_length
        bne @older
        jsr entry_matches
        beq found
@older: dec entry+1             ; to reach in front of the header
        ldy #$100 - PREFIX_SIZE + PREFIX_BUCKET
        lda (entry),y
        pha
        iny
        lda (entry),y
        ply
        sty entry
        tay
        bra @bucket

found:  lda #1
        rts
not_found:
        lda #0
        rts

; Sets Z if the token spells the name of `entry`, which is as long.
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
        jsr entry_link
        store_ay entry
        tya
        rts

; The next older header in AY. Sets Z if there is none.
entry_link:
        ldy #HEADER_NEXT
        jsr entry_field
        cpy #0
        rts

entry_xt:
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

entry_flags_in_a:
        ldy #HEADER_FLAGS
        lda (entry),y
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
        bne @next
        iny
        lda (entry),y
        cmp code+1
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
        beq @name_fits
        throw ERROR_LONG_NAME
@name_fits:
        jsr report_redefinition
@named: jsr settle_code
        jsr change_floor
        copy cp, entry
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

; Libraries redefine words on purpose, so files load quietly.
report_redefinition:
        lda source_file
        bne @done
        lda current
        jsr find_in_wordlist
        beq @done
        print "redefined "
        jsr push_token
        jsr xt_type
        jmp xt_space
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
        begin_atomic
        store_ay cp
        jsr forget_recipes
        jsr forget_pending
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
        clear ramdrive_blocks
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
@done:  end_atomic
        rts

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

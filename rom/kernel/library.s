; Loading the libraries, whatever the user is in the middle of.
;
; A word such as `on` is not in the ROM. When its name is not found, the file
; device says which paragraph of which file defines it, and that paragraph, a
; unit, is compiled into the heap. HERE does not move, so it may happen inside
; a definition or a table. A unit's size is not known beforehand, so it is
; compiled twice: in free memory to measure it, and then in its place.
;
; A load starts with a snapshot of the system's variables and the data stack.
; A unit always ends by going back to it. A library that REQUIRE loads at HERE
; goes back only if it fails; words/library.s has the words for that.

SNAPSHOT_PAGES = 3
TRIAL_PAGES = 12                        ; more than the largest unit takes

; Find the token among the words that load themselves, which count as part of
; the Forth wordlist. Clears Z and sets `entry` if found.
find_in_library:
        jsr searches_forth
        beq library_done
find_library_word:
        lda #LIBRARY_WORDS
        jsr find_or_load
        bne library_done
        lda load_frame
        beq library_done
find_helper:
        lda #LIBRARY_HELPERS
find_or_load:
        pha
        jsr find_in_wordlist
        bne @found
        pla
        pha
        jsr ask_for_word
        bne @look_again
        jsr load_unit
@look_again:
        pla
        jmp find_in_wordlist
@found: pla
library_done:
        rts

; Clears Z if the Forth wordlist is in the search order.
searches_forth:
        ldy search_order_count
        beq library_done
@wid:   lda search_order-1,y
        beq @found
        dey
        bne @wid
        rts
@found: tya
        rts

; Sets Z if a unit defines the token for wordlist A. The unit is in file
; `spare`, after line `count`.
ask_for_word:
        ldy token_length+1
        bne library_done
        pha
        copy token_start, pointer
        lda token_length
        sta count
        pla
        sec
        sbc #LIBRARY_WORDS - FILE_FIND_WORD
        jsr platform_file
        cmp #0
        rts

; Run the helper whose counted name is at AY, or whose name is on the stack.
; Carry is set if there is none, as on a machine with no libraries.
run_helper:
        jsr push_ay
        jsr xt_count
run_named_helper:
        jsr pop_token
        jsr find_helper
        sec
        beq library_done
        jsr execute_entry
        clc
        rts

; A unit that needs another is given up, and tried again after that one. The
; units that wait are on the return stack, above a zero.
load_unit:
        lda #0
        ldy load_frame
        beq @first
        ldy attic+1
        bne @first
        ldx load_frame
        txs
        lda count
        pha
        lda spare
        pha
        jsr end_load
        bra @attempt
@first: pha
        lda count
        pha
        lda spare
        pha

        ; The trial is as far as may be from PAD and the text of WORD.
@attempt:
        lda dictionary_top+1
        sec
        sbc cp+1
        cmp #3 + SNAPSHOT_PAGES + 1
        bcs @has_room
        jmp dictionary_overflow
@has_room:
        sbc #SNAPSHOT_PAGES + TRIAL_PAGES
        bcc @close
        cmp #3
        bcs @placed
@close: lda #3
@placed:
        clc
        adc cp+1
        jsr begin_load
        lda #8                          ; what the heap may add to the unit's size
        jsr compile_unit
        ldy #library_ranges - ranges
        jsr restore_ranges

        load_ay newest_unit
        store_ay from
        sec
        lda cp
        sbc #8 - 2
        pha
        lda cp+1
        sbc attic_cp+1
        tay
        pla
        stz cp+1
        jsr extend_chain
        fetch_ay to
        clc
        adc #2
        bcc @compile
        iny
@compile:
        jsr compile_unit_at
        ldy #library_ranges - ranges
        lda load_page
        jsr save_ranges
        jsr end_load
        pla
        pla
        pla
        beq library_loaded
        pha
        bra @attempt

; Compile the unit that waits last, at offset A after the snapshot or at AY.
compile_unit:
        ldy attic_cp+1
compile_unit_at:
        store_ay cp
        jsr clear_definition
        jsr use_boot_values
        jsr use_library_settings
        lda #LIBRARY_WORDS
        sta current
        jsr reset_source
        ldx load_frame
        lda return_stack+1,x
        sta source_id
        sta source_file
        lda return_stack+2,x
        sta source_line
        ldx #stack_empty
@line:  jsr refill_source
        lda source_length
        beq library_loaded
        ; Not by way of hook_word: the host sees only the word that was wanted.
@word:  jsr parse_token
        beq @line
        jsr use_token
        bra @word

; Libraries are in decimal, and compile to plain calls, which take least room.
use_library_settings:
        jsr xt_decimal
        clear nc_limit
        clear strip_underflow
        lda #1
        sta optimize
        load_ay list_4_0
        .assert BUILDING_WORDS = 4, error, "list_4_0 is another list"
        store_ay wordlist_heads + 2 * ROOT_WORDLIST
use_library_order:
        lda #2
        sta search_order_count
        lda #ROOT_WORDLIST
        sta search_order
        stz search_order+1
        stz current
library_loaded:
        rts

; Take a snapshot at page A. From here on, a THROW first comes to end_load.
begin_load:
        hold_ctrl_c
        pha
        stx spare
        ldy #system_ranges - ranges
        jsr save_ranges
        pla
        sta load_page
        clc
        adc #SNAPSHOT_PAGES
        sta attic_cp+1
        stz attic_cp
        stz attic+1
        stz handler
        phx
        tsx
        .repeat 3                       ; as the caller has it
        inx
        .endrepeat
        stx load_frame
        plx
        jmp allow_ctrl_c

; Go back to the snapshot, and free what the load has taken since.
end_load:
        hold_ctrl_c
        save newest_unit
        jsr free_attic
        ldy #system_ranges - ranges
        jsr restore_ranges
        ldx spare
        pla
        ply
        jsr release_units
        jmp allow_ctrl_c

; Only its first four bytes change, so the snapshot in it can still be read.
free_attic:
        fetch_ay attic
        beq library_loaded
        jmp give_to_heap

; Free the units from AY back to newest_unit.
release_units:
        pha
        lda newest_unit
        sta count
        lda newest_unit+1
        sta count+1
        pla
        jmp release_chain

; Copy the ranges at offset Y of `ranges` from the snapshot, or to page A. The
; zero page may be one of them, as `from` and `to` are the same either way.
restore_ranges:
        lda load_page
        clc
        bra copy_ranges
save_ranges:
        sec
copy_ranges:
        phx
        tax
@range: php
        txa
        clc
        adc ranges,y
        sta to+1
        plp
        lda ranges+1,y
        sta from
        sta to
        lda ranges+2,y
        sta from+1
        phy
        lda ranges+3,y
        tay
@byte:  dey
        lda (from),y
        bcs @store
        lda (to),y
        sta (from),y
@store: sta (to),y
        tya
        bne @byte
        ply
        .repeat 4
        iny
        .endrepeat
        lda ranges,y
        bpl @range
        plx
        rts

; A range is its page within the snapshot, its address and its size.
.macro range start, size
        .byte (>(start) - >system_state + 1) * (>(start) <> 0), <(start), >(start), <(size)
.endmacro
END_OF_RANGES = $FF

ranges:
system_ranges:
        range 0, $100
        range system_state, $100
        range system_state + $100, $100
        .byte END_OF_RANGES
library_ranges:
        range library_state, LIBRARY_STATE_SIZE
        .byte END_OF_RANGES
settings_ranges:
        range handler, cp - handler
        range wordlist_heads + 2 * ROOT_WORDLIST, 2
        range current, vectors - current
        range nc_limit, attic_cp - nc_limit
        .byte END_OF_RANGES

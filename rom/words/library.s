; Building a library that REQUIRE loads at HERE:
;
;       begin-library
;       part graphics/hardware.fs
;       part graphics/bitmap.fs
;       end-library
;
; The parts compile in decimal and from the Forth wordlist, and then the user's
; settings come back. A load that fails leaves nothing behind. For its
; duration the library borrows an attic from the heap, which holds the snapshot
; and the headers of private words, so that their names cost no memory.

ATTIC_PAGES = 12

; Units that load meanwhile go here, above the attic, and so leave no hole.
ROOM_FOR_UNITS = 512

;; begin-library ( -- )  Playground
;; Begin to load a library. An error before END-LIBRARY takes all of it back.
word "begin-library", begin_library
        load_ay ROOM_FOR_UNITS + ATTIC_PAGES * $100 + 2
        jsr require_from_heap
        hold_ctrl_c
        jsr give_to_heap
        load_ay ROOM_FOR_UNITS
        jsr require_from_heap
        jsr push_ay
        load_ay ATTIC_PAGES * $100 - 6
        jsr require_from_heap
        pha
        phy
        jsr pop_ay
        jsr give_to_heap
        pla
        pha
        inc a
        jsr begin_load
        ply
        pla
        store_ay attic
        jsr allow_ctrl_c
end_with use_library_settings

; Between the dictionary and the attic, if a private header is being made.
change_floor:
        lda current
        cmp #ROOT_WORDLIST
        bne @done
        lda attic+1
        beq @done
        adc #ATTIC_PAGES - 3            ; its last whole page, as carry is set
        cmp attic_cp+1
        bcc @full
    .repeat 2, at
        lda cp+at
        ldy attic_cp+at
        sta attic_cp+at
        sty cp+at
    .endrepeat
@done:  rts
@full:  jmp dictionary_overflow

in_wordlist BUILDING_WORDS

;; end-library ( -- )  Building
;; Forget the private names, and bring back the user's settings.
word "end-library", end_library
        hold_ctrl_c
        jsr free_attic
        ldy #settings_ranges - ranges
        jsr restore_ranges
        fetch_ay cp
        jsr forget_from
end_with allow_ctrl_c

;; part ( "file" -- )  Building
;; Load a file of the library, unless another library has.
word "part", part
        jsr use_library_order
end_with xt_require

;; | ( ... "definer" "name" -- )  Building
;; Make a word that only libraries see, as in `| : helper` or `7 | constant seven`.
word "|", private
        jsr find_next_name
        lda current
        pha
        lda #LIBRARY_HELPERS
        ldy attic+1
        beq @define
        lda #ROOT_WORDLIST
@define:
        sta current
        jsr execute_entry
        pla
        sta current
end_word

;; b> ( -- origin 0 )  Building
;; Give a branch an offset that <-- fills in, as in `b> bne ... <--`.
word "b>", forward_branch
        jsr xt_here
        jsr xt_one_plus
end_with push_false

;; <-- ( origin -- )  Building
;; Aim the branch that B> began at HERE.
word "<--", forward_target
        jsr pop_ay
        store_ay to
end_with end_skip

in_wordlist FORTH_WORDLIST

; In a library, a tick and one of the labels below is a number: 'cp is where
; HERE is kept. To save room, the table holds a checksum in place of each name.
; Carry is set if the token is none of them. Else the number is AY.
find_system_name:
        lda #0
        tay
        sta number
@letter:
        clc
        adc (token_start),y
        pha
        clc
        adc number
        sta number
        pla
        iny
        cpy token_length
        bne @letter
        sta number+1
        ldy #system_names_end - system_names
@name:  lda system_names-4,y
        cmp number
        bne @next
        lda system_names-3,y
        cmp number+1
        beq @found
@next:  .repeat 4
        dey
        .endrepeat
        bne @name
@missing:
        sec
        rts
@found: lda (token_start)
        cmp #TICK
        bne @missing
        lda system_names-2,y
        pha
        lda system_names-1,y
        tay
        pla
        clc
        rts

.macro system_name name, next1, next2, next3, next4, next5
    .ifnblank name
        name_sum .set TICK
        sum_of_sums .set TICK
        .repeat .strlen(.string(name)), at
            name_sum .set name_sum + .strat(.string(name), at)
            sum_of_sums .set sum_of_sums + name_sum
        .endrepeat
        .ident(.sprintf("taken_%X", <sum_of_sums << 8 | <name_sum)) = 1
        .byte <sum_of_sums, <name_sum
        .word name
        system_name next1, next2, next3, next4, next5
    .endif
.endmacro

system_names:
        system_name stack_empty, scratch, line_buffer, hold_index, loop_limit
        system_name latest, current
        system_name cp, input_state, source_line, dpl, havekey, pending_key
        system_name definition_start, definition_header, assembling, next_name, latest_xt
        system_name frame, framed, locals_used, locals_head, locals_stack, frame_pager
        system_name float_stack, float_depth, dictionary_top, dictionary_limit, error_text
        system_name take_from_heap, give_to_heap, hold_local, store_local, set_frame
        system_name interpret, run_named_helper, rescue_string, frame_size_at, number, to
        system_name do_marker
system_names_end:

; Reading and writing memory, and the dictionary's free space.

;; @ ( addr -- x )  Core
;; Fetch the cell at an address.
word "@", fetch, takes=1, gives=1, optimiser=optimise_fetch
        lda (TOS,x)
        tay
        increment TOS,x
        lda (TOS,x)
        sty TOS,x
        sta TOS+1,x
end_word

;; ! ( x addr -- )  Core
;; Store a cell at an address.
word "!", store, takes=2, gives=0, optimiser=optimise_store
        jsr pop_pointer
        lda TOS,x
        sta (pointer)
        lda TOS+1,x
        sta (pointer),y
        drop_cell
end_word

;; +! ( n addr -- )  Core
;; Add to the cell at an address.
word "+!", plus_store, takes=2, gives=0, optimiser=optimise_plus_store
        jsr pop_pointer
        clc
        lda TOS,x
        adc (pointer)
        sta (pointer)
        lda TOS+1,x
        adc (pointer),y
        sta (pointer),y
        drop_cell
end_word

; ( addr -- ) into `pointer`, with Y at 1 for the high byte.
pop_pointer:
        fetch_ay TOS,x
        store_ay pointer
        drop_cell
        ldy #1
        rts

;; c@ ( addr -- char )  Core
;; Fetch the byte at an address.
word "c@", c_fetch, takes=1, gives=1, optimiser=optimise_c_fetch
        lda (TOS,x)
        sta TOS,x
        stz TOS+1,x
end_word

;; c! ( char addr -- )  Core
;; Store a byte at an address.
word "c!", c_store, takes=2, gives=0, optimiser=optimise_c_store
        lda NOS,x
        sta (TOS,x)
        drop_cell
        drop_cell
end_word

;; 2@ ( addr -- a b )  Core
;; Fetch two cells: b from the address, a from the next cell.
word "2@", two_fetch, takes=1, gives=2
        fetch_ay TOS,x
        store_ay pointer
        push_cell
    .repeat 4, at
        ldy #at
        lda (pointer),y
        sta TOS+at,x
    .endrepeat
end_word

;; 2! ( a b addr -- )  Core
;; Store two cells: b at the address, a in the next cell.
word "2!", two_store, takes=3, gives=0
        fetch_ay TOS,x
        store_ay pointer
        lda NOS,x
        sta (pointer)
    .repeat 3, at
        lda NOS+1+at,x
        ldy #1+at
        sta (pointer),y
    .endrepeat
        txa
        clc
        adc #6
        tax
end_word

;; cells ( n -- bytes )  Core
;; The size of n cells: two bytes each.
word "cells", cells, takes=1, flags=PURE, optimiser=optimise_two_star
        asl TOS,x
        rol TOS+1,x
end_word

;; cell+ ( addr -- addr+2 )  Core
;; Step an address to the next cell.
word "cell+", cell_plus, takes=1, flags=PURE, optimiser=optimise_step, with=2
        clc
        lda TOS,x
        adc #2
        sta TOS,x
        bcc @done
        inc TOS+1,x
@done:
end_word

;; chars ( n -- bytes )  Core
;; The size of n characters: one byte each.
word "chars", chars, takes=1, flags=PURE, optimiser=lift_one
end_word

;; char+ ( addr -- addr+1 )  Core
;; Step an address to the next character.
word "char+", char_plus, takes=1, flags=PURE, optimiser=optimise_step, with=1
        increment TOS,x
end_word

;; align ( -- )  Core
;; Align HERE for a cell. The 65c02 needs no alignment, so this does nothing.
word "align", align, gives=0
end_word

;; aligned ( addr -- addr )  Core
;; Align an address for a cell, which every address already is.
word "aligned", aligned, takes=1, flags=PURE
end_word

;; count ( c-addr -- addr u )  Core
;; The text of a counted string, whose first byte is its length.
word "count", count, takes=1, gives=2
        lda (TOS,x)
        increment TOS,x
        push_cell
        sta TOS,x
        stz TOS+1,x
end_word

;; bounds ( addr u -- addr+u addr )  Gforth
;; The limit and start for a DO loop over a range.
word "bounds", bounds, takes=2, gives=2, optimiser=optimise_bounds
        clc
    .repeat 2, half
        lda NOS+half,x
        tay
        adc TOS+half,x
        sta NOS+half,x
        sty TOS+half,x
    .endrepeat
end_word

;; fill ( addr u char -- )  Core
;; Set u bytes to a character.
word "fill", fill, takes=3, gives=0
        jsr pop_ay
fill_with_a:
        pha
        jsr pop_string
        copy from, to
        jsr check_target
        pla
        ldy #0
        inc count+1
        bra @next_page
@page:
    .repeat 4
        sta (to),y
        iny
    .endrepeat
        bne @page
        inc to+1
@next_page:
        dec count+1
        bne @page
        ldy count
        beq @done
@byte:  dey
        sta (to),y
        bne @byte
@done:
end_word

;; erase ( addr u -- )  Core Ext
;; Set u bytes to zero.
word "erase", erase, takes=2, gives=0
        lda #0
end_with fill_with_a

;; move ( from to u -- )  Core
;; Copy u bytes, correctly even if the ranges overlap.
word "move", move, takes=3, gives=0
        jsr pop_copy
copy_safely:
        compare from, to
        bcc @downwards
        jmp copy_upwards
@downwards:
end_with copy_downwards

; ( from to u -- )
pop_copy:
        fetch_ay TOS,x
        store_ay count
        fetch_ay NOS,x
        store_ay to
        fetch_ay THIRD,x
        store_ay from
        txa
        clc
        adc #6
        tax
        lda to+1                        ; two halves of memory cannot run off its end
        ora count+1
        bmi @check
        rts
@check: jmp check_target

; From the first word up to here, a word that is described to the optimiser does
; nothing that could tell a call of its caller from a copy.
quiet_words_end:

;; here ( -- addr )  Core
;; The next free address in the dictionary.
word "here", here, gives=1
        jsr settle_code
        fetch_ay cp
end_with push_ay

;; unused ( -- u )  Core Ext
;; The bytes left in the dictionary.
word "unused", unused
        subtract dictionary_top, cp, count
end_with push_count

;; pad ( -- addr )  Core Ext
;; A scratch area that the system never uses. It moves when HERE does.
word "pad", pad, gives=1
        jsr has_scratch_room
        load_ay word_buffer
        bcc @push
        fetch_ay cp
        iny
@push:
end_with push_ay

; Clears carry if the heap is too near HERE to leave room for WORD and PAD.
has_scratch_room:
        compare dictionary_top, cp
        bcc @done
        cmp #2
@done:  rts

;; , ( x -- )  Core
;; Append a cell to the dictionary.
word ",", comma, takes=1, gives=0
        jsr settle_and_pop
end_with compile_cell

settle_and_pop:
        jsr settle_code
        jmp pop_ay

;; c, ( char -- )  Core
;; Append a byte to the dictionary.
word "c,", c_comma, takes=1, gives=0
        jsr settle_and_pop
end_with compile_byte

;; allot ( n -- )  Core
;; Reserve n bytes of the dictionary, or give them back if n is negative.
word "allot", allot, takes=1
        jsr settle_and_pop
        store_ay count
        add cp, count, to
        bit count+1
        bmi @release
        subtract dictionary_top, cp, from
        compare from, count
        bcc @refuse
        copy to, cp
        rts
@refuse:
        jmp dictionary_overflow
        ; 40000 is negative too, so too large a release must cost nothing.
@release:
        bcc @refuse
        lda to
        cmp #<dictionary_start
        lda to+1
        sbc #>dictionary_start
        bcc @refuse
        fetch_ay to
end_with forget_from

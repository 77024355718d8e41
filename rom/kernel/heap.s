; The heap: memory above the dictionary, taken from the top down. It holds the
; words that load themselves, interpreted strings, and what ALLOCATE gives.
;
; Each piece starts with the address of its own end, and is a multiple of four
; bytes long. In a free piece, a hole, the address of the next higher hole
; follows. dictionary_top and first_hole have that same shape, so all that is
; below the heap counts as the first hole, and the dictionary gets back
; whatever is freed next to it.

PIECE_NEXT = 2
PIECE_DATA = 2

; Set `to` to AY new bytes, or clear carry. Keeps `from` and `count`.
take_from_heap:
        @size = factor
        @before = pointer
        clc
        adc #PIECE_DATA + 3
        and #<~3
        sta @size
        tya
        adc #0
        sta @size+1
        bcs @refuse
        jsr first_piece
@hole:  copy entry, @before
        jsr next_entry
        .assert PIECE_NEXT = HEADER_NEXT, error, "holes are walked as headers are"
        beq @no_hole
        jsr @measure
        bcc @hole
        compare to, entry
        bcc @hole
        bra @take

@no_hole:
        jsr first_piece
        jsr @measure
        bcc @done
        compare to, cp
        bcc @done
@take:  begin_atomic
        ldy #1
@end:   lda (entry),y
        pha
        lda to,y
        sta (entry),y
        pla
        sta (to),y
        dey
        bpl @end
        compare entry, to
        bcc @taken
        ldy #PIECE_NEXT                 ; the whole hole is gone
        lda (entry),y
        sta (@before),y
        iny
        lda (entry),y
        sta (@before),y
@taken: end_atomic
        lda #PIECE_DATA
        tsb to
        sec
        rts
@refuse:
        clc
@done:  rts

; The piece would start at `to`, and end where the hole does.
@measure:
        jsr entry_cell
        sec
        sbc @size
        sta to
        tya
        sbc @size+1
        sta to+1
        rts

first_piece:
        load_ay dictionary_top
        store_ay entry
        rts

; As take_from_heap, but fails if there is no room. AY is the address too.
require_from_heap:
        jsr take_from_heap
        bcc @full
        fetch_ay to
        rts
@full:  jmp dictionary_overflow

; Free the bytes at AY, which take_from_heap gave. Keeps `from` and `count`.
give_to_heap:
        hold_ctrl_c
        and #<~PIECE_DATA
        store_ay to
        load_ay dictionary_top
@hole:  store_ay entry
        jsr entry_link
        beq @insert
        cpy to+1
        bne @compared
        cmp to
@compared:
        bcc @hole
@insert:
        ldy #PIECE_NEXT + 1
@link:  lda (entry),y
        sta (to),y
        lda to - PIECE_NEXT,y
        sta (entry),y
        dey
        cpy #PIECE_NEXT
        bcs @link
        jsr @join
        bcs @joined
        copy to, entry
@joined:
        jsr @join
        jmp allow_ctrl_c

; Let the hole `entry` take in the next, `to`, and set carry, if they touch.
@join:  jsr entry_link
        store_ay to
        eor (entry)
        bne @apart
        tya
        ldy #1
        cmp (entry),y
        bne @apart
        ldy #PIECE_NEXT + 1
@field: lda (to),y
        sta (entry),y
        dey
        bpl @field
        rts
@apart: clc
        rts

; Take AY bytes, the first two for a link to the piece before, and add them to
; the chain that starts at `from`.
extend_chain:
        jsr require_from_heap
        ldy #1
@link:  lda (from),y
        sta (to),y
        lda to,y
        sta (from),y
        dey
        bpl @link
        rts

; Free the pieces of a chain from AY on, up to the one at `count` or the end.
release_chain:
        cpy count+1
        bne @piece
        cmp count
        beq @done
@piece: store_ay entry
        tya
        beq @done
        jsr entry_cell
        pha
        phy
        fetch_ay entry
        jsr give_to_heap
        ply
        pla
        bra release_chain
@done:  rts

; ( addr u -- addr' u ) Keep a copy of a string without moving HERE. Strings
; are packed into chunks, and only the newest STRING_CHUNKS are kept.
STRING_CHUNKS = 20
keep_string:
        lda TOS+1,x
        bne @new_chunk
        lda string_room
        cmp TOS,x
        beq @new_chunk
        bcs @has_room
@new_chunk:
        stz string_room
        load_ay string_chunk
        store_ay from
        lda #2
        ldy TOS+1,x
        iny
        jsr extend_chain
        copy to, entry
        lda #STRING_CHUNKS
        sta count
@older: dec count
        beq @oldest
        jsr entry_cell
        store_ay entry
        tya
        bne @older
        bra @trimmed
@oldest:
        jsr entry_cell
        pha
        phy
        lda #0
        ldy #1
        sta (entry),y
        ply
        pla
        stz count+1
        jsr release_chain
@trimmed:
        lda #$FF
@has_room:
        sec
        sbc TOS,x
        sta string_room
        ldy TOS+1,x
        beq @place
        stz string_room                 ; a long string has its chunk to itself
@place: ldy string_chunk+1
        clc
        lda string_room
        adc string_chunk
        bcc @linked
        iny
@linked:
        jsr push_ay
        jsr xt_cell_plus
        jsr xt_swap
        jsr xt_two_dup
        jsr xt_two_to_r
        jsr xt_move
        jsr xt_two_r_from
        rts

; Cutting the source into names and delimited strings.
;
; While these routines run, the position is `pointer` + Y with the low byte of
; `pointer` zero, and `to` is the end of the source.

.macro mark_start
        sty from
        lda pointer+1
        sta from+1
.endmacro

; Parse the next name into token_start and token_length. Sets Z if there is
; none. Every control character counts as a blank.
parse_token:
        jsr begin_parse
@skip:  cpy to
        beq @maybe_end
@look:  lda (pointer),y
        cmp #' ' + 1
        bcs @start
        iny
        bne @skip
        inc pointer+1
        bra @skip
@maybe_end:
        lda pointer+1
        cmp to+1
        bne @look
@start: jsr scan_to_blank
        copy from, token_start
        fetch_ay count
        store_ay token_length
        ora count+1
        rts

; Parse a name that must be there.
parse_required_token:
        jsr parse_token
        beq @missing
        rts
@missing:
        throw ERROR_NO_NAME

; Parse up to the delimiter in A, into `from` and `count`. Carry is set if the
; source ended first.
parse_until:
        sta spare
        jsr begin_parse
        lda spare
        cmp #' '
        beq scan_to_blank
        mark_start
@scan:  cpy to
        beq @maybe_end
@look:  lda (pointer),y
        cmp spare
        beq delimiter_found
        iny
        bne @scan
        inc pointer+1
        bra @scan
@maybe_end:
        lda pointer+1
        cmp to+1
        bne @look
        bra source_ended

scan_to_blank:
        mark_start
@scan:  cpy to
        beq @maybe_end
@look:  lda (pointer),y
        cmp #' ' + 1
        bcc delimiter_found
        iny
        bne @scan
        inc pointer+1
        bra @scan
@maybe_end:
        lda pointer+1
        cmp to+1
        bne @look

source_ended:
        jsr mark_end
        sec
        rts

delimiter_found:
        jsr mark_end
        increment to_in
        clc
        rts

mark_end:
        sty pointer
        subtract pointer, from, count
        subtract pointer, source_start, to_in
        rts

begin_parse:
        add source_start, source_length, to
        ; A program may have set >IN past the end.
        compare to_in, source_length
        bcc @inside
        copy source_length, to_in
@inside:
        clc
        lda source_start
        adc to_in
        tay
        lda source_start+1
        adc to_in+1
        sta pointer+1
        stz pointer
        rts

; The next character of the source in A, without taking it. Carry is set at
; the end.
peek_source:
        compare to_in, source_length
        bcs @done
        add source_start, to_in, pointer
        lda (pointer)
        clc
@done:  rts

; The same, and step past it.
take_source:
        jsr peek_source
        bcs @done
        increment to_in
@done:  rts

; The counted string at AY becomes the token.
counted_token:
        jsr push_ay
        jsr xt_count

; ( addr u -- ) becomes the token, as if just parsed.
pop_token:
        jsr pop_ay
        store_ay token_length
        jsr pop_ay
        store_ay token_start
        rts

push_token:
        fetch_ay token_start
        jsr push_ay
        fetch_ay token_length
        jmp push_ay

; Find the token in the table at AY, where a cell follows each counted name and
; a zero ends all. Carry is set if it is not there. Else AY is its cell.
look_up_token:
        store_ay entry
        lda (entry)
        sec
        beq @done
        eor token_length
        ora token_length+1
        bne @next
        copy entry, pointer
        increment pointer
        jsr token_matches
        bne @next
        iny
        jsr entry_field
        clc
@done:  rts
@next:  lda (entry)
        clc
        adc #3
        adc entry
        ldy entry+1
        bcc look_up_token
        iny
        bra look_up_token

.macro named name, value
        .byte .strlen(name), name
        .word (value) & $FFFF
.endmacro

; Cutting the source into names and delimited strings.
;
; While these routines run, Y is the low byte of >IN, and `pointer` + Y is the
; character there.

.macro next_page
        inc pointer+1
        inc to_in+1
.endmacro

.macro mark_start
        sty count
        lda to_in+1
        sta count+1
        tya
        clc
        adc pointer
        sta from
        lda pointer+1
        adc #0
        sta from+1
.endmacro

; Sets Z at the end of the source, if the low bytes agree.
.macro compare_pages
        lda to_in+1
        cmp source_length+1
.endmacro

; Parse the next name into token_start and token_length. Sets Z if there is
; none. Every control character counts as a blank.
parse_token:
        jsr begin_parse
@skip:  cpy source_length
        beq @maybe_end
@look:  lda (pointer),y
        cmp #' ' + 1
        bcs @start
        iny
        bne @skip
        next_page
        bra @skip
@maybe_end:
        compare_pages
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
@scan:  cpy source_length
        beq @maybe_end
@look:  lda (pointer),y
        cmp spare
        beq delimiter_found
        iny
        bne @scan
        next_page
        bra @scan
@maybe_end:
        compare_pages
        bne @look
        bra source_ended

scan_to_blank:
        mark_start
@scan:  cpy source_length
        beq @maybe_end
@look:  lda (pointer),y
        cmp #' ' + 1
        bcc delimiter_found
        iny
        bne @scan
        next_page
        bra @scan
@maybe_end:
        compare_pages
        bne @look

source_ended:
        jsr delimiter_found

; Give back the character that was parsed last. Sets carry.
step_back:
        decrement to_in
        sec
        rts

delimiter_found:
        tya
        sec
        sbc count
        sta count
        lda to_in+1
        sbc count+1
        sta count+1
        iny
        sty to_in
        bne @done
        inc to_in+1
@done:  clc
        rts

begin_parse:
        ; A program may have set >IN past the end.
        compare to_in, source_length
        bcc @inside
        copy source_length, to_in
        clc
@inside:
        lda source_start+1
        adc to_in+1
        sta pointer+1
        lda source_start
        sta pointer
        ldy to_in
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

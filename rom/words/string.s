; The String word set, and Tali's own words for strings. A string is an
; address and a length.

;; cmove ( from to u -- )  String
;; Copy u bytes, starting with the lowest.
word "cmove", cmove, takes=3, gives=0
        jsr pop_copy
end_with copy_upwards

;; cmove> ( from to u -- )  String
;; Copy u bytes, starting with the highest.
word "cmove>", cmove_up, takes=3
        jsr pop_copy
end_with copy_downwards

;; blank ( addr u -- )  String
;; Set u bytes to spaces.
word "blank", blank, takes=2
        lda #' '
end_with fill_with_a

;; /string ( addr u n -- addr+n u-n )  String
;; Remove n characters from the front of a string.
word "/string", slash_string, takes=3, gives=2, optimiser=optimise_slash_string
        clc
    .repeat 2, half
        lda THIRD+half,x
        adc TOS+half,x
        sta THIRD+half,x
    .endrepeat
end_with xt_minus

;; -trailing ( addr u -- addr u' )  String
;; Remove the spaces at the end of a string.
word "-trailing", minus_trailing, takes=2
        jsr pop_string
        add from, count, to
@byte:  test count
        beq @done
        decrement to
        lda (to)
        cmp #' '
        bne @done
        jsr decrement_count
        bra @byte
@done:
end_with push_string

;; -leading ( addr u -- addr' u' )  Tali
;; Remove the white space at the front of a string.
word "-leading", minus_leading, takes=2
        jsr pop_string
@byte:  jsr starts_with_blank
        bcs @done
        jsr next_byte
        bra @byte
@done:
end_with push_string

; Clears carry if the string `from`, `count` starts with white space.
starts_with_blank:
        sec
        test count
        beq @done
        lda (from)
        cmp #' ' + 1
@done:  rts

;; cleave ( addr u -- addr2 u2 addr1 u1 )  Tali
;; Split the first word off a string. The rest is left underneath.
word "cleave", cleave
        jsr xt_minus_leading
        jsr xt_two_dup
        jsr pop_string
@letter:
        test count
        beq @split
        jsr starts_with_blank
        bcc @split
        jsr next_byte
        bra @letter
@split: jsr push_count
        jsr xt_minus
        jsr push_string
        jsr xt_minus_leading
end_with xt_two_swap

;; hexstore ( addr u to -- count )  Tali
;; Store the numbers in a string as bytes, skipping whatever is no number.
word "hexstore", hexstore
        jsr xt_dup
        jsr xt_two_swap         ; ( to next addr u )
@item:  jsr xt_cleave
        jsr pop_token
        test token_length
        beq @done
        jsr convert_token
        bcs @item
        lda number
        sta (THIRD,x)
        increment THIRD,x
        bra @item
@done:  jsr xt_two_drop
        jsr xt_swap
end_with xt_minus

;; compare ( addr1 u1 addr2 u2 -- n )  String
;; 0 if the strings are equal, -1 if the first sorts earlier, else 1.
word "compare", compare, takes=4, gives=1
        @length = factor
        jsr pop_ay
        store_ay @length
        jsr pop_ay
        store_ay to
        jsr pop_string
        ; If all the bytes that both have agree, the lengths decide.
        subtract count, @length, number
        bcc @first_is_shorter
        ora number
        cmp #1
        lda #0
        rol a
        pha
        copy @length, count
        bra @bytes
@first_is_shorter:
        lda #$FF
        pha
@bytes: jsr match_bytes
        beq @by_length
        pla
        lda #1
        bcs @push
@less:  jmp push_true
@by_length:
        pla
        bmi @less
@push:
end_with push_a

; Compare `count` bytes at `from` with those at `to`, as CMP does.
match_bytes:
        ldy #0
        inc count+1
@byte:  cpy count
        bne @compare
        dec count+1
        beq @done
@compare:
        lda (from),y
        cmp (to),y
        bne @done
        iny
        bne @byte
        inc from+1
        inc to+1
        bra @byte
@done:  rts

;; search ( addr1 u1 addr2 u2 -- addr3 u3 flag )  String
;; Find string 2 in string 1. Gives the rest from the match on, or string 1.
word "search", search, takes=4, gives=3
        @place = pointer
        @spare_bytes = number   ; how much longer than string 2 the rest from there is
        @match = number+2
        sec
    .repeat 2, half
        lda THIRD+half,x
        sbc TOS+half,x
        sta @spare_bytes+half
    .endrepeat
        bcc @done
        fetch_ay FOURTH,x
        store_ay @place
        ldy #0
        test TOS,x
        beq @done                       ; carry is still set
        lda (NOS,x)
@try:   cmp (@place),y
        beq @candidate
@next:  cpy @spare_bytes
        beq @maybe_last
@step:  iny
        bne @try
        inc @place+1
        dec @spare_bytes+1
        bra @try
@maybe_last:
        lda @spare_bytes+1
        cmp #1
        lda (NOS,x)
        bcs @step
@done:  jmp carry_replaces_two
@candidate:
        sty spare
        tya
        ldy @place+1
        clc
        adc @place
        bcc @compare
        iny
@compare:
        store_ay @match
        fetch_ay NOS,x
        store_ay to
        lda TOS+1,x
        bne @long
        ldy TOS,x
@letter:
        dey
        beq @found
        lda (@match),y
        cmp (to),y
        beq @letter
@differs:
        ldy spare
        lda (NOS,x)
        bra @next
@long:  sta count+1
        lda TOS,x
        sta count
        copy @match, from
        jsr match_bytes
        bne @differs
        ; The rest is shorter by as much as its start has moved.
@found: sec
        lda @match
        sbc FOURTH,x
        sta count
        lda @match+1
        sbc FOURTH+1,x
        sta count+1
        sec
        fetch_ay @match
        store_ay FOURTH,x
    .repeat 2, half
        lda THIRD+half,x
        sbc count+half
        sta THIRD+half,x
    .endrepeat
end_with carry_replaces_two

;; sliteral ( addr u -- )  String
;; Compile a copy of a string, to be pushed when the word runs.
word "sliteral", sliteral, takes=2, flags=IM | CO
        jsr rescue_string
end_with compile_string

; The last eight lines typed, as counted strings, the newest first and a zero
; count after the last. Long lines are kept whole, at the cost of old ones.

HISTORY_LINES = 8

remember_line:
        lda line_length
        beq @done
        ; Find the end of the older lines that still fit.
        lda #HISTORY_LINES - 1
        sta spare
        jsr first_history_line
@older: jsr next_history_line_in_to
        beq @cut
        sec
        lda to
        adc line_length
        lda to+1
        adc #0
        cmp #>(history + HISTORY_SIZE)
        bcs @cut
        copy to, from
        dec spare
        bne @older
@cut:   hold_ctrl_c
        lda #0
        sta (from)
        lda from
        sta count
        sec
        lda from+1
        sbc #>history
        sta count+1
        .assert <history = 0, error, "the history must start a page"
        increment count
        jsr first_history_line
        sty to+1
        lda line_length
        sta to
        increment to
        jsr copy_downwards
        ldy line_length
        sty history
@byte:  dey
        lda (line_start),y
        sta history+1,y
        tya
        bne @byte
        jmp allow_ctrl_c
@done:  rts

first_history_line:
        load_ay history
        store_ay from
        rts

; `to` becomes the line after the one at `from`. Sets Z if `from` is the end.
next_history_line_in_to:
        sec
        lda (from)
        adc from
        sta to
        lda from+1
        adc #0
        sta to+1
        lda (from)
        rts

; Point `from` at the line of age A. Sets Z if there is none so old.
find_history_line:
        sta spare
        jsr first_history_line
@line:  jsr next_history_line_in_to
        beq @done
        dec spare
        beq @found
        copy to, from
        bra @line
@found: lda (from)
@done:  rts

recall_older:
        lda history_age
        inc a
        jsr find_history_line
        beq recalled
        inc history_age
        bra recall

recall_newer:
        lda history_age
        beq recalled
        dec history_age

recall: jsr erase_line
        lda history_age
        beq recalled
        jsr find_history_line
        cmp line_room
        bcc @fits
        lda line_room
@fits:  sta line_length
        tay
        beq recalled
@byte:  lda (from),y
        dey
        sta (line_start),y
        bne @byte               ; on Y
        jmp cursor_to_end
recalled:
        rts

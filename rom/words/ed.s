; ed, a line editor after the one of Unix.
;
; The text is lines that end in LF. It lies in free memory, against the top of
; the dictionary, and grows downwards, away from the addresses that people
; write it to. ed takes no memory with it when it ends.
;
; Its variables are a frame on the data stack, at these offsets from X. The
; last two cells are the result.
ED_FIRST   = 0                  ; the lines that a command is about
ED_LAST    = 2
ED_CURRENT = 4
ED_LINES   = 6                  ; how many lines the text has
ED_TEXT    = 8                  ; where it starts
ED_TARGET  = 10                 ; the address for w
ED_GIVEN   = 12                 ; byte: 0 no address, 1 one, more a range
ED_CHANGED = 13                 ; byte: non-zero if there is unsaved work
ED_SAVED_SIZE = 14
ED_SAVED_AT   = 16
ED_FRAME_SIZE = 18

; Sets carry if one cell of the frame is at least another.
.macro compare_in_frame left, right
        lda left,x
        cmp right,x
        lda left+1,x
        sbc right+1,x
.endmacro

;; ed ( -- addr u )  Tali
;; Edit lines of text. Gives the text that was written last, or 0 0.
word "ed", ed
        ldy #ED_FRAME_SIZE
@clear: dex
        stz 0,x
        dey
        bne @clear
        fetch_ay dictionary_top
        store_ay ED_TEXT,x
        jsr xt_cr
ed_next_command:
        jsr ed_read_line
        bcs ed_refuse
        jsr push_string
        jsr xt_minus_leading
        jsr xt_minus_trailing
        jsr pop_string
        ldy count
        lda #0
        sta (from),y
        jsr ed_parse_range
        lda count
        cmp #2
        bcs ed_refuse
        lda (from)
        ldy #ed_routines - ed_letters
@letter:
        dey
        bmi ed_refuse
        cmp ed_letters,y
        bne @letter
        tya
        asl a
        tay
        lda ed_routines,y
        sta pointer
        lda ed_routines+1,y
        sta pointer+1
        jsr call_pointer
        bcs ed_next_command
ed_refuse:
        jsr ed_complain
end_with ed_next_command

ed_complain:
        print {"?", LF}
        rts

; Each routine sets carry, or clears it to refuse.
ed_letters:
        .byte 0, "acdfinpqQw="
ed_routines:
        .word ed_go, ed_append, ed_change, ed_delete, ed_file, ed_insert
        .word ed_print_numbered, ed_print, ed_quit, ed_abandon, ed_write, ed_show_number

; Read a line into `from` and `count`. Carry is set if it was too long.
ed_read_line:
        jsr read_line_to_word_buffer
        jsr xt_cr
        jsr pop_string
        lda line_overflowed
        cmp #1
        rts

; --- Addresses ---

ed_parse_range:
        stz ED_GIVEN,x
        fetch_ay ED_CURRENT,x
        store_ay ED_LAST,x
        jsr ed_parse_address
        jsr ed_last_is_first
        lda (from)
        cmp #';'
        beq @to_the_end
        cmp #','
        beq @from_the_start
        cmp #'%'
        bne ed_parsed
@from_the_start:
        lda ED_GIVEN,x
        bne @to_the_end
        stz ED_FIRST+1,x
        inc a
        sta ED_FIRST,x
@to_the_end:
        inc ED_GIVEN,x
        jsr ed_take_last_line

; Set ED_LAST from the address at `from`, if there is one.
ed_parse_address:
        lda (from)
        cmp #'$'
        beq ed_take_last_line
        cmp #'.'
        beq @current
        ldy #10
        sty radix
        jsr digit_value
        bcs ed_parsed
        lda #0
        tay
        jsr set_unsigned_number
        jsr accumulate_digits
        test number+2
        cmp #1
        fetch_ay number
        bcc ed_address_found
        ldy #$FF                        ; past any line or target
        bra ed_address_found
@current:
        jsr next_byte
        fetch_ay ED_CURRENT,x
        bra ed_address_found
ed_take_last_line:
        jsr next_byte
        fetch_ay ED_LINES,x
ed_address_found:
        store_ay ED_LAST,x
        inc ED_GIVEN,x
ed_parsed:
        rts

; Sets carry if the range is of lines that exist. The second allows line 0.
ed_check_range:
        clc
        test ED_FIRST,x
        beq ed_checked
ed_check_place:
        compare_in_frame ED_LAST, ED_FIRST
        bcc ed_checked
        compare_in_frame ED_LINES, ED_LAST
ed_checked:
        rts

; Point `from` past the line before ED_FIRST, or past line AY.
ed_find_first:
        fetch_ay ED_FIRST,x
        sec
        sbc #1
        bcs ed_skip_lines
        dey
ed_skip_lines:
        store_ay count
        jsr ed_point_at_text
@line:  test count
        beq ed_checked
        jsr decrement_count
@byte:  lda (from)
        increment from
        cmp #LF
        bne @byte
        bra @line

ed_point_at_text:
        fetch_ay ED_TEXT,x
        store_ay from
        rts

; --- Printing ---

; An address alone goes to that line, and an empty command to the next.
ed_go:
        lda ED_GIVEN,x
        bne @given
        increment ED_LAST,x
@given: jsr ed_last_is_first
ed_print:
        lda #0
        bra ed_print_range
ed_print_numbered:
        lda #1
ed_print_range:
        @numbered = ED_GIVEN
        sta @numbered,x
        jsr ed_check_range
        bcc @done
        jsr ed_last_is_current
        jsr ed_find_first
        fetch_ay from
        jsr push_ay                     ; the frame is now one cell down
@line:  lda 2+@numbered,x
        beq @byte
        fetch_ay 2+ED_FIRST,x
        jsr print_decimal
        print TAB
@byte:  lda (TOS,x)
        pha
        jsr emit_a
        jsr xt_one_plus
        pla
        cmp #LF
        bne @byte
        compare_in_frame 2+ED_FIRST, 2+ED_LAST
        increment 2+ED_FIRST,x
        bcc @line
        drop_cell
@done:  rts

ed_last_is_first:
        fetch_ay ED_LAST,x
        store_ay ED_FIRST,x
        rts

ed_last_is_current:
        fetch_ay ED_LAST,x
        store_ay ED_CURRENT,x
        rts

ed_show_number:
        jsr ed_check_place
        bcc ed_refused
        fetch_ay ED_LAST,x
ed_print_number:
        jsr print_decimal
        jsr xt_cr
        sec
ed_refused:
        rts

; --- Changing the text ---

ed_delete:
        jsr ed_remove_range
        bcc ed_refused
        compare_in_frame ED_CURRENT, ED_LINES
        bcs @done
        increment ED_CURRENT,x
        sec
@done:  rts

; The line before the range becomes the current one.
ed_remove_range:
        jsr ed_check_range
        bcc ed_refused
        jsr ed_last_is_current
        jsr ed_skip_lines
        copy from, pointer
        jsr ed_find_first
        subtract pointer, from, number
        jsr ed_move_head
@line:  decrement ED_LINES,x
        decrement ED_CURRENT,x
        compare_in_frame ED_CURRENT, ED_FIRST
        bcs @line
        sec
        rts

ed_change:
        jsr ed_remove_range
        bcs ed_read_text
        rts

ed_insert:
        clc
        bra ed_open
ed_append:
        sec
ed_open:
        php
        jsr ed_check_place
        pla
        bcs @valid
        rts
@valid: lsr a
        jsr ed_last_is_current
        bcs ed_read_text
        ora ED_CURRENT+1,x
        beq ed_read_text
        decrement ED_CURRENT,x

; Put typed lines after the current one, up to a lone dot.
ed_read_text:
        jsr ed_read_line
        bcs @refuse
        lda word_buffer
        eor #'.'
        ldy count
        dey
        bne @line
        tay
        bne @line
        sec
        rts
@refuse:
        jsr ed_complain
        bra ed_read_text

@line:  ldy ED_TEXT+1,x                 ; a line takes a page at most
        dey
        dey
        cpy cp+1
        bcc @refuse
        ldy count
        lda #LF
        sta word_buffer,y
        phy
        tya
        eor #$FF
        ldy #$FF
        store_ay number                 ; minus its size
        fetch_ay ED_CURRENT,x
        jsr ed_skip_lines
        add from, number, pointer
        jsr ed_move_head
        ply
        iny
@byte:  dey
        lda word_buffer,y
        sta (pointer),y
        tya
        bne @byte
        increment ED_CURRENT,x
        increment ED_LINES,x
        bra ed_read_text

; Move the text before `from` by `number` bytes, up or down.
ed_move_head:
        copy from, count
        jsr ed_point_at_text
        sty ED_CHANGED,x
        subtract count, from, count
        add from, number, to
        sta ED_TEXT+1,x
        lda to
        sta ED_TEXT,x
        jmp copy_safely

; --- Saving and leaving ---

; With an address, set the target. Without, show it.
ed_file:
        lda ED_GIVEN,x
        bne ed_set_target
        fetch_ay ED_TARGET,x
        jmp ed_print_number

; The target must lie in the dictionary's space, below the text itself.
ed_set_target:
        dec a
        clc
        bne @done
        lda ED_LAST,x
        cmp #<dictionary_start
        lda ED_LAST+1,x
        sbc #>dictionary_start
        bcc @done
        compare_in_frame ED_TEXT, ED_LAST
        bcc @done
        fetch_ay ED_LAST,x
        store_ay ED_TARGET,x
@done:  rts

ed_write:
        lda ED_GIVEN,x
        beq @remembered
        jsr ed_set_target
        bcc @done
@remembered:
        clc
        fetch_ay ED_TARGET,x
        beq @done
        store_ay to
        jsr ed_point_at_text
        subtract dictionary_top, from, count
        add to, count, pointer
        compare from, pointer
        bcc @done
        fetch_ay to
        store_ay ED_SAVED_AT,x
        fetch_ay count
        store_ay ED_SAVED_SIZE,x
        jsr copy_upwards
        stz ED_CHANGED,x
        fetch_ay ED_SAVED_SIZE,x
        jmp ed_print_number
@done:  rts

ed_quit:
        clc
        lda ED_CHANGED,x
        bne ed_stay
ed_abandon:
        pla                             ; not back to ed_next_command
        pla
        txa
        clc
        adc #ED_SAVED_SIZE
        tax
ed_stay:
        rts

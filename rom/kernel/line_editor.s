; The line editor behind ACCEPT and the prompt. It redraws with nothing but
; backspace, so it suits any terminal, and it treats a UTF-8 sequence as one
; character.

CONTROL = $1F                   ; AND with a letter gives its control key
KEY_LOST   = $1C                ; a board puts this where it has lost a key
QUIET_LINE = $1D                ; the keys of status.s
STATUS_OFF = $1E
STATUS_ON  = $1F

; Read a line of at most A bytes to line_start. Returns its length in A.
edit_line:
        sta line_room
        stz line_length
        stz line_cursor
        stz line_overflowed
        stz line_bytes_due
        stz history_age
@key:   jsr key_a
@again: ldy last_key
        sta last_key
        cmp #CR
        beq @finished
        cmp #LF
        bne @editing
        cpy #CR
        beq @key
@finished:
        jsr cursor_to_end
        jsr remember_line
        jsr xt_space
        lda line_overflowed
        lsr a
        bne @incomplete
        lda line_length
        rts
@incomplete:
        throw ERROR_INPUT_LOST
@editing:
        cmp #ESCAPE
        bne @plain
        jsr key_a
        cmp #'['
        beq @sequence
        cmp #'O'
        bne @again
@sequence:
        jsr read_escape_sequence
@plain: jsr handle_key
        bra @key

; Turn the rest of an escape sequence into the control key that means the
; same, or 0.
read_escape_sequence:
        jsr key_a
        pha                     ; ESC [ 3 ~ is told by its first byte
        cmp #'@'
        bcs @last
        jsr key_a
        cmp #'9' + 1
        bcs @parameter
        ply                     ; but ESC [ 1 5 ~ is a function key
        ldy #0
        phy
@parameter:
        cmp #'@'
        bcs @last
        jsr key_a
        bra @parameter
@last:  ply
        cmp #'~'
        bne @look_up
        tya
@look_up:
        ldy #sequence_meanings - sequence_names
@name:  cmp sequence_names-1,y
        beq @found
        dey
        bne @name
        tya
        rts
@found: lda sequence_meanings-1,y
        and #CONTROL
        rts

sequence_names:
        .byte "ABCDHF17483"
sequence_meanings:
        .byte "PNFBAEAAEED"

handle_key:
        cmp #DELETE
        beq delete_left
        cmp #' '
        bcs insert_byte
        ldy #key_routines - editing_keys
@key:   cmp editing_keys-1,y
        beq @found
        dey
        bne @key
        rts
@found: pha
        tya
        asl a
        tay
        lda key_routines-2,y
        sta pointer
        lda key_routines-1,y
        sta pointer+1
        pla
        jmp (pointer)

editing_keys:
        .byte BACKSPACE, TAB
        .byte 'A' & CONTROL, 'B' & CONTROL, 'C' & CONTROL, 'D' & CONTROL, 'E' & CONTROL
        .byte 'F' & CONTROL, 'N' & CONTROL, 'P' & CONTROL, 'U' & CONTROL
        .byte KEY_LOST, QUIET_LINE, STATUS_OFF, STATUS_ON
key_routines:
        .word delete_left, insert_byte
        .word cursor_to_start, cursor_left, host_interrupt, delete_right, cursor_to_end
        .word cursor_right, recall_newer, recall_older, erase_line
        .word spoil_line, read_quiet_line, switch_status, switch_status

delete_left:
        lda line_cursor
        beq nothing_to_edit
        jsr cursor_left
delete_right:
        ldy line_cursor
        cpy line_length
        beq nothing_to_edit
        ; What is on the screen is again all that there is.
        stz line_overflowed
@byte:  dec line_length
        ldy line_cursor
@close: cpy line_length
        beq @closed
        iny
        lda (line_start),y
        dey
        sta (line_start),y
        iny
        bra @close
@closed:
        jsr cursor_inside_character
        beq @byte
        bra redraw_tail
nothing_to_edit:
        rts

insert_byte:
        ldy line_length
        cpy line_room
        bcc insert_in_room
        lda #1
spoil_line:
        tsb line_overflowed
        rts
insert_in_room:
        pha
@open:  cpy line_cursor
        beq @opened
        dey
        lda (line_start),y
        iny
        sta (line_start),y
        dey
        bra @open
@opened:
        pla
        sta (line_start),y
        inc line_length
        jsr count_bytes_due
        jsr print_at_cursor
        lda line_bytes_due
        bne nothing_to_edit
        lda line_cursor
        cmp line_length
        beq nothing_to_edit

; Print from the cursor on, blank what a deletion left over, and come back.
redraw_tail:
        lda line_cursor
        pha
        jsr cursor_to_end
        print {' ', BACKSPACE}
        pla
cursor_back_to:
        cmp line_cursor
        bcs nothing_to_edit
        pha
        jsr cursor_left
        pla
        bra cursor_back_to

cursor_to_start:
        lda #0
        bra cursor_back_to

; The tail must not be redrawn in the middle of a character.
count_bytes_due:
        ldy #0
        asl a
        bcc @store
        bmi @leading
        ldy line_bytes_due
        beq @store
        dey
        bra @store
@leading:
        iny
        asl a
        bmi @leading
@store: sty line_bytes_due
        rts

cursor_left:
        lda line_cursor
        beq @done
@byte:  dec line_cursor
        beq @move
        jsr cursor_inside_character
        beq @byte
@move:  lda #BACKSPACE
        jmp emit_a
@done:  rts

cursor_right:
        lda line_cursor
        cmp line_length
        beq @done
@byte:  jsr print_at_cursor
        jsr cursor_inside_character
        beq @byte
@done:  rts

cursor_to_end:
        jsr cursor_right
        lda line_cursor
        cmp line_length
        bne cursor_to_end
        rts

; Sets Z if the cursor is on a byte that continues a UTF-8 character.
cursor_inside_character:
        lda #0
        ldy line_cursor
        cpy line_length
        beq @test
        lda (line_start),y
@test:  and #$C0
        cmp #$80
        rts

print_at_cursor:
        ldy line_cursor
        inc line_cursor
        lda (line_start),y
        cmp #TAB
        bne @print
        lda #' '                ; one column, so that backspace can undo it
@print: jmp emit_a

erase_line:
        jsr cursor_to_end
@erase: lda line_length
        beq @done
        jsr delete_left
        bra @erase
@done:  rts

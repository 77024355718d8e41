; The block editor. It works on the screen that was listed last.

in_wordlist EDITOR_WORDLIST

;; l ( -- )  Editor
;; List the current screen again.
word "l", l
        jsr push_scr
end_with xt_list

push_scr:
        fetch_ay scr
        jmp push_ay

;; line ( line -- addr )  Editor
;; The address of a line, from 0 to 15, of the current screen.
word "line", line, takes=1
        jsr check_line_number
        lda #6
        jsr push_a
        jsr xt_lshift                   ; times 64
        jsr push_scr
        jsr xt_block
end_with xt_plus

; ( line -- line ) Returns it in A.
check_line_number:
        lda TOS+1,x
        bne @invalid
        lda TOS,x
        cmp #SCREEN_LINES
        bcs @invalid
        rts
@invalid:
        throw ERROR_LINE_NUMBER

;; el ( line -- )  Editor
;; Erase a line of the current screen.
word "el", el
        jsr xt_line
        load_ay LINE_SIZE
blank_and_update:
        jsr push_ay
        jsr xt_blank
end_with xt_update

;; erase-screen ( u -- )  Editor
;; Fill screen u with spaces, and make it the current screen.
word "erase-screen", erase_screen, takes=1
        jsr select_screen
        jsr xt_buffer
        load_ay BLOCK_SIZE
end_with blank_and_update

;; o ( line -- )  Editor
;; Overwrite a line of the current screen with what is typed next.
word "o", o, takes=1
        jsr check_line_number
        jsr xt_cr
        lda TOS,x
        jsr print_line_number
        print "* "
        ; The screen changes only once the line is whole, and known to fit.
        jsr read_line_to_word_buffer
        jsr xt_minus_trailing
        lda TOS,x
        cmp #LINE_SIZE + 1
        bcs @too_long
        jsr xt_rot
        jsr xt_dup
        jsr xt_el
        jsr xt_line
        jsr xt_swap
        jmp xt_move
@too_long:
        print "Over 64 characters: type it again"
        jsr xt_two_drop
end_with xt_o

; ( -- addr u )
read_line_to_word_buffer:
        jsr push_word_buffer
        jsr xt_dup
        jsr push_true
        jmp xt_accept

;; enter-screen ( u -- )  Editor
;; Type all 16 lines of screen u, and make it the current screen.
word "enter-screen", enter_screen, takes=1
        jsr select_screen
        jsr xt_block                    ; a missing drive shows before any typing
        drop_cell
        lda #0
@line:  pha
        jsr push_a
        jsr xt_o
        pla
        inc a
        cmp #SCREEN_LINES
        bne @line
end_word

in_wordlist FORTH_WORDLIST

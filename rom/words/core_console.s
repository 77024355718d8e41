; Characters to and from the console.

;; emit ( char -- )  Core
;; Print a character.
word "emit", emit, takes=1, gives=0
        lda TOS,x
        drop_cell
end_with emit_a

;; type ( addr u -- )  Core
;; Print a string.
word "type", type, takes=2, gives=0
        ; The string stays on the stack, out of reach of a user's OUTPUT routine.
@byte:  lda TOS,x
        bne @print
        lda TOS+1,x
        beq @done
        dec TOS+1,x
@print: dec TOS,x
        lda (NOS,x)
        jsr emit_a
        inc NOS,x
        bne @byte
        inc NOS+1,x
        bra @byte
@done:  drop_cell
        drop_cell
end_word

;; cr ( -- )  Core
;; Start a new line.
word "cr", cr, gives=0
        lda #LF
end_with emit_a

;; bl ( -- 32 )  Core
;; The character code of a space.
constant "bl", bl, ' '

;; space ( -- )  Core
;; Print a space.
word "space", space, gives=0
        lda #' '
end_with emit_a

;; spaces ( n -- )  Core
;; Print n spaces, or none if n is negative.
word "spaces", spaces, takes=1
        lda TOS+1,x
        bmi @done
@space: test TOS,x
        beq @done
        jsr xt_space
        jsr xt_one_minus
        bra @space
@done:  drop_cell
end_word

;; bell ( -- )  Tali
;; Ring the terminal's bell.
word "bell", bell
        lda #BELL
end_with emit_a

;; key ( -- char )  Core
;; Wait for a key, without showing it.
word "key", key, gives=1
        jsr key_a
end_with push_a

;; accept ( addr n -- u )  Core
;; Let the user type and edit a line of up to n bytes, 255 at most.
word "accept", accept, takes=2
        fetch_ay NOS,x
        store_ay line_start
        jsr pop_ay
        drop_cell
        cpy #0
        beq @read
        lda #LINE_LIMIT
@read:  jsr edit_line
end_with push_a

;; input ( -- addr )  Tali
;; Holds the routine behind KEY, which returns a character in register A.
constant "input", input, input

;; output ( -- addr )  Tali
;; Holds the routine behind EMIT, which takes a character in register A.
constant "output", output, output

;; saved-output ( -- addr )  Playground
;; Holds 0, or a routine that goes back into OUTPUT when the typed line ends or fails.
constant "saved-output", saved_output, saved_output

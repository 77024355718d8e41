; The input source, and parsing it.

;; source ( -- addr u )  Core
;; The text being interpreted.
word "source", source
        fetch_ay source_start
        jsr push_ay
        fetch_ay source_length
end_with push_ay

;; source-id ( -- n )  Core Ext
;; 0 for the console, -1 for a string, or the number of a file.
word "source-id", source_id
        fetch_ay source_id
end_with push_ay

;; >in ( -- addr )  Core
;; Holds the offset in the source at which parsing goes on.
constant ">in", to_in, to_in

;; refill ( -- flag )  Core Ext
;; Make the next line, or the next block, the source. False if there is none.
word "refill", refill
        jsr refill_source
        bcs @false
        jmp push_true
@false:
end_with push_false

;; parse ( char "text<char>" -- addr u )  Core Ext
;; Take the source up to a delimiter.
word "parse", parse, takes=1
        lda TOS,x
        and #$80
        ora TOS+1,x
        beq @byte
        load_ay parse_helper
        jsr run_helper
        bcs @byte
        rts
@byte:  jsr pop_ay
parse_and_push:
        jsr parse_until
end_with push_string

parse_helper:
        counted "(parse)"

;; parse-name ( "name" -- addr u )  Core Ext
;; Take the next word from the source.
word "parse-name", parse_name
        jsr parse_token
end_with push_token

;; word ( char "<chars>text<char>" -- c-addr )  Core
;; Skip delimiters, parse up to the next, and leave a counted string at HERE.
word "word", word, takes=1
@skip:  jsr peek_source
        bcs @parse
        cmp TOS,x
        beq @delimiter
        ldy TOS,x
        cpy #' '
        bne @parse
        cmp #' '
        bcs @parse
@delimiter:
        jsr take_source
        bra @skip
@parse: jsr pop_ay
        jsr parse_until
        jsr count_string
        jsr settle_code
        jsr has_scratch_room
        bcc push_word_buffer
        jsr push_word_buffer
        jsr xt_here
        lda word_buffer
        jsr push_a
        jsr xt_cell_plus                ; the length and the blank
        jsr xt_cmove
        ; What is compiled next would overwrite it at HERE.
        jsr is_compiling
        bne push_word_buffer
        jmp xt_here
push_word_buffer:
        load_ay word_buffer
end_with push_ay

; ( addr u -- addr' u ) Move a string of WORD's away from HERE, where it would
; not outlast the next thing to be compiled.
rescue_string:
        sec
        lda NOS,x
        sbc cp
        tay
        lda NOS+1,x
        sbc cp+1
        ora TOS+1,x
        bne @done
        tya
        beq @done
        jsr pop_string
        jsr count_string
        jsr push_word_buffer
        jmp xt_count
@done:  rts

; Copy the string `from`, `count` into word_buffer, after its length.
count_string:
        lda count+1
        beq @fits
        jmp line_too_long
@fits:  lda count
        sta word_buffer
        tay
        lda #' '                ; old programs look for a blank after it
        iny
        iny
        cpy #2
        bcc @copy
        sta word_buffer-1,y
@copy:  load_ay word_buffer+1
        store_ay to
        jmp copy_upwards

;; char ( "name" -- char )  Core
;; The first character of the next word.
word "char", char
        jsr parse_required_token
        lda (token_start)
        bpl @ascii
        jsr push_token
        load_ay char_helper
        jsr run_helper
        bcc @done
        drop_cell
        jmp xt_c_fetch
@done:  rts
@ascii:
end_with push_a

char_helper:
        counted "(char)"

;; ( ( "comment)" -- )  Core
;; A comment, up to the closing parenthesis. In a file it may span lines.
word "(", paren, flags=IM
@line:  lda #')'
        jsr parse_until
        bcc @done
        lda source_id+1
        bmi @done
        lda source_id
        beq @done
        jsr refill_source
        bcc @line
@done:
end_word

;; \ ( "comment" -- )  Core Ext
;; A comment, up to the end of the line. A line of a block is 64 characters.
word "\", backslash, flags=IM
        ; Back to the blank after the backslash, which may end the line.
        test to_in
        beq @placed
        jsr step_back
@placed:
        test blk
        bne @in_block
        lda #LF
        jmp parse_until
@in_block:
        jsr step_back
        lda #63
        tsb to_in
        increment to_in
end_word

;; evaluate ( ... addr u -- ... )  Core
;; Interpret a string.
word "evaluate", evaluate, takes=2
        jsr xt_input_to_r
        jsr use_string
        jsr interpret
        jsr xt_r_to_input
end_word

;; execute-parsing ( ... addr u xt -- ... )  Gforth
;; Run a word that parses, with a string as its source.
word "execute-parsing", execute_parsing, takes=3
        jsr xt_input_to_r
        jsr pop_code
        jsr use_string
        jsr call_code
        jsr xt_r_to_input
end_word

;; save-input ( -- x1 ... xn n )  Core Ext
;; Note the place in the source, for restore-input.
word "save-input", save_input
        ldy #SAVED_INPUT_SIZE
@byte:  dex
        lda input_state-1,y
        sta TOS,x
        dey
        bne @byte
        lda #SAVED_INPUT_SIZE / 2
end_with push_a
SAVED_INPUT_SIZE = source_file - input_state

;; restore-input ( x1 ... xn n -- flag )  Core Ext
;; Go back to a place that save-input noted. True if that cannot be done.
word "restore-input", restore_input, takes=1
        jsr pop_ay
        cmp #SAVED_INPUT_SIZE / 2
        beq @plausible
        tay
@discard:
        beq @refused
        jsr xt_drop
        dey
        bra @discard
@plausible:
        jsr underflow_6
        ; Only a place in the same file, string or run of blocks will do.
        ldy #SAVED_INPUT_SIZE / 2
        lda <(source_id - input_state),x
        cmp source_id
        bne @discard
        lda TOS,x
        cmp source_start
        bne @discard
        lda TOS+1,x
        cmp source_start+1
        bne @discard
        ; The console's earlier lines are gone.
        cmp #>line_buffer
        bne @restore
        lda <(source_line - input_state),x
        cmp source_line
        bne @discard
@restore:
        ldy #0
@byte:  lda TOS,x
        sta input_state,y
        inx
        iny
        cpy #SAVED_INPUT_SIZE
        bne @byte
        jsr reread_source
        jmp push_false
@refused:
end_with push_true

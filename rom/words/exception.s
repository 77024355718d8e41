; The Exception word set, and the ways back to the prompt.

;; catch ( ... xt -- ... 0 | ... n )  Exception
;; Run xt. If it throws n, come back here with the stack as deep as it was.
word "catch", catch, takes=1
        jsr pop_code
        jsr xt_input_to_r
        ldy #4
@loop:  lda loop_index-1,y      ; and loop_limit
        pha
        dey
        bne @loop
        save frame
        lda float_depth
        pha
        save definition_start
        phx
        lda handler
        pha
        txa
        tsx
        stx handler
        tax
        jsr call_code
        pla
        sta handler
        stx spare
        tsx
        txa
        clc
        adc #CATCH_FRAME_SIZE
        tax
        txs
        ldx spare
end_with push_false
CATCH_FRAME_SIZE = INPUT_STATE_SIZE + 4 + 3 + 2 + 1

; THROW has set the return stack back to the frame above.
resume_at_catch:
        pla
        sta handler
        plx
        ; A definition that began under this CATCH has failed.
        pla
        ply
        cmp definition_start
        bne @abandon
        cpy definition_start+1
        beq @kept
@abandon:
        jsr abandon_definition
@kept:  pla
        sta float_depth
        restore frame
        jsr xt_unloop
        fetch_ay error_code
        jsr push_ay
        jsr xt_r_to_input
        rts

;; throw ( n -- )  Exception
;; If n is not zero, go back to the latest CATCH, or report an error.
word "throw", throw, takes=1, gives=0
        test TOS,x
        beq @nothing
        jsr pop_ay
        jmp throw_ay
@nothing:
        drop_cell
end_word

;; abort ( ... -- )  Core
;; Empty the stacks and return to the prompt: -1 THROW.
word "abort", abort
        throw ERROR_ABORT
end_with

;; abort" ( flag "text<quote>" -- )  Core
;; If the flag is not zero, abort with this message: -2 THROW.
word "abort`", abort_quote, flags=IM | CO
        lda #QUOTE
        jsr parse_and_push
        jsr compile_string
        load_ay abort_quote_runtime
end_with compile_call

;; quit ( -- )  Core
;; Return to the prompt, keeping the data stack.
word "quit", quit
        jsr xt_cr
end_with prompt_afresh

;; error-hook ( -- addr )  Playground
;; Holds 0, or a word to run after each uncaught error, once the stacks are empty.
constant "error-hook", error_hook, error_hook

;; error-code ( -- addr )  Playground
;; Holds the code of the latest THROW, for the word in error-hook to look at.
constant "error-code", error_code, error_code

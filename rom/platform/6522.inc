; Interrupts from a 6522, which are passed on to a Forth word: the handler. The
; words of forth_code/board.fs use these bytes, which lie below the data stack.

handler_state   = $00
interrupt_cause = $01           ; the 6522's flags that the handler is run for
interrupt_word  = $02           ; the handler's execution token, or 0

; The bits of handler_state. A handler that fails stays RUNNING, and so runs only once.
USES_NO_SCRATCH = $80
RUNNING         = $40

VIA         = VIA_HIGH * $100 + VIA_LOW
VIA_FLAGS   = VIA + $D
VIA_ENABLED = VIA + $E

; An interrupt may come while X is not the stack pointer, so the handler's
; stack is the deep end of the data stack. Its first cell and the one beyond its
; last hold zero, unless the program or the handler has gone too deep.
HANDLER_CELLS = 12
handler_stack_empty := stack_floor + 2 * (HANDLER_CELLS + 1)
handler_first_cell = handler_stack_empty - 2

; The bytes from `entry` to `spare` are saved four at a time.
SAVED_QUARTER = (spare - entry + 4) / 4
first_saved = spare + 1 - 4 * SAVED_QUARTER

; The 6522's flags are in A. Keeps X.
run_handler:
        and #$7F
        sta interrupt_cause
        lda interrupt_word+1
        beq @done
        bit handler_state
        bvs @done
        only_with serial_poll_key
        lda #FLOW_PIN           ; it may take longer than a key does
        only_with serial_poll_key
        jsr pause_keys
        bit handler_state
        bpl @saving
        jsr call_handler
@ended: only_with serial_poll_key
        jmp resume_keys
@done:  rts

@saving:
        ldy #SAVED_QUARTER - 1
@save:
    .repeat 4, quarter
        lda first_saved + quarter * SAVED_QUARTER,y
        pha
    .endrepeat
        dey
        bpl @save
        lsr hold_end            ; so that its numbers spare the program's
        only_with serial_poll_key
        jsr receive_key
        jsr call_handler
        asl hold_end
        only_with serial_poll_key
        jsr receive_key
        ldy #0
@restore:
    .repeat 4, quarter
        pla
        sta first_saved + (3 - quarter) * SAVED_QUARTER,y
    .endrepeat
        iny
        cpy #SAVED_QUARTER
        bne @restore
        only_with serial_poll_key
        jsr receive_key
        bra @ended

call_handler:
        phx
        lda handler             ; no CATCH of the program may take its errors
        pha
        stz handler
        lda #RUNNING
        tsb handler_state
        test handler_first_cell
        bne @overflow
        ldx #handler_stack_empty
        jsr @call
        clear handler_first_cell
        test stack_floor
        bne @overflow
        cpx #handler_stack_empty + 1
        bcs @underflow
        lda #RUNNING
        trb handler_state
        pla
        sta handler
        plx
        rts
@call:  jmp (interrupt_word)
@overflow:
        stz interrupt_word+1    ; the stack may have run over it
        throw ERROR_STACK_OVERFLOW
@underflow:
        jmp stack_underflow

; HERE has moved down. Take the handler off if it lay above.
platform_forget:
        lda #HAS_VIA
        beq @done
        fetch_ay interrupt_word
        jsr is_forgotten
        bcc @done
        stz interrupt_word+1
@done:  rts

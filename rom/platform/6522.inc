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

; `spare` is saved first, and then the bytes from `entry` up to it, three at a time.
SAVED_THIRD = (spare - entry + 2) / 3
first_saved = spare - 3 * SAVED_THIRD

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
        lda spare
        pha
        only_with serial_poll_key
        jsr admit_keys
        ldy #SAVED_THIRD - 1
@save:
    .repeat 3, third
        lda first_saved + third * SAVED_THIRD,y
        pha
    .endrepeat
        dey
        bpl @save
        lsr hold_end            ; so that its numbers spare the program's
        only_with serial_poll_key
        jsr mask_again
        jsr call_handler
        asl hold_end
        only_with serial_poll_key
        jsr poll_and_admit_keys
        ldy #0
@restore:
    .repeat 3, third
        pla
        sta first_saved + (2 - third) * SAVED_THIRD,y
    .endrepeat
        iny
        cpy #SAVED_THIRD
        bne @restore
        only_with serial_poll_key
        jsr mask_again
        pla
        sta spare
        bra @ended

; Saving and restoring take too long to mask interrupts for. So only the 6522's
; are held back, and Ctrl-C, which would leave them so. The chip is polled
; between the stages too, as it may have no wire to interrupt with.
poll_and_admit_keys:
        jsr receive_key
admit_keys:
        hold_ctrl_c
        lda VIA_ENABLED
        sta spare               ; with bit 7 set, which enables them again
        and #$7F
        sta VIA_ENABLED
        cli
        rts

mask_again:
        sei
        lda spare
        sta VIA_ENABLED
        jsr allow_ctrl_c
        jmp receive_key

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

; Interrupts from a 6522 at VIA, which are passed on to a Forth word. The words
; of forth_code/board.fs use these bytes, which lie below the data stack.

interrupt_cause = $01           ; the 6522's flags that the handler is run for
interrupt_word  = $02           ; the handler's execution token, or 0

VIA_FLAGS   = VIA + $D
VIA_ENABLED = VIA + $E

; An interrupt may come while X is not the stack pointer, so the handler's
; stack is the deep end of the data stack.
HANDLER_CELLS = 12

serve_via:
        lda VIA_FLAGS
        bpl @done
        and VIA_ENABLED
        sta VIA_FLAGS           ; clears them, which ends the interrupt
        only_with tokens
        jmp run_handler
@done:  rts

; The handler is taken off while it runs, so one that fails runs only once.
run_handler:
        and #$7F
        sta interrupt_cause
        lda interrupt_word+1
        beq @done
        pha
        lda handler             ; no CATCH of the program may take its errors
        pha
        stz handler
        ldx #spare - entry
@save:  lda entry,x
        pha
        dex
        bpl @save
        copy interrupt_word, code
        stz interrupt_word+1
        only_with platform_poll_key
        jsr receive_key         ; the next key may be due before this ends
        ldx #stack_floor + 2 * HANDLER_CELLS
        jsr call_code
        only_with platform_poll_key
        jsr receive_key
        ldx #<(entry - spare - 1)
@restore:
        pla
        sta spare+1,x
        inx
        bne @restore
        pla
        sta handler
        pla
        ldy interrupt_word+1    ; it may have named the next handler
        bne @done
        sta interrupt_word+1
@done:  rts

; A board with a 6551, and perhaps a 6522.

; In a board's Forth, the host puts a jump to this routine over the next three bytes.
.macro on_boards routine
    .ifdef ::CROSS
        .local @here
@here:  .pushseg
        .segment "JUMPS"
        .word @here, routine
        .popseg
    .endif
.endmacro

.include "platform/6551.inc"
.include "platform/6522.inc"

FLAG_BREAK = %00010000

board_init:
        stz interrupt_word+1
        lda #HAS_VIA
        beq @serial
        lsr a
        sta VIA_ENABLED         ; BYE comes here with no reset of the chips
@serial:
        jsr serial_init
        cli
        rts

board_irq:
        pha
        phy
        phx
        tsx
        lda return_stack+4,x    ; the flags that the interrupt pushed
        plx                     ; Ctrl-C at the prompt keeps the data stack
        and #FLAG_BREAK
        bne @break
        lda #HAS_VIA
        beq @serial
        and VIA_FLAGS
        bpl @serial
        and VIA_ENABLED
        sta VIA_FLAGS           ; clears them, which ends the interrupt
        only_with tokens
        jsr run_handler
        only_with serial_poll_key
        bra @done
@serial:
        only_with serial_poll_key
        stz polled_pause
        only_with serial_poll_key
        jsr receive_key
@done:  ply
        pla
        rti
@break: jmp invalid_jump

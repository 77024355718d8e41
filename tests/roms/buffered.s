; A ROM in the manner of a BASIC for the kit. It measures RAM, starts the
; display on four lines with no waits, and then echoes slowly what an interrupt
; has buffered. Keys from a keyboard on port A and CA1 go to the display.
; With -D KEYBOARD port A is all inputs, and there is no flow control.
; With -D RTS the 6551's own pin stops the terminal, and PA0 is left alone.

.setcpu "65C02"
SERIAL = $5000
PORT_B = $6000
PORT_A = $6001
E  = $40
RW = $20
RS = $10
probe = 0
head  = 2
tail  = 3
ring  = $0300

.org $8000
reset:  ldx #$FF
        txs
        stz head
        stz tail
        stz probe
        lda #4
        sta probe+1
@page:  lda #$55
        sta (probe)
        cmp (probe)
        bne @measured
        inc probe+1
        bra @page
@measured:
        lda #$FF
        sta PORT_B+2
        ldx #0
@wake:  lda nibbles,x
        jsr strobe
        inx
        cpx #4
        bne @wake
@set:   lda nibbles,x
        ldy #0
        jsr to_display
        inx
        cpx #8
        bne @set
        lda probe+1             ; $40 pages show as @
        ldy #RS
        jsr to_display
    .ifdef KEYBOARD
        lda #1                  ; on the rising edge
        sta PORT_B+$C
        lda #$82
        sta PORT_B+$E
    .elseif .not .defined(RTS)
        lda #1
        sta PORT_A+2
    .endif
        lda #$1F
        sta SERIAL+3
        lda #$89
        sta SERIAL+2
        cli
@empty: jsr let_send
@next:  ldx tail
        cpx head
        beq @empty
        lda ring,x
        inc tail
    .ifdef RTS
        sei                     ; the 6551 sends only while RTS is low
        ldy SERIAL+2
        ldx #$89
        stx SERIAL+2
        sta SERIAL
        sty SERIAL+2
        cli
    .else
        sta SERIAL
    .endif
        lda #$FF
@delay: dec a
        bne @delay
        bra @next

let_send:
    .ifdef RTS
        lda #$89
        sta SERIAL+2
    .elseif .not .defined(KEYBOARD)
        lda #$FE
        and PORT_A
        sta PORT_A
    .endif
        rts

irq:    pha
        phx
        phy
        bit PORT_B+$D
        bpl @serial
        lda PORT_A
        ldy #RS
        jsr to_display
        bra @done
@serial:
        lda SERIAL+1
        lda SERIAL
        ldx head
        sta ring,x
        inc head
        txa
        sec
        sbc tail
        cmp #$E0
        bcc @done
    .ifdef RTS
        lda #$81
        sta SERIAL+2
    .else
        lda #1
        ora PORT_A
        sta PORT_A
    .endif
@done:  ply
        plx
        pla
        rti

; A is the byte, and Y is RS or 0.
to_display:
        pha
        sty probe
        lda #$F0
        sta PORT_B+2
@busy:  jsr read_nibble
        pha
        jsr read_nibble
        pla
        and #8
        bne @busy
        lda #RW
        sta PORT_B
        lda #$FF
        sta PORT_B+2
        pla
        pha
    .repeat 4
        lsr a
    .endrepeat
        jsr @half
        pla
        and #$0F
@half:  ora probe
strobe: sta PORT_B
        ora #E
        sta PORT_B
        eor #E
        sta PORT_B
        rts

read_nibble:
        lda #RW
        sta PORT_B
        lda #RW | E
        sta PORT_B
        lda PORT_B
        rts

nibbles:
        .byte 3, 3, 3, 2, $28, $0E, 6, 1

.res $FFFA - *, $FF
.word reset, reset, irq

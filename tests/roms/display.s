; Starts a display on four data lines in each of the usual ways, and shows "Hi".
;
; -D WAKES  first asks three times for eight lines, as the data sheet does
; -D DELAYS waits 2.6 ms after each nibble, and never reads the busy flag
; -D PAIRS  sets each pin with a write of its own, so RS changes before the data

.setcpu "65C02"
PORT      = $6000
DIRECTION = $6002
E  = $40
RW = $20
RS = $10
select = 0

.org $8000
reset:  ldx #$FF
        txs
        stx DIRECTION
        stz select
    .ifdef WAKES
      .repeat 3
        lda #3
        jsr nibble
      .endrepeat
    .endif
        lda #2
        jsr nibble
        ldx #0
@byte:  lda bytes,x
        beq @end
        cmp #'A'
        bcc @send
        ldy #RS
        sty select
@send:  jsr byte
        inx
        bra @byte
@end:   bra @end

byte:
    .ifndef DELAYS
        pha
        lda #$F0
        sta DIRECTION
@busy:  jsr read
        pha
        jsr read
        pla
        and #8
        bne @busy
        lda #$FF
        sta DIRECTION
        pla
    .endif
        pha
    .repeat 4
        lsr a
    .endrepeat
        jsr nibble
        pla
        and #$0F
nibble: ora select
    .ifdef PAIRS
        pha
        lda #$FF
        trb PORT
        pla
        tsb PORT
    .else
        sta PORT
    .endif
        lda #E
        tsb PORT
        trb PORT
    .ifdef DELAYS
        ldy #0
@turn:  nop
        bit select
        dey
        bne @turn
    .endif
        rts

read:   lda #RW
        sta PORT
        lda #E
        tsb PORT
        ldy PORT
        trb PORT
        tya
        rts

bytes:  .byte $28, $0E, 6, 1, "Hi", 0

.res $FFFA - *, $FF
.word reset, reset, reset

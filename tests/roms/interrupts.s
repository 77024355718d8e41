; Sleeps until one source of the 6522 has interrupted three times, and sends a
; star for each. The handler clears the flag by using the source's own register.
;
; -D SOURCE=n  is the source's bit: timer 1 or 2, the shift register or CA1
; -D MASKED    leaves interrupts off, so that WAI just goes on
; -D FORGETS   does not clear the flag

.setcpu "65C02"
SERIAL = $5000
VIA    = $6000
left = 0

.org $8000
reset:  ldx #$FF
        txs
        lda #$1F
        sta SERIAL+3
        lda #$0B
        sta SERIAL+2
        lda #3
        sta left
        lda #$80 | SOURCE
        sta VIA+$E
        lda #200
    .if SOURCE = $40
        sta VIA+4
        sta VIA+5
        lda #$40                ; runs freely
        sta VIA+$B
    .elseif SOURCE = $04
        sta VIA+8
        lda #$14                ; shifts out at the rate of timer 2
        sta VIA+$B
    .endif
        jsr acknowledge
    .ifndef MASKED
        cli
    .endif
@sleep: .byte $CB               ; WAI
    .ifdef MASKED
        jsr serve
    .endif
        lda left
        bne @sleep
        lda #$7F
        sta VIA+$E
@end:   bra @end

irq:    pha
        jsr serve
        pla
        rti

serve:
    .ifdef FORGETS
        rts
    .endif
        lda #'*'
        sta SERIAL
        dec left
acknowledge:
    .if SOURCE = $40
        bit VIA+4
    .elseif SOURCE = $20
        lda #10
        sta VIA+9
    .elseif SOURCE = $04
        sta VIA+$A
    .else
        bit VIA+1
    .endif
        rts

.res $FFFA - *, $FF
.word reset, reset, irq

; A ROM in the manner of a machine-code monitor. It polls the 6551, never
; touches the 6522, and takes only CR for Enter. It answers a line with the
; number of its keys, up to 9.
;
; -D DELAY=n       waits n turns of 5 cycles after each byte that it sends
; -D ASKS_IF_EMPTY waits for the transmit-empty bit instead, as for an older 6551
; -D COUNTS        counts while it waits for a key, as for a random number

.setcpu "65C02"
SERIAL = $5000
CR = 13
seed = 0

.org $8000
reset:  ldx #$FF
        txs
        lda #$1F
        sta SERIAL+3
        lda #$0B
        sta SERIAL+2
@line:  ldx #'0'
@key:
    .ifdef COUNTS
        inc seed
    .endif
        lda SERIAL+1
        and #$08
        beq @key
        lda SERIAL
        cmp #CR
        beq @enter
        jsr send
        inx
        bra @key
@enter: txa
        jsr send
        bra @line

send:   sta SERIAL
    .ifdef ASKS_IF_EMPTY
@ask:   lda SERIAL+1
        and #$10
        beq @ask
    .else
        lda #DELAY
@turn:  dec a
        bne @turn
    .endif
        rts

.res $FFFA - *, $FF
.word reset, reset, reset

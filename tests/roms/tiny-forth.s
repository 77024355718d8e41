; The least that looks like the original Tali Forth 2 to the host. tiny-forth.hex and tiny-forth.labels are
; this, assembled for $8000. A digit goes on the stack, `k` reads a key, `s` spins, and `w` writes block 1.
.setcpu "65c02"

reset:  ldx #$78
        ldy #0
@banner:
        lda name,y
        beq @stack
        sta $F001
        iny
        bra @banner
@stack: ldx #$FF
        txs
        ldx #$78
quit:   jsr refill
        cmp #'k'
        beq read_key
        cmp #'s'
        beq spin
        cmp #'w'
        beq write
        cmp #'0'
        bcc quit
digit:  and #$0F
        jsr push
        bra quit
read_key:
        jsr key
        bra quit
spin:   inc $80
        bra spin
write:  lda $76
        ora #'0'
        sta $0400
        lda #1
        sta $F012
        stz $F013
        stz $F014
        lda #4
        sta $F015
        lda #2
        sta $F010
        bra quit

refill: jsr accept
        rts
accept: jsr push
        jsr key
        sta $F001
        inx
        inx
        rts
key:    lda $F004
        beq key
        rts
push:   dex
        dex
        sta 0,x
        stz 1,x
        rts
name:   .byte "Not Tali Forth 2", 10, 0

; Multiplication and division, a byte at a time so that zero bytes, which
; most numbers have, cost almost nothing. The inner loops are unrolled, as far
; as leaves room in a cross-compiled program of 2 KiB.

; Multiply Y, which has just been loaded, by a byte, and add A. `factor` holds
; one less than that byte, since the carry that each addition meets is set. The
; product's high byte is in A, and its low byte in Y.
multiply_byte:
        beq @zero
        sty digits
        lsr digits
    .repeat 8
        bcc :+
        adc factor
:       ror a
        ror digits
    .endrepeat
        ldy digits
        rts
@zero:  tay
        lda #0
        rts

; One step of long division by the low byte of `factor`: bring Y down beside
; the remainder in A, and return the next byte of the quotient in Y.
divide_by_byte:
        cmp #0
        bne @bits
        tya
        cmp factor
        bcc @none
        ; Subtracting is the quicker way to a quotient below 8.
    .repeat 3
        lsr a
    .endrepeat
        cmp factor
        lda #0
        bcs @bits
        tya
        ldy #$FF
        sec
@again: iny
        sbc factor
        bcs @again
        adc factor
        rts
@none:  ldy #0
        rts
@bits:  sty digits
        ldy factor
        bmi @large
        cpy #10
        beq divide_by_ten
        asl digits
        ldy #2
@four:
    .repeat 4
        rol a
        cmp factor
        bcc :+
        sbc factor
:       rol digits
    .endrepeat
        dey
        bne @four
        ldy digits
        rts
        ; From 128 on, twice the remainder may not fit a byte.
@large: asl digits
        ldy #4
@two:
    .repeat 2
        rol a
        bcs :+
        cmp factor
        bcc :++
:       sbc factor
        sec
:       rol digits
    .endrepeat
        dey
        bne @two
        ldy digits
        rts

; Ten has a short way, as every printed digit takes it. With the remainder r
; and the byte b, (256r + b)/10 is 25r + (3r + b/2)/5. The shifts and additions
; multiply by about 0.2, which is exact up to the largest such sum, 154.
divide_by_ten:
        @sum = digits+1
        tay
        lda digits
        lsr a
        clc
        adc @times_3,y
        sta @sum
        adc #5
        lsr a
        adc @sum
        ror a
        lsr a
        lsr a
        adc @sum
        ror a
        adc @sum
        ror a
        lsr a
        lsr a
        clc
        adc @times_25,y
        tay
        sta @sum                        ; the remainder is b less ten times that
        asl a
        asl a
        clc
        adc @sum
        asl a
        eor #$FF
        sec
        adc digits
        rts
@times_3:
        .byte 0, 3, 6, 9, 12, 15, 18, 21, 24, 27
@times_25:
        .byte 0, 25, 50, 75, 100, 125, 150, 175, 200, 225

; One step as divide_by_byte takes, for all of `factor`, with the remainder in A
; (high) and number+2.
divide_by_cell:
        sty digits
        cmp #0
        bne @bits
        cpy factor
        lda number+2
        sbc factor+1
        lda #0
        bcs @bits
        lda number+2
        sty number+2
        ldy #0
        rts
@bits:  asl digits
        jsr @four
@four:
    .repeat 4
        rol number+2
        rol a
        bcs :+
        cmp factor+1
        bcc :++
        bne :+
        ldy number+2
        cpy factor
        bcc :++
:       tay
        lda number+2
        sbc factor
        sta number+2
        tya
        sbc factor+1
        sec
:       rol digits
    .endrepeat
        ldy digits
        rts

; Multiplication and division, a byte at a time so that zero bytes, which
; most numbers have, cost almost nothing. The inner loops are unrolled.

; `number` becomes its low cell times `factor`, unsigned.
multiply:
        lda #0
        sta number+2
        ldy number
        jsr multiply_by_byte
        sty number
        ldy number+1
        jsr multiply_by_byte
        sty number+1
        sta number+3
        rts

; Add Y times `factor` to the partial product in A (high) and number+2, and
; shift its low byte out into Y.
multiply_by_byte:
        bne @bits
        ldy number+2
        sta number+2
        lda #0
        rts
@bits:  sty digits
        lsr digits
    .repeat 8
        bcc :+
        tay
        clc
        lda number+2
        adc factor
        sta number+2
        tya
        adc factor+1
:       ror a
        ror number+2
        ror digits
    .endrepeat
        ldy digits
        rts

; Divide `number` by `factor`, unsigned. The quotient replaces its low cell
; and the remainder its high cell. A quotient over 16 bits loses its top.
divide:
        compare number+2, factor
        bcc divide_fitting
        test factor
        bne @reduce
        throw ERROR_DIVISION_BY_ZERO
@reduce:
        save number
        fetch_ay number+2
        jsr set_unsigned_number
        jsr divide_fitting
        restore number

divide_fitting:
        lda factor+1
        bne @wide
        lda number+2
        ldy number+1
        jsr divide_by_byte
        sty number+1
        ldy number
        jsr divide_by_byte
        sty number
        sta number+2
        rts
@wide:  lda number+3
        ldy number+1
        jsr divide_by_cell
        sty number+1
        ldy number
        jsr divide_by_cell
        sty number
        sta number+3
        rts

; One step of long division by the low byte of `factor`: bring Y down beside
; the remainder in A, and return the next byte of the quotient in Y.
divide_by_byte:
        cmp #0
        bne @bits
        cpy factor
        bcs @bits
        tya
        ldy #0
        rts
@bits:  sty digits
        ldy factor
        cpy #10
        beq divide_by_ten
        asl digits
    .repeat 8
        rol a
        bcs :+
        cmp factor
        bcc :++
:       sbc factor
        sec
:       rol digits
    .endrepeat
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
    .repeat 8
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

; As divide, but signed and rounding towards zero.
divide_signed:
        lda number+3
        ora factor+1
        bmi @signs
        jmp divide
@signs: lda number+3
        pha                     ; the sign of the remainder
        eor factor+1
        pha                     ; the sign of the quotient
        bit number+3
        bpl @dividend_positive
        jsr negate_number
@dividend_positive:
        bit factor+1
        bpl @divisor_positive
        ldy #factor
        jsr negate_zero_page
@divisor_positive:
        jsr divide
        pla
        bpl @quotient_positive
        ldy #number
        jsr negate_zero_page
@quotient_positive:
        pla
        bpl negated
        ldy #number+2

; Negate the cell at zero page address Y.
negate_zero_page:
        sec
        lda #0
        sbc 0,y
        sta 0,y
        lda #0
        sbc 1,y
        sta 1,y
negated:
        rts

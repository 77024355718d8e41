; Multiplication and division, a byte at a time so that zero bytes, which
; most numbers have, cost almost nothing. The inner loops are unrolled, as far
; as leaves room in a cross-compiled program of 2 KiB.

; Below this, a factor is quicker taken bit by bit.
FEW_BITS = 32

; The optimiser calls multiply_cells and divide_cells with their operands on the
; zero page. Pending cells outlive those calls, so neither routine may touch the
; data stack or `pointer`.

multiply_wide_cells:
        compare digits, factor
        bcc @ordered
    .repeat 2, at
        lda digits+at
        ldy factor+at
        sta factor+at
        sty digits+at
    .endrepeat
@ordered:
        lda digits+1
        bne @in_full
        lda digits
        cmp #FEW_BITS
        bcs @in_full
        lda #0
        tay
        bra @next_bit
@add:   pha
        tya
        clc
        adc factor
        tay
        pla
        adc factor+1
@double:
        asl factor
        rol factor+1
@next_bit:
        lsr digits
        bcs @add
        bne @double
        rts
@in_full:
        decrement factor
        lda #0
        sta number+2
        ldy digits
        jsr multiply_row
        phy
        lda number+2            ; of the second row, only the low byte is needed
        ldy digits+1
        jsr multiply_byte
        tya
        ply
        rts

; The low cell of `digits` times `factor`, with its high byte in A and its low
; byte in Y.
multiply_cells:
        lda digits+1
        ora factor+1
        bne multiply_wide_cells
multiply_bytes:
        ldy factor
        beq multiplied
        dec factor
        ldy digits

; Multiply Y, which has just been loaded, by a byte, and add A. `factor` holds
; one less than that byte, since the carry that each addition meets is set. The
; product's high byte is in A, and its low byte in Y.
multiply_byte:
        beq add_nothing
        sty digits
        lsr digits
    .repeat 8
        bcc :+
        adc factor
:       ror a
        ror digits
    .endrepeat
        ldy digits
multiplied:
        rts
add_nothing:
        tay
        lda #0
        rts

; Add Y, which has just been loaded, times a cell to the partial product in A
; (high) and number+2, and shift its low byte out into Y. Again `factor` holds one
; less than that cell.
multiply_row:
        bne @bits
        ldy number+2
        sta number+2
        lda #0
        rts
@bits:  sty digits
        lsr digits
        jsr @four
@four:
    .repeat 4
        bcc :+
        tay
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

; Divide the low cell of `number` by `factor`, rounding towards zero. The quotient
; takes its place, and the remainder is in A (high) and Y.
divide_cells:
        lda number+1
        ora factor+1
        bmi divide_signed_cells

; The same unsigned.
divide_unsigned_cells:
        lda number+1
        stz number+1
        ldy factor+1
        bne @wide
        cmp factor
        bcc @low_byte
        ldy factor
        beq division_by_zero
        tay
        jsr divide_large_byte
        sty number+1
@low_byte:
        ldy number
        jsr divide_by_byte
        sty number
        tay
        lda #0
        rts
@wide:  sta number+2
        lda #0
        ldy number
        jsr divide_by_cell
        sty number
        ldy number+2
        rts

division_by_zero:
        throw ERROR_DIVISION_BY_ZERO

divide_signed_cells:
        lda number+1
        pha                     ; the sign of the remainder
        eor factor+1
        pha                     ; the sign of the quotient
        ldy #number
        jsr @make_positive
        ldy #factor
        jsr @make_positive
        jsr divide_unsigned_cells
        sty factor
        sta factor+1
        ldy #number
        pla
        jsr @negate_if_minus
        ldy #factor
        pla
        jsr @negate_if_minus
        ldy factor
        lda factor+1
@done:  rts
@make_positive:
        lda 1,y
@negate_if_minus:
        bpl @done

; Negate the cell at zero page address Y.
negate_zero_page:
        sec
negate_with_borrow:
    .repeat 2, at
        lda #0
        sbc at,y
        sta at,y
    .endrepeat
        rts

; One step of long division by the low byte of `factor`: bring Y down beside
; the remainder in A, and return the next byte of the quotient in Y.
divide_by_byte:
        cmp #0
        bne divide_bits
        tya
        cmp factor
        bcs divide_large_byte
        ldy #0
        rts

; The same with no remainder, where A and Y both hold a byte that is not below
; `factor`. Subtracting is the quicker way to a quotient below 8.
divide_large_byte:
    .repeat 3
        lsr a
    .endrepeat
        cmp factor
        lda #0
        bcs divide_bits
        tya
        ldy #$FF
        sec
@again: iny
        sbc factor
        bcs @again
        adc factor
        rts

divide_bits:
        sty digits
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

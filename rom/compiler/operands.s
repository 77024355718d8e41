; Operands: places that hold a cell when the compiled code runs. Whatever the
; kind, each of its two bytes can be the operand of an LDA, ADC, CMP and so
; on, so one routine compiles `+` for all pairs of kinds.
;
; An operand is an index Y into pending_kind, pending_low and pending_high.
; These routines keep Y.

KIND_CONSTANT := 0              ; the value is low, high
KIND_MEMORY   := 1              ; the cell at address low, high
KIND_SLOT     := 2              ; the stack cell at X + low
KIND_BYTE     := KIND_SLOT | $80 ; its low byte alone: the high one counts as zero
KIND_HIGH_BYTE := KIND_SLOT | $40 ; its high byte alone
KIND_POINTER   = 4              ; the cell `high` bytes past where the zero page cell `low` points
KIND_SLOT_POINTER = 5           ; the byte that the cell at X + low points at
KIND_LOCAL    := 6              ; the cell at offset `low` of the frame of locals
KIND_ELEMENT  := KIND_POINTER | $80 ; the byte that `pointer` points at, as a cell
KIND_INDEXED   = 7              ; the cell at `pointer` + Y. Its low byte must be reached first

WHOLE_KIND = $3F                ; without those two bits

; The operand after those of the pending cells: where a result goes.
TARGET = 2 * PENDING_LIMIT

half = radix                    ; the byte in question: 0 low, 1 high

stepped = digits                ; the byte of a KIND_INDEXED cell that Y has reached

; just_compiled is one of these, or the name_half of a byte that has just been
; stored. Any byte that is compiled sets it to 0.
CARRY_CLEAR = 1
AT_TARGET   = 2                 ; a jump may land here, or past the checks that follow

; Compile a load of a byte of operand Y, unless that has just been stored.
load_low:
        stz half
        bra load_half
load_high:
        lda #1
        sta half
load_half:
        jsr is_in_a
        bne @load
        rts
@load:  lda #OP_LDA
        bra access_half

; Compile operation A on the low byte of operand Y, the high byte, or `half`.
access_low:
        stz half
        bra access_half
access_high:
        stz half
        inc half
access_half:
        sta spare
        jsr keep_in_reach
        lda pending_kind,y
        beq @constant
        cmp #WHOLE_KIND
        bcc @whole
        jsr constant_half
        bcc @constant
        lda pending_kind,y
        and #WHOLE_KIND
@whole: cmp #KIND_SLOT
        bcc @memory
        beq @slot
        cmp #KIND_SLOT_POINTER
        bcc @pointer
        beq @slot_pointer
        cmp #KIND_LOCAL
        beq @local
        lda #pointer
        pha
        lda half
        cmp stepped
        beq @by_y
        sta stepped
        lda #OP_INY
        jsr compile_byte
        bra @by_y
@slot_pointer:
        lda #MODE_X_INDIRECT
        bra @one_byte_address
@constant:
        lda #MODE_IMMEDIATE
        jsr @opcode
        jsr constant_half
        jmp compile_byte
@slot:  lda #MODE_ZERO_PAGE_X
        bra @one_byte_address
@memory:
        lda pending_high,y
        bne @absolute
        lda pending_low,y
        inc a
        beq @absolute           ; its high byte is on the next page
        lda #MODE_ZERO_PAGE
@one_byte_address:
        jsr @opcode
@low_address:
        clc
        lda pending_low,y
        adc half
        php
        jsr compile_byte
        plp
        rts
@absolute:
        lda #MODE_ABSOLUTE
        jsr @opcode
        jsr @low_address
        lda pending_high,y
        adc #0
        jmp compile_byte
@pointer:
        lda pending_low,y
        pha
        lda pending_high,y
        bra @indirect
@local: lda #frame
        pha
        lda pending_low,y
@indirect:
        clc
        adc half
        beq @first_byte
        phy
        tay
        lda #OP_LDY_IMMEDIATE
        jsr compile_cell
        ply
@by_y:  lda #MODE_INDIRECT_Y
        bra @through_pointer
@first_byte:
        lda #MODE_INDIRECT
@through_pointer:
        jsr @opcode
        pla
        jmp compile_byte

@opcode:
        clc
        adc spare
        cmp #OP_STZ + MODE_ABSOLUTE
        bne @regular
        lda #OP_STZ_ABSOLUTE
@regular:
        jmp compile_byte

; Clears carry if `half` of operand Y is known now, and then returns it in A,
; with Z set if it is zero.
constant_half:
        lda pending_kind,y
        beq @constant
        ; Get to the carry the bit that says that this half is zero.
        pha
        lda half
        lsr a
        pla
        bcs @test
        asl a
@test:  eor #$80
        asl a
        lda #0
        rts
@constant:
        clc
        lda half
        bne @high
        lda pending_low,y
@done:  rts
@high:  lda pending_high,y
        rts

; Sets Z if the high byte of operand Y is sure to be zero.
high_is_zero:
        lda pending_kind,y
        bmi @byte
        ora pending_high,y
        rts
@byte:  lda #0
        rts

; Sets Z if operand Y is a slot, or the low byte of one.
is_slot:
        lda pending_kind,y
        and #WHOLE_KIND
        cmp #KIND_SLOT
        rts

; Sets Z if the last instruction stored `half` of operand Y. A and the flags
; are then as a load would leave them.
is_in_a:
        lda just_compiled
        cmp #AT_TARGET + 1
        bcc @no
        jsr constant_half
        bcc @no
        jsr name_half
        cmp just_compiled
        rts
@no:    lda #1
        rts

; A stands for `half` of operand Y if that is a slot, and is 0 otherwise.
name_half:
        jsr is_slot
        bne @none
        lda pending_low,y
        ora half
        eor #$80
        rts
@none:  lda #0
        rts

; Compile a copy of operand Y to TARGET.
copy_operand:
        stz half
        jsr copy_half
        inc half

; The same for `half` alone.
copy_half:
        jsr constant_half
        bcc @constant
        jsr is_at_target
        bne @through_a
        rts
@constant:
        bne @through_a
        lda pending_kind+TARGET
        cmp #KIND_POINTER
        lda #OP_STZ
        bcc access_target
@through_a:
        jsr load_half
store_half:
        phy
        ldy #TARGET
        lda #OP_STA
        jsr access_half
        jsr name_half
        sta just_compiled
        ply
        rts

; Compile operation A on `half` of TARGET.
access_target:
        phy
        ldy #TARGET
        jsr access_half
        ply
        rts

; Sets Z if operand Y is all of TARGET.
is_target:
        jsr is_at_target
        bne @done
        rol a
@done:  rts

; Sets Z, and A to 0, if it is that or one byte of it. Carry is set for a byte.
is_at_target:
        lda pending_low,y
        eor pending_low+TARGET
        bne @done
        lda pending_high,y
        eor pending_high+TARGET
        bne @done
        lda pending_kind,y
        eor pending_kind+TARGET
        cmp #1
        and #WHOLE_KIND
@done:  rts

; TARGET becomes what operand Y is.
aim_at_operand:
        phx
        ldx #TARGET
        jsr assign_operand
        plx
        rts

; Operand X becomes what operand Y is.
assign_operand:
        lda pending_kind,y
        sta pending_kind,x
        lda pending_low,y
        sta pending_low,x
        lda pending_high,y
        sta pending_high,x
        rts

; Operand Y becomes the stack cell at offset A, or the zero page cell A.
make_slot:
        sta pending_low,y
        lda #KIND_SLOT
        bra make_short_operand
make_zero_page:
        sta pending_low,y
        lda #KIND_MEMORY
make_short_operand:
        sta pending_kind,y
        lda #0
        sta pending_high,y
        rts

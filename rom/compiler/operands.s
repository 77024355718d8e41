; Operands: places that hold a cell when the compiled code runs. Whatever the
; kind, each of its two bytes can be the operand of an LDA, ADC, CMP and so
; on, so one routine compiles `+` for all pairs of kinds.
;
; An operand is an index Y into pending_kind, pending_low and pending_high.
; These routines keep Y.

KIND_CONSTANT  := 0             ; the value is low, high
KIND_MEMORY    := 1             ; the cell at address low, high
KIND_SLOT      := 2             ; the stack cell at X + low
KIND_CONDITION := 3             ; a flag: true if branch opcode `low` is taken
KIND_POINTER    = 4             ; the cell that the zero page cell `low` points at
KIND_SLOT_POINTER = 5           ; the byte that the cell at X + low points at
KIND_LOCAL        := 6          ; the cell at offset `low` of the frame of locals

; The operand after those of the pending cells: where a result goes.
TARGET = 2 * PENDING_LIMIT

half = radix                    ; the byte in question: 0 low, 1 high

load_half:
        lda #OP_LDA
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
        lda pending_kind,y
        beq @constant
        cmp #KIND_SLOT
        bcc @memory
        beq @slot
        cmp #KIND_POINTER
        beq @pointer
        cmp #KIND_LOCAL
        beq @local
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
        lda half
        bra @indirect
@local: lda #frame
        pha
        clc
        lda pending_low,y
        adc half
@indirect:
        beq @first_byte
        phy
        tay
        lda #OP_LDY_IMMEDIATE
        jsr compile_cell
        ply
        lda #MODE_INDIRECT_Y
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

; The byte `half` of constant Y, with Z set if it is zero.
constant_half:
        lda half
        bne @high
        lda pending_low,y
        rts
@high:  lda pending_high,y
        rts

; Compile a copy of operand Y to TARGET.
copy_operand:
        stz half
        jsr copy_half
        inc half

; The same for `half` alone.
copy_half:
        jsr is_target
        beq copied
        lda pending_kind,y
        bne @through_a
        jsr constant_half
        bne @through_a
        lda pending_kind+TARGET
        cmp #KIND_POINTER
        lda #OP_STZ
        bcc access_target
@through_a:
        jsr load_half
store_half:
        lda #OP_STA

; Compile operation A on `half` of TARGET.
access_target:
        phy
        ldy #TARGET
        jsr access_half
        ply
copied: rts

; Sets Z, and A to 0, if operand Y is the same place as TARGET.
is_target:
        lda pending_low,y
        eor pending_low+TARGET
        bne @done
        lda pending_kind,y
        eor pending_kind+TARGET
        bne @done
        lda pending_high,y
        eor pending_high+TARGET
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

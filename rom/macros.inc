; Shorthands for 16-bit work. A 16-bit value in registers is "AY": the low
; byte in A, the high byte in Y.

.macro load_ay value
        lda #<(value)
        ldy #>(value)
.endmacro

; These three also take an indexed place: fetch_ay NOS,x
.macro fetch_ay place, index
    .ifblank index
        lda place
        ldy place+1
    .else
        lda place,index
        ldy place+1,index
    .endif
.endmacro

.macro store_ay place, index
    .ifblank index
        sta place
        sty place+1
    .else
        sta place,index
        sty place+1,index
    .endif
.endmacro

; Sets Z if the cell is zero.
.macro test place, index
    .ifblank index
        lda place
        ora place+1
    .else
        lda place,index
        ora place+1,index
    .endif
.endmacro

.macro copy origin, target
        fetch_ay origin
        store_ay target
.endmacro

.macro clear place
        stz place
        stz place+1
.endmacro

.macro increment place, index
    .local @same_page
    .ifblank index
        inc place
        bne @same_page
        inc place+1
    .else
        inc place,index
        bne @same_page
        inc place+1,index
    .endif
@same_page:
.endmacro

.macro decrement place, index
    .local @same_page
    .ifblank index
        lda place
        bne @same_page
        dec place+1
@same_page:
        dec place
    .else
        lda place,index
        bne @same_page
        dec place+1,index
@same_page:
        dec place,index
    .endif
.endmacro

; result = left + right
.macro add left, right, result
        clc
        lda left
        adc right
        sta result
        lda left+1
        adc right+1
        sta result+1
.endmacro

; result = left - right, with carry clear on a borrow
.macro subtract left, right, result
        sec
        lda left
        sbc right
        sta result
        lda left+1
        sbc right+1
        sta result+1
.endmacro

; Sets carry if left >= right, unsigned.
.macro compare left, right
        lda left
        cmp right
        lda left+1
        sbc right+1
.endmacro

.macro push_cell
        dex
        dex
.endmacro

.macro drop_cell
        inx
        inx
.endmacro

; The cell at a place goes to and from the return stack.
.macro save place
        lda place+1
        pha
        lda place
        pha
.endmacro

.macro restore place
        pla
        sta place
        pla
        sta place+1
.endmacro

.macro print message
        jsr print_inline
        packed message
        .byte 0
.endmacro

; To save room, a message has one byte for any of the first letters followed by
; any of the second. emit_packed prints such a byte.
.define FIRST_LETTERS " aeiosu"
.define SECOND_LETTERS " cdlmnrt"
PAIRS := $80
PAIRS_END := PAIRS + 8 * .strlen(FIRST_LETTERS)

; Each part is a string, or a byte that is laid down as it is.
.macro packed part1, part2, part3, part4, part5
    .ifblank part1
        .exitmacro
    .elseif .match({part1}, "")
        @was_paired .set 0
        .repeat .strlen(part1), at
            find_letter @first, FIRST_LETTERS, part1, at
            find_letter @second, SECOND_LETTERS, part1, at + 1
            .if @was_paired
                @was_paired .set 0
            .elseif @first >= 0 && @second >= 0
                .byte PAIRS + 8 * @first + @second
                @was_paired .set 1
            .else
                .byte .strat(part1, at)
            .endif
        .endrepeat
    .else
        .byte part1
    .endif
    packed part2, part3, part4, part5
.endmacro

; `place` is where `letters` has the character at offset `at` of `string`, or -1.
.macro find_letter place, letters, string, at
    place .set -1
    .if at < .strlen(string)
        .repeat .strlen(letters), index
            .if .strat(letters, index) = .strat(string, at)
                place .set index
            .endif
        .endrepeat
    .endif
.endmacro

.macro counted name
        .byte .strlen(name), name
.endmacro

.macro throw error
    .if (error) >= -256
        lda #<(error)
        jmp throw_a
    .else
        load_ay error
        jmp throw_ay
    .endif
.endmacro

; Ctrl-C must never find the dictionary or the heap half changed. A short change
; masks interrupts. It may take 300 cycles at most, or a board loses serial bytes.
.macro begin_atomic
        php
        sei
.endmacro

.macro end_atomic
        plp
.endmacro

; A longer change leaves interrupts on, and makes Ctrl-C alone wait until the
; matching call of allow_ctrl_c. Such changes may nest.
.macro hold_ctrl_c
        inc ctrl_c_holds
.endmacro

; The cross compiler links the next instruction only if it links one of these
; labels for another reason. In a whole ROM it is always there.
.macro only_with label, other
    .ifdef ::CROSS
        .local @next
@next:  .pushseg
        .segment "CONDITIONS"
        .word @next, label
      .ifnblank other
        .word @next, other
      .endif
        .popseg
    .endif
.endmacro

BELL      = $07
BACKSPACE = $08
TAB       = $09
LF        = $0A
CR        = $0D
ESCAPE    = $1B
TICK      = $27
QUOTE     = $22
BACKSLASH = $5C
DELETE    = $7F

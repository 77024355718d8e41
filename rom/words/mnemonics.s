; The 65c02's instructions, as words of the assembler wordlist. A suffix names
; the addressing mode. This is the only table of opcodes: the disassembler
; searches these same words.

; To save room, a mnemonic has a short header: the length of its name, its
; flags, its code, which is a JSR to `assemble` and then the opcode, and its name.
; The next word's header follows at once, in place of a link. A name that is the
; start of the next one, as lda.z is of lda.zi, is left out.

; Declares a word for each pair of suffix and opcode.
.macro instruction stem, mode1, mode2, mode3, mode4, mode5
    .ifnblank mode1
        mnemonic .concat(stem, .left(1, {mode1})), .right(1, {mode1})
        instruction stem, mode2, mode3, mode4, mode5
    .endif
.endmacro

.macro mnemonic name, opcode
    is_shared .set owed_length < .strlen(name)
    .repeat .min(owed_length, .strlen(name)), at
        is_shared .set is_shared && .ident(.sprintf("owed_%d", at)) = .strat(name, at)
    .endrepeat
    .if !is_shared
        lay_owed_name
    .endif
    owed_length .set .strlen(name)
    .repeat owed_length, at
        .ident(.sprintf("owed_%d", at)) .set .strat(name, at)
    .endrepeat
    .repeat .strat(name, 0) + 1 - next_initial
        .ident(.sprintf("initial_%d", next_initial - 'a')) = *
        next_initial .set next_initial + 1
    .endrepeat

.ident(.sprintf("nt_opcode_%02X", opcode)):
        .byte .strlen(name), SHORT_HEADER | HC | NN | IM
        jsr assemble
        .byte opcode
.endmacro

.macro lay_owed_name
    .repeat owed_length, at
        .byte .ident(.sprintf("owed_%d", at))
    .endrepeat
.endmacro

owed_length .set 0
next_initial .set 'a'

.pushseg
.segment "HIGH"
mnemonics:

;; adc ( operand -- )  Assembler
;; Add to A, with the carry.
instruction "adc", "" $6D, ".#" $69, ".x" $7D, ".y" $79, ".z" $65
instruction "adc", ".zi" $72, ".ziy" $71, ".zx" $75, ".zxi" $61

;; and. ( operand -- )  Assembler
;; Keep the bits of A that the operand has too. The dot sets it apart from Forth's AND.
instruction "and", "." $2D, ".#" $29, ".x" $3D, ".y" $39, ".z" $25
instruction "and", ".zi" $32, ".ziy" $31, ".zx" $35, ".zxi" $21

;; asl ( operand -- )  Assembler
;; Shift left, into the carry.
instruction "asl", "" $0E, ".a" $0A, ".x" $1E, ".z" $06, ".zx" $16

;; bcc ( offset -- )  Assembler
;; Branch if the carry is clear.
instruction "bcc", "" $90

;; bcs ( offset -- )  Assembler
;; Branch if the carry is set.
instruction "bcs", "" $B0

;; beq ( offset -- )  Assembler
;; Branch if equal, or zero.
instruction "beq", "" $F0

;; bit ( operand -- )  Assembler
;; Test bits against A.
instruction "bit", "" $2C, ".#" $89, ".x" $3C, ".z" $24, ".zx" $34

;; bmi ( offset -- )  Assembler
;; Branch if negative.
instruction "bmi", "" $30

;; bne ( offset -- )  Assembler
;; Branch if unequal, or not zero.
instruction "bne", "" $D0

;; bpl ( offset -- )  Assembler
;; Branch if not negative.
instruction "bpl", "" $10

;; bra ( offset -- )  Assembler
;; Branch always.
instruction "bra", "" $80

;; brk ( byte -- )  Assembler
;; Break, with a signature byte. Running it is an error.
instruction "brk", "" $00

;; bvc ( offset -- )  Assembler
;; Branch if there was no overflow.
instruction "bvc", "" $50

;; bvs ( offset -- )  Assembler
;; Branch if there was an overflow.
instruction "bvs", "" $70

;; clc ( -- )  Assembler
;; Clear the carry.
instruction "clc", "" $18

;; cld ( -- )  Assembler
;; Leave decimal mode.
instruction "cld", "" $D8

;; cli ( -- )  Assembler
;; Allow interrupts.
instruction "cli", "" $58

;; clv ( -- )  Assembler
;; Clear the overflow flag.
instruction "clv", "" $B8

;; cmp ( operand -- )  Assembler
;; Compare A with the operand.
instruction "cmp", "" $CD, ".#" $C9, ".x" $DD, ".y" $D9, ".z" $C5
instruction "cmp", ".zi" $D2, ".ziy" $D1, ".zx" $D5, ".zxi" $C1

;; cpx ( operand -- )  Assembler
;; Compare X with the operand.
instruction "cpx", "" $EC, ".#" $E0, ".z" $E4

;; cpy ( operand -- )  Assembler
;; Compare Y with the operand.
instruction "cpy", "" $CC, ".#" $C0, ".z" $C4

;; dec ( operand -- )  Assembler
;; Subtract one.
instruction "dec", "" $CE, ".a" $3A, ".x" $DE, ".z" $C6, ".zx" $D6

;; dex ( -- )  Assembler
;; Subtract one from X. Twice makes room for a cell on the data stack.
instruction "dex", "" $CA

;; dey ( -- )  Assembler
;; Subtract one from Y.
instruction "dey", "" $88

;; eor ( operand -- )  Assembler
;; Flip the bits of A that the operand has.
instruction "eor", "" $4D, ".#" $49, ".x" $5D, ".y" $59, ".z" $45
instruction "eor", ".zi" $52, ".ziy" $51, ".zx" $55, ".zxi" $41

;; inc ( operand -- )  Assembler
;; Add one.
instruction "inc", "" $EE, ".a" $1A, ".x" $FE, ".z" $E6, ".zx" $F6

;; inx ( -- )  Assembler
;; Add one to X. Twice drops a cell from the data stack.
instruction "inx", "" $E8

;; iny ( -- )  Assembler
;; Add one to Y.
instruction "iny", "" $C8

;; jmp ( addr -- )  Assembler
;; Jump.
instruction "jmp", "" $4C, ".i" $6C, ".xi" $7C

;; jsr ( addr -- )  Assembler
;; Call a subroutine, such as a word's execution token.
instruction "jsr", "" $20

;; lda ( operand -- )  Assembler
;; Load A.
instruction "lda", "" $AD, ".#" $A9, ".x" $BD, ".y" $B9, ".z" $A5
instruction "lda", ".zi" $B2, ".ziy" $B1, ".zx" $B5, ".zxi" $A1

;; ldx ( operand -- )  Assembler
;; Load X, which Forth needs back as it was.
instruction "ldx", "" $AE, ".#" $A2, ".y" $BE, ".z" $A6, ".zy" $B6

;; ldy ( operand -- )  Assembler
;; Load Y.
instruction "ldy", "" $AC, ".#" $A0, ".x" $BC, ".z" $A4, ".zx" $B4

;; lsr ( operand -- )  Assembler
;; Shift right, into the carry.
instruction "lsr", "" $4E, ".a" $4A, ".x" $5E, ".z" $46, ".zx" $56

;; nop ( -- )  Assembler
;; Do nothing for two cycles.
instruction "nop", "" $EA

;; ora ( operand -- )  Assembler
;; Set the bits of A that the operand has.
instruction "ora", "" $0D, ".#" $09, ".x" $1D, ".y" $19, ".z" $05
instruction "ora", ".zi" $12, ".ziy" $11, ".zx" $15, ".zxi" $01

;; pha ( -- )  Assembler
;; Push A on the return stack.
instruction "pha", "" $48

;; php ( -- )  Assembler
;; Push the flags on the return stack.
instruction "php", "" $08

;; phx ( -- )  Assembler
;; Push X on the return stack.
instruction "phx", "" $DA

;; phy ( -- )  Assembler
;; Push Y on the return stack.
instruction "phy", "" $5A

;; pla ( -- )  Assembler
;; Pull A from the return stack.
instruction "pla", "" $68

;; plp ( -- )  Assembler
;; Pull the flags from the return stack.
instruction "plp", "" $28

;; plx ( -- )  Assembler
;; Pull X from the return stack.
instruction "plx", "" $FA

;; ply ( -- )  Assembler
;; Pull Y from the return stack.
instruction "ply", "" $7A

;; rol ( operand -- )  Assembler
;; Rotate left through the carry.
instruction "rol", "" $2E, ".a" $2A, ".x" $3E, ".z" $26, ".zx" $36

;; ror ( operand -- )  Assembler
;; Rotate right through the carry.
instruction "ror", "" $6E, ".a" $6A, ".x" $7E, ".z" $66, ".zx" $76

;; rti ( -- )  Assembler
;; Return from an interrupt.
instruction "rti", "" $40

;; rts ( -- )  Assembler
;; Return from a subroutine.
instruction "rts", "" $60

;; sbc ( operand -- )  Assembler
;; Subtract from A, and one more if the carry is clear.
instruction "sbc", "" $ED, ".#" $E9, ".x" $FD, ".y" $F9, ".z" $E5
instruction "sbc", ".zi" $F2, ".ziy" $F1, ".zx" $F5, ".zxi" $E1

;; sec ( -- )  Assembler
;; Set the carry.
instruction "sec", "" $38

;; sed ( -- )  Assembler
;; Enter decimal mode.
instruction "sed", "" $F8

;; sei ( -- )  Assembler
;; Hold interrupts off.
instruction "sei", "" $78

;; sta ( operand -- )  Assembler
;; Store A.
instruction "sta", "" $8D, ".x" $9D, ".y" $99, ".z" $85, ".zi" $92
instruction "sta", ".ziy" $91, ".zx" $95, ".zxi" $81

;; stp ( -- )  Assembler
;; Stop the processor.
instruction "stp", "" $DB

;; stx ( operand -- )  Assembler
;; Store X.
instruction "stx", "" $8E, ".z" $86, ".zy" $96

;; sty ( operand -- )  Assembler
;; Store Y.
instruction "sty", "" $8C, ".z" $84, ".zx" $94

;; stz ( operand -- )  Assembler
;; Store zero.
instruction "stz", "" $9C, ".x" $9E, ".z" $64, ".zx" $74

;; tax ( -- )  Assembler
;; Copy A to X.
instruction "tax", "" $AA

;; tay ( -- )  Assembler
;; Copy A to Y.
instruction "tay", "" $A8

;; trb ( operand -- )  Assembler
;; Test bits against A, and clear them.
instruction "trb", "" $1C, ".z" $14

;; tsb ( operand -- )  Assembler
;; Test bits against A, and set them.
instruction "tsb", "" $0C, ".z" $04

;; tsx ( -- )  Assembler
;; Copy the return stack pointer to X.
instruction "tsx", "" $BA

;; txa ( -- )  Assembler
;; Copy X to A.
instruction "txa", "" $8A

;; txs ( -- )  Assembler
;; Copy X to the return stack pointer.
instruction "txs", "" $9A

;; tya ( -- )  Assembler
;; Copy Y to A.
instruction "tya", "" $98

;; wai ( -- )  Assembler
;; Wait for an interrupt.
instruction "wai", "" $CB

lay_owed_name
mnemonics_end:
.popseg

; The wordlist starts with the mnemonics, and goes on with the next header.
list_2_0 = mnemonics
list_size_2 .set 1
.assert ASSEMBLER_WORDLIST = 2, error, "list_2_0 is another wordlist"
.assert list_2_1 = mnemonics_end, error, "something lies between the mnemonics and the next header"

; For each letter from a, the first mnemonic that does not come before it.
INITIALS = next_initial - 'a'
mnemonics_by_initial:
.repeat INITIALS, initial
        .word .ident(.sprintf("initial_%d", initial))
.endrepeat

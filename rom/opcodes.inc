; The opcodes that the compiler lays down or looks for.

OP_JSR = $20
OP_RTI = $40
OP_PHA = $48
OP_JMP = $4C
OP_RTS = $60
OP_JMP_INDIRECT = $6C
OP_JMP_INDEXED  = $7C
OP_CLC = $18
OP_SEC = $38
OP_STZ_ABSOLUTE = $9C
OP_LDY_IMMEDIATE = $A0
OP_CPY_IMMEDIATE = $C0
OP_CPX_IMMEDIATE = $E0
OP_INY = $C8
OP_DEX = $CA
OP_INX = $E8

OP_BPL = $10
OP_BMI = $30
OP_BRA = $80
OP_BCC = $90
OP_BCS = $B0
OP_BNE = $D0
OP_BEQ = $F0
OPPOSITE_BRANCH = $20           ; EOR with this reverses a condition

; The 6502 encodes operation and addressing mode in separate bits, so an
; opcode is one of these operations plus one of the modes below.
OP_ORA = $01
OP_AND = $21
OP_EOR = $41
OP_ADC = $61
OP_STA = $81
OP_LDA = $A1
OP_CMP = $C1
OP_SBC = $E1

; These are used only in the zero page, absolute and zero page,X modes.
OP_ASL = $02
OP_ROL = $22
OP_LSR = $42
OP_ROR = $62
OP_STY = $80
OP_LDY = $A0
OP_DEC = $C2
OP_INC = $E2
OP_STZ = $60

MODE_X_INDIRECT  = $00
MODE_ZERO_PAGE   = $04
MODE_IMMEDIATE   = $08
MODE_ACCUMULATOR = $08          ; of a shift
MODE_ABSOLUTE    = $0C
MODE_INDIRECT_Y  = $10
MODE_INDIRECT    = $11
MODE_ZERO_PAGE_X = $14

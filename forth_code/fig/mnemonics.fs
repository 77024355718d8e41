\ The 6502's instructions, for the fig assembler.

fig-assembler set-current

\ Assemble: add with carry.
mnemonic adc, ( operand -- )

\ Assemble: and with A.
mnemonic and, ( operand -- )

\ Assemble: shift left.
mnemonic asl, ( operand -- )

\ Assemble: branch if carry is clear.
mnemonic bcc, ( addr -- )

\ Assemble: branch if carry is set.
mnemonic bcs, ( addr -- )

\ Assemble: branch if zero.
mnemonic beq, ( addr -- )

\ Assemble: test bits.
mnemonic bit, ( operand -- )

\ Assemble: branch if negative.
mnemonic bmi, ( addr -- )

\ Assemble: branch if not zero.
mnemonic bne, ( addr -- )

\ Assemble: branch if not negative.
mnemonic bpl, ( addr -- )

\ Assemble: break.
: brk, ( -- )  0 c, ;

\ Assemble: branch if overflow is clear.
mnemonic bvc, ( addr -- )

\ Assemble: branch if overflow is set.
mnemonic bvs, ( addr -- )

\ Assemble: clear carry.
mnemonic clc, ( -- )

\ Assemble: leave decimal mode.
mnemonic cld, ( -- )

\ Assemble: allow interrupts.
mnemonic cli, ( -- )

\ Assemble: clear overflow.
mnemonic clv, ( -- )

\ Assemble: compare with A.
mnemonic cmp, ( operand -- )

\ Assemble: compare with X.
mnemonic cpx, ( operand -- )

\ Assemble: compare with Y.
mnemonic cpy, ( operand -- )

\ Assemble: subtract one.
mnemonic dec, ( operand -- )

\ Assemble: subtract one from X.
mnemonic dex, ( -- )

\ Assemble: subtract one from Y.
mnemonic dey, ( -- )

\ Assemble: exclusive-or with A.
mnemonic eor, ( operand -- )

\ Assemble: add one.
mnemonic inc, ( operand -- )

\ Assemble: add one to X.
mnemonic inx, ( -- )

\ Assemble: add one to Y.
mnemonic iny, ( -- )

\ Assemble: jump.
mnemonic jmp, ( addr -- )

\ Assemble: call a subroutine.
mnemonic jsr, ( addr -- )

\ Assemble: load A.
mnemonic lda, ( operand -- )

\ Assemble: load X.
mnemonic ldx, ( operand -- )

\ Assemble: load Y.
mnemonic ldy, ( operand -- )

\ Assemble: shift right.
mnemonic lsr, ( operand -- )

\ Assemble: do nothing.
mnemonic nop, ( -- )

\ Assemble: or with A.
mnemonic ora, ( operand -- )

\ Assemble: push A.
mnemonic pha, ( -- )

\ Assemble: push the flags.
mnemonic php, ( -- )

\ Assemble: pull A.
mnemonic pla, ( -- )

\ Assemble: pull the flags.
mnemonic plp, ( -- )

\ Assemble: rotate left through carry.
mnemonic rol, ( operand -- )

\ Assemble: rotate right through carry.
mnemonic ror, ( operand -- )

\ Assemble: return from an interrupt.
mnemonic rti, ( -- )

\ Assemble: return from a subroutine.
mnemonic rts, ( -- )

\ Assemble: subtract with borrow.
mnemonic sbc, ( operand -- )

\ Assemble: set carry.
mnemonic sec, ( -- )

\ Assemble: enter decimal mode.
mnemonic sed, ( -- )

\ Assemble: hold interrupts off.
mnemonic sei, ( -- )

\ Assemble: store A.
mnemonic sta, ( operand -- )

\ Assemble: store X.
mnemonic stx, ( operand -- )

\ Assemble: store Y.
mnemonic sty, ( operand -- )

\ Assemble: copy A to X.
mnemonic tax, ( -- )

\ Assemble: copy A to Y.
mnemonic tay, ( -- )

\ Assemble: copy the return stack pointer to X.
mnemonic tsx, ( -- )

\ Assemble: copy X to A.
mnemonic txa, ( -- )

\ Assemble: copy X to the return stack pointer.
mnemonic txs, ( -- )

\ Assemble: copy Y to A.
mnemonic tya, ( -- )

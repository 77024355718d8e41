\ The bit instructions of the assembler. They load themselves,
\ as the ROM has no room for their 32 names.

| : zero-page, ( addr opcode -- )
  over 255 u> -263 and throw  c, c, ;

\ The offset may be the target itself. One that goes back is as
\ <B gives it, for an instruction that is a byte shorter
| : bit-branch, ( addr offset opcode -- )
  rot swap zero-page,
  dup -128 256 within 0= if
    here 1+ -  dup -128 128 within 0= -262 and throw
  else dup 127 u> + then c, ;

\ Clear bit 0 of a byte of the zero page.
: rmb0 ( addr -- )  $07 zero-page, ; immediate

\ Clear bit 1 of a byte of the zero page.
: rmb1 ( addr -- )  $17 zero-page, ; immediate

\ Clear bit 2 of a byte of the zero page.
: rmb2 ( addr -- )  $27 zero-page, ; immediate

\ Clear bit 3 of a byte of the zero page.
: rmb3 ( addr -- )  $37 zero-page, ; immediate

\ Clear bit 4 of a byte of the zero page.
: rmb4 ( addr -- )  $47 zero-page, ; immediate

\ Clear bit 5 of a byte of the zero page.
: rmb5 ( addr -- )  $57 zero-page, ; immediate

\ Clear bit 6 of a byte of the zero page.
: rmb6 ( addr -- )  $67 zero-page, ; immediate

\ Clear bit 7 of a byte of the zero page.
: rmb7 ( addr -- )  $77 zero-page, ; immediate

\ Set bit 0 of a byte of the zero page.
: smb0 ( addr -- )  $87 zero-page, ; immediate

\ Set bit 1 of a byte of the zero page.
: smb1 ( addr -- )  $97 zero-page, ; immediate

\ Set bit 2 of a byte of the zero page.
: smb2 ( addr -- )  $A7 zero-page, ; immediate

\ Set bit 3 of a byte of the zero page.
: smb3 ( addr -- )  $B7 zero-page, ; immediate

\ Set bit 4 of a byte of the zero page.
: smb4 ( addr -- )  $C7 zero-page, ; immediate

\ Set bit 5 of a byte of the zero page.
: smb5 ( addr -- )  $D7 zero-page, ; immediate

\ Set bit 6 of a byte of the zero page.
: smb6 ( addr -- )  $E7 zero-page, ; immediate

\ Set bit 7 of a byte of the zero page.
: smb7 ( addr -- )  $F7 zero-page, ; immediate

\ Branch if bit 0 of a zero-page byte is clear.
: bbr0 ( addr offset -- )  $0F bit-branch, ; immediate

\ Branch if bit 1 of a zero-page byte is clear.
: bbr1 ( addr offset -- )  $1F bit-branch, ; immediate

\ Branch if bit 2 of a zero-page byte is clear.
: bbr2 ( addr offset -- )  $2F bit-branch, ; immediate

\ Branch if bit 3 of a zero-page byte is clear.
: bbr3 ( addr offset -- )  $3F bit-branch, ; immediate

\ Branch if bit 4 of a zero-page byte is clear.
: bbr4 ( addr offset -- )  $4F bit-branch, ; immediate

\ Branch if bit 5 of a zero-page byte is clear.
: bbr5 ( addr offset -- )  $5F bit-branch, ; immediate

\ Branch if bit 6 of a zero-page byte is clear.
: bbr6 ( addr offset -- )  $6F bit-branch, ; immediate

\ Branch if bit 7 of a zero-page byte is clear.
: bbr7 ( addr offset -- )  $7F bit-branch, ; immediate

\ Branch if bit 0 of a zero-page byte is set.
: bbs0 ( addr offset -- )  $8F bit-branch, ; immediate

\ Branch if bit 1 of a zero-page byte is set.
: bbs1 ( addr offset -- )  $9F bit-branch, ; immediate

\ Branch if bit 2 of a zero-page byte is set.
: bbs2 ( addr offset -- )  $AF bit-branch, ; immediate

\ Branch if bit 3 of a zero-page byte is set.
: bbs3 ( addr offset -- )  $BF bit-branch, ; immediate

\ Branch if bit 4 of a zero-page byte is set.
: bbs4 ( addr offset -- )  $CF bit-branch, ; immediate

\ Branch if bit 5 of a zero-page byte is set.
: bbs5 ( addr offset -- )  $DF bit-branch, ; immediate

\ Branch if bit 6 of a zero-page byte is set.
: bbs6 ( addr offset -- )  $EF bit-branch, ; immediate

\ Branch if bit 7 of a zero-page byte is set.
: bbs7 ( addr offset -- )  $FF bit-branch, ; immediate

; THROW codes, each with its message. Those down to -255 are Forth 2012's.

.macro error name, value, message
name = value
        .word value & $FFFF
        .byte message, 0
.endmacro

ERROR_ABORT       = -1
ERROR_ABORT_QUOTE = -2
ERROR_FILE        = -38         ; the file device words the message

.pushseg
.segment "HIGH"
error_messages:
error ERROR_STACK_OVERFLOW,     -3, "Stack overflow"
error ERROR_STACK_UNDERFLOW,    -4, "Stack underflow"
error ERROR_RETURN_OVERFLOW,    -5, "Return stack overflow"
error ERROR_RETURN_UNDERFLOW,   -6, "Return stack underflow"
error ERROR_DICTIONARY_FULL,    -8, "Dictionary overflow"
error ERROR_ADDRESS,            -9, "Invalid memory address"
error ERROR_DIVISION_BY_ZERO,   -10, "Division by zero"
error ERROR_RANGE,              -11, "Result out of range"
error ERROR_UNDEFINED,          -13, "Undefined word"
error ERROR_COMPILE_ONLY,       -14, "Interpreting a compile-only word"
error ERROR_FORGET,             -15, "Cannot forget a word in ROM"
error ERROR_NO_NAME,            -16, "A name must follow"
error ERROR_HOLD,               -17, "Pictured output over 128 characters"
error ERROR_TOO_LONG,           -18, "Line too long: over 255 characters"
error ERROR_LONG_NAME,          -19, "Name over 255 characters"
error ERROR_UNSUPPORTED,        -21, "Unsupported operation"
error ERROR_MISMATCH,           -22, "Control structure mismatch"
error ERROR_ARGUMENT,           -24, "Invalid numeric argument"
error ERROR_INTERRUPT,          -28, "User interrupt"
error ERROR_NOT_CREATED,        -31, "DOES> needs a word made by CREATE"
error ERROR_NAME_KIND,          -32, "Invalid name argument"
error ERROR_BLOCK_READ,         -33, "Block read failed"
error ERROR_BLOCK_WRITE,        -34, "Block write failed"
error ERROR_BLOCK_NUMBER,       -35, "Invalid block number"
error ERROR_FILE_READ,          -37, "File read failed"
error ERROR_FLOAT_DIVISION,     -42, "Floating-point division by zero"
error ERROR_FLOAT_RANGE,        -43, "Floating-point result out of range"
error ERROR_FLOAT_OVERFLOW,     -44, "Floating-point stack overflow"
error ERROR_FLOAT_UNDERFLOW,    -45, "Floating-point stack underflow"
error ERROR_FLOAT_ARGUMENT,     -46, "Floating-point invalid argument"
error ERROR_ORDER_OVERFLOW,     -49, "Search order overflow"
error ERROR_ORDER_UNDERFLOW,    -50, "Search order underflow"
error ERROR_NESTING,            -52, "Over 40 open control structures"
error ERROR_DEFER,              -257, "DEFERed word not defined yet"
error ERROR_NO_DRIVE,           -258, "No drive: set BLOCK-READ-VECTOR and BLOCK-WRITE-VECTOR"
error ERROR_WORDLISTS,          -259, "All 8 wordlists are in use"
error ERROR_WID,                -260, "No such wordlist"
error ERROR_BASE,               -261, "BASE must be from 2 to 36"
error ERROR_BRANCH,             -262, "Branch out of range"
error ERROR_ZERO_PAGE,          -263, "Address not in the zero page"
error ERROR_LINE_NUMBER,        -264, "Lines are numbered 0 to 15"
        .word 0
.popseg

; THROW codes, each with its message. Those down to -255 are Forth 2012's.

; To save room, a code is one byte from PAIRS_END up, which also ends the message
; before it. Within a message, a byte below PHRASE_CODES stands for a phrase.
FIRST_OWN_ERROR = -257
OWN_ERRORS_SHIFT = $40                  ; keeps their bytes apart from the standard's
PHRASE_CODES := $10                     ; a phrase is stored as a message is

.macro error name, value, message
name = value
        @code = <(value) - OWN_ERRORS_SHIFT * (value <= FIRST_OWN_ERROR)
        .assert @code >= PAIRS_END, error, "this code would be read as two letters"
        .byte @code
        packed message
.endmacro

.macro phrase name, number, text
name = number
        .byte PHRASE_CODES + number
        packed text
.endmacro

ERROR_ABORT       = -1
ERROR_ABORT_QUOTE = -2
ERROR_FILE        = -38         ; the file device words the message

.pushseg
.segment "HIGH"
error_messages:
error ERROR_STACK_OVERFLOW,     -3, {"Stack", P_OVERFLOW}
error ERROR_STACK_UNDERFLOW,    -4, {"Stack", P_UNDERFLOW}
error ERROR_RETURN_OVERFLOW,    -5, {P_RETURN_STACK, P_OVERFLOW}
error ERROR_RETURN_UNDERFLOW,   -6, {P_RETURN_STACK, P_UNDERFLOW}
error ERROR_DICTIONARY_FULL,    -8, {"Dictionary", P_OVERFLOW}
error ERROR_ADDRESS,            -9, {P_INVALID, "memory address"}
error ERROR_DIVISION_BY_ZERO,   -10, {"Division", P_BY_ZERO}
error ERROR_RANGE,              -11, {"Result", P_OUT_OF_RANGE}
error ERROR_UNDEFINED,          -13, {"Undefined", P_WORD}
error ERROR_COMPILE_ONLY,       -14, {"Interpreting a compile-only", P_WORD}
error ERROR_FORGET,             -15, {"Cannot forget a", P_WORD, " in ROM"}
error ERROR_NO_NAME,            -16, "A name must follow"
error ERROR_HOLD,               -17, {"Pictured output over 128", P_CHARACTERS}
error ERROR_TOO_LONG,           -18, {"Line too long:", P_OVER_255, P_CHARACTERS}
error ERROR_LONG_NAME,          -19, {"Name", P_OVER_255, P_CHARACTERS}
error ERROR_UNSUPPORTED,        -21, "Unsupported operation"
error ERROR_MISMATCH,           -22, {"Control", P_STRUCTURE, " mismatch"}
error ERROR_ARGUMENT,           -24, {P_INVALID, "numeric", P_ARGUMENT}
error ERROR_INTERRUPT,          -28, "User interrupt"
error ERROR_NOT_CREATED,        -31, {"DOES> needs a", P_WORD, " made by CREATE"}
error ERROR_NAME_KIND,          -32, {P_INVALID, "name", P_ARGUMENT}
error ERROR_BLOCK_READ,         -33, {"Block read", P_FAILED}
error ERROR_BLOCK_WRITE,        -34, {"Block write", P_FAILED}
error ERROR_BLOCK_NUMBER,       -35, {P_INVALID, "block number"}
error ERROR_FILE_READ,          -37, {"File read", P_FAILED}
error ERROR_FLOAT_DIVISION,     -42, {P_FLOATING, "division", P_BY_ZERO}
error ERROR_FLOAT_RANGE,        -43, {P_FLOATING, "result", P_OUT_OF_RANGE}
error ERROR_FLOAT_OVERFLOW,     -44, {P_FLOATING, "stack", P_OVERFLOW}
error ERROR_FLOAT_UNDERFLOW,    -45, {P_FLOATING, "stack", P_UNDERFLOW}
error ERROR_FLOAT_ARGUMENT,     -46, {P_FLOATING, "invalid", P_ARGUMENT}
error ERROR_ORDER_OVERFLOW,     -49, {P_SEARCH_ORDER, P_OVERFLOW}
error ERROR_ORDER_UNDERFLOW,    -50, {P_SEARCH_ORDER, P_UNDERFLOW}
error ERROR_NESTING,            -52, {"Over 40 open control", P_STRUCTURE, "s"}
error ERROR_INPUT_LOST,         -57, "Input lost: send more slowly"
error ERROR_ALLOCATE,         -59, "Out of memory"
error ERROR_DEFER,              -257, {"DEFERed", P_WORD, " not defined yet"}
error ERROR_NO_DRIVE,           -258, "No drive: set BLOCK-READ-VECTOR and BLOCK-WRITE-VECTOR"
error ERROR_WORDLISTS,          -259, {"All 8", P_WORD, "lists are in use"}
error ERROR_WID,                -260, {"No such", P_WORD, "list"}
error ERROR_BASE,               -261, "BASE must be from 2 to 36"
error ERROR_BRANCH,             -262, {"Branch", P_OUT_OF_RANGE}
error ERROR_ZERO_PAGE,          -263, "Address not in the zero page"
error ERROR_LINE_NUMBER,        -264, "Lines are numbered 0 to 15"

phrase P_FLOATING,      1, "Floating-point "
phrase P_OVERFLOW,      2, " overflow"
phrase P_UNDERFLOW,     3, " underflow"
phrase P_INVALID,       4, "Invalid "
phrase P_CHARACTERS,    5, " characters"
phrase P_OUT_OF_RANGE,  6, " out of range"
phrase P_ARGUMENT,      7, " argument"
phrase P_SEARCH_ORDER,  8, "Search order"
phrase P_FAILED,        9, " failed"
phrase P_WORD,         10, " word"
phrase P_RETURN_STACK, 11, "Return stack"
phrase P_BY_ZERO,      12, " by zero"
phrase P_OVER_255,     13, " over 255"
phrase P_STRUCTURE,    14, " structure"
        .byte PHRASE_CODES              ; the end
.popseg

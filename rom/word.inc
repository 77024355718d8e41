; How a word is declared. Its header, its links, its underflow check and its
; entry in the glossary all follow from this:
;
;       ;; nip ( a b -- b )  Core Ext
;       ;; Drop the second cell.
;       word "nip", nip, takes=2, gives=1
;               ...
;       end_word
;
; That defines xt_nip and nt_nip. A backtick in a name stands for a double
; quote, which ca65's strings cannot hold. The options are:
;
;       takes=N     check that N cells are on the stack
;       flags=F     header flags, PURE and RETURN_STACK
;       gives=N     it always leaves N cells in place of those that it takes
;       optimiser=R the routine that compiles it when optimising
;       with=B      a byte that R receives in A

; A header, from its name token on. The host reads what := declares from the labels.
HEADER_FLAGS := 1
HEADER_NEXT  := 2
HEADER_XT    := 4
HEADER_END   := 6               ; where the code ends, before its last RTS
HEADER_NAME  := 8

; ROM words of the Forth wordlist have more fields in front of the header.
PREFIX_SIZE      = 6
PREFIX_OPTIMISER = 0            ; the routine and its `with`, only if it has one
PREFIX_GIVES     = 3            ; only with the OP flag; these two bits are added
IS_PURE          = $80
HAS_OPTIMISER    = $40
PREFIX_BUCKET    = 4            ; the next word with the same hash

CO := $01                       ; compile only
AN = $02                        ; always native
IM := $04                       ; immediate
NN = $08                        ; never native
UF = $10                        ; starts with an underflow check
HC = $20                        ; has a code field; see TO for a data word without
DW := $40                       ; data word: a JSR, then a body
OP = $80                        ; described to the optimiser

; Not in the header. A PURE word gives one cell that depends only on those it
; takes, so the compiler may run it on literals. A RETURN_STACK word sets its
; return address aside, in code that is left out when the word is inlined.
PURE         = $100
RETURN_STACK = $200
SET_ASIDE_SIZE = 6

FORTH_WORDLIST     = 0
EDITOR_WORDLIST    = 1
ASSEMBLER_WORDLIST = 2
ROOT_WORDLIST      = 3
LOADED_FILES      := 4          ; no wordlist: the files that REQUIRE skips
FIRST_USER_WORDLIST = 5

; These three are in no search order.
LOCALS             := WORDLIST_LIMIT    ; names that last until the open definition ends
LIBRARY_WORDS      := LOCALS + 1        ; words that have loaded themselves
LIBRARY_HELPERS    := LOCALS + 2        ; their helpers, which only libraries see

; While a library loads, the root wordlist holds its private names instead,
; and after them this list of the ROM's.
BUILDING_WORDS = ROOT_WORDLIST + 1

BUCKETS = 128

word_number .set 0
word_wordlist .set FORTH_WORDLIST
header_0 = 0
.repeat BUILDING_WORDS + 1, wid
    .ident(.sprintf("list_size_%d", wid)) .set 0
.endrepeat
.repeat BUCKETS, bucket
    .ident(.sprintf("bucket_%d", bucket)) .set 0
.endrepeat

; The words declared from here on go into this wordlist.
.macro in_wordlist wid
    word_wordlist .set wid
.endmacro

.macro word_option option
    .ifblank option
        .exitmacro
    .endif
    .if .xmatch(.left(1, {option}), optimiser)
        .ident(.sprintf("optimiser_%d", word_number)) = .mid(2, .tcount({option}) - 2, {option})
    .else
        .ident(.concat("word_", .string(.left(1, {option})))) .set .mid(2, .tcount({option}) - 2, {option})
    .endif
.endmacro

.macro word name, label, option1, option2, option3, option4, option5
    word_number .set word_number + 1
    word_takes .set 0
    word_gives .set -1
    word_flags .set 0
    word_with .set 0
    word_option option1
    word_option option2
    word_option option3
    word_option option4
    word_option option5
    .if word_flags & PURE
        word_gives .set 1
    .endif
    .if word_takes
        word_flags .set word_flags | UF
    .endif

    .pushseg
    .if word_wordlist = ASSEMBLER_WORDLIST
        .segment "HIGH"
    .else
        .segment "HEADERS"
    .endif
    .if word_wordlist = FORTH_WORDLIST
        word_prefix name
    .endif
    word_place .set .ident(.sprintf("list_size_%d", word_wordlist))
    .ident(.sprintf("list_size_%d", word_wordlist)) .set word_place + 1
    .ident(.sprintf("list_%d_%d", word_wordlist, word_place)) = *
    .ident(.sprintf("header_%d", word_number)) = *
.ident(.concat("nt_", .string(label))):
        .byte .strlen(name), <.ident(.sprintf("flags_%d", word_number))
        .word .ident(.sprintf("list_%d_%d", word_wordlist, word_place + 1))
        .word .ident(.concat("xt_", .string(label)))
        .word .ident(.sprintf("end_%d", word_number))
    .repeat .strlen(name), at
        word_letter name, at
        .byte letter
    .endrepeat
    .popseg

.ident(.concat("xt_", .string(label))):
    .if word_flags & RETURN_STACK
        restore resume
    .endif
    .if word_takes
        jsr .ident(.sprintf("underflow_%d", word_takes))
    .endif
.endmacro

.macro word_letter name, at
    letter .set .strat(name, at)
    .if letter = '`'
        letter .set QUOTE
    .endif
.endmacro

; The hash must match the one in find_in_wordlist.
.macro word_prefix name
    .if word_gives >= 0
        word_flags .set word_flags | OP
        .if word_flags & PURE
            word_gives .set word_gives | IS_PURE
        .endif
        .ifdef .ident(.sprintf("optimiser_%d", word_number))
            .word .ident(.sprintf("optimiser_%d", word_number))
            .byte word_with
            word_gives .set word_gives | HAS_OPTIMISER
        .endif
        .byte word_gives
    .endif
    word_letter name, 0
    word_hash .set letter * 4
    word_letter name, .strlen(name) - 1
    word_hash .set (word_hash + (letter | ('a' - 'A')) + .strlen(name) * 16) .mod BUCKETS
        .word .ident(.sprintf("header_%d", .ident(.sprintf("bucket_%d", word_hash))))
    .ident(.sprintf("bucket_%d", word_hash)) .set word_number
.endmacro

.macro close_word extra_flags
    .ident(.sprintf("end_%d", word_number)) = *
    .ident(.sprintf("flags_%d", word_number)) = <(word_flags | extra_flags)
.endmacro

.macro end_word
    .if word_flags & RETURN_STACK
        save resume
    .endif
    close_word 0
        rts
.endmacro

; Ends a word with a jump, or with code that has already left. Such a word is
; never inlined.
.macro end_with target
    .ifnblank target
        jmp target
    .endif
    close_word NN
.endmacro

; A word that gives a fixed value. An address is not worth inlining.
.macro constant name, label, value
    word name, label, flags=PURE
    .if (value) >= $100 && (value) < rom_start
        load_ay value
    end_with push_ay
    .elseif (value) >= system_zero_page && (value) < $100
        lda #value
    end_with push_a
    .else
        push_cell
        .repeat 2, half
            .if <((value) >> (8 * half))
        lda #<((value) >> (8 * half))
        sta TOS+half,x
            .else
        stz TOS+half,x
            .endif
        .endrepeat
    end_word
    .endif
.endmacro

; Closes the lists, after the last word.
.macro end_dictionary
    .repeat BUILDING_WORDS + 1, wid
        .ident(.sprintf("list_%d_%d", wid, .ident(.sprintf("list_size_%d", wid)))) = 0
    .endrepeat
bucket_heads:
    .repeat BUCKETS, bucket
        .word .ident(.sprintf("header_%d", .ident(.sprintf("bucket_%d", bucket))))
    .endrepeat
.endmacro

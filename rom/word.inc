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
;       takes=N     check that N cells are on the stack, if the first word called does not
;       flags=F     header flags, PURE and RETURN_STACK
;       gives=N     it leaves at least N cells in place of those that it takes
;       optimiser=R the routine that compiles it when optimising
;       with=B      a byte that R receives in A

; A header, from its name token on. The host reads what := declares from the labels.
HEADER_FLAGS := 1
HEADER_NEXT  := 2
HEADER_XT    := 4
HEADER_END   := 6               ; where the code ends, before its last RTS
HEADER_NAME  := 8

; With the OP flag, a description for the optimiser follows the name.
DESCRIPTION_GIVES     = 0       ; these three bits are added
IS_PURE               = $80
HAS_OPTIMISER         = $40
HAS_WITH              = $20
DESCRIPTION_OPTIMISER = 1       ; the routine and its `with`, each only if it has one

CO := $01                       ; compile only
AN = $02                        ; always native
IM := $04                       ; immediate
NN = $08                        ; never native
UF = $10                        ; starts with an underflow check
HC = $20                        ; has a code field; see TO for a data word without
DW := $40                       ; data word: a JSR, then a body
OP = $80                        ; described to the optimiser

; No data word is described, so both flags together mark the short header of a
; mnemonic. words/mnemonics.s says what that holds after its flags.
SHORT_HEADER := OP | DW
SHORT_CODE   := 2
SHORT_OPCODE  = 5
SHORT_NAME   := 6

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
.repeat BUILDING_WORDS + 1, wid
    .ident(.sprintf("list_size_%d", wid)) .set 0
.endrepeat
.repeat BUCKETS, bucket
    .ident(.sprintf("bucket_size_%d", bucket)) .set 0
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
    word_with .set -1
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
    .if word_gives >= 0
        word_flags .set word_flags | OP
        .if word_flags & PURE
            word_gives .set word_gives | IS_PURE
        .endif
    .endif

    ; What lay_header needs, as it may come much later.
    word_place .set .ident(.sprintf("list_size_%d", word_wordlist))
    .ident(.sprintf("list_size_%d", word_wordlist)) .set word_place + 1
    .ident(.sprintf("list_%d_%d", word_wordlist, word_place)) = .ident(.sprintf("header_%d", word_number))
    .ident(.sprintf("link_%d", word_number)) = .ident(.sprintf("list_%d_%d", word_wordlist, word_place + 1))
    .ident(.sprintf("start_%d", word_number)) = *
    .ident(.sprintf("gives_%d", word_number)) = word_gives
    .ident(.sprintf("with_%d", word_number)) = word_with
    .ident(.sprintf("length_%d", word_number)) = .strlen(name)
    .repeat .strlen(name), at
        word_letter name, at
        .ident(.sprintf("letter_%d_%d", word_number, at)) = letter
    .endrepeat

    .if word_wordlist = FORTH_WORDLIST
        add_to_bucket name
    .else
        .pushseg
        .segment "HIGH"
        lay_header word_number
        .popseg
    .endif

.ident(.concat("nt_", .string(label))) := .ident(.sprintf("header_%d", word_number))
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
.macro add_to_bucket name
    word_letter name, 0
    word_hash .set letter * 4
    word_letter name, .strlen(name) - 1
    word_hash .set (word_hash + (letter | ('a' - 'A')) + .strlen(name) * 16) .mod BUCKETS
    word_place .set .ident(.sprintf("bucket_size_%d", word_hash))
    .ident(.sprintf("bucket_size_%d", word_hash)) .set word_place + 1
    .ident(.sprintf("bucket_%d_%d", word_hash, word_place)) = word_number
.endmacro

.macro lay_header serial
    .ident(.sprintf("header_%d", serial)) = *
        .byte .ident(.sprintf("length_%d", serial)), <.ident(.sprintf("flags_%d", serial))
        .word .ident(.sprintf("link_%d", serial))
        .word .ident(.sprintf("start_%d", serial))
        .word .ident(.sprintf("end_%d", serial))
    .repeat .ident(.sprintf("length_%d", serial)), at
        .byte .ident(.sprintf("letter_%d_%d", serial, at))
    .endrepeat
    .ifdef .ident(.sprintf("optimiser_%d", serial))
        .byte .ident(.sprintf("gives_%d", serial)) | HAS_OPTIMISER | HAS_WITH * (.ident(.sprintf("with_%d", serial)) >= 0)
        .word .ident(.sprintf("optimiser_%d", serial))
        .if .ident(.sprintf("with_%d", serial)) >= 0
            .byte .ident(.sprintf("with_%d", serial))
        .endif
    .elseif .ident(.sprintf("gives_%d", serial)) >= 0
        .byte .ident(.sprintf("gives_%d", serial))
    .endif
.endmacro

.macro close_word extra_flags
    .ident(.sprintf("end_%d", word_number)) = *
    .ident(.sprintf("flags_%d", word_number)) = <(word_flags | extra_flags)
.endmacro

.macro end_word
    close_word 0
    .if word_flags & RETURN_STACK
        jump return_to_resume
    .else
        rts
    .endif
.endmacro

; Ends a word with a jump, or with code that has already left or runs on into
; what follows. Such a word is never inlined.
.macro end_with target
    .ifnblank target
        jump target
    .endif
    close_word NN
.endmacro

; A branch is a byte shorter than a JMP, and will do for a label a little way
; back. A jump to a word stays a JMP, so that SEE names it.
.macro jump target
    is_near .set 0
    .ifdef target
        .if .const(* - target) && .strat(.string(target), 0) <> 'x'
            is_near .set * + 2 - target <= 128
        .endif
    .endif
    .if is_near
        bra target
    .else
        jmp target
    .endif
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

; Closes the lists, after the last word, and lays down the headers of the Forth
; wordlist. Those with the same hash lie side by side, so they need no second link.
.macro end_dictionary
    .repeat BUILDING_WORDS + 1, wid
        .ident(.sprintf("list_%d_%d", wid, .ident(.sprintf("list_size_%d", wid)))) = 0
    .endrepeat
    ; Of each bucket's address, only the low byte is kept. Every fourth has its page kept too.
bucket_starts:
    .repeat BUCKETS + 1, bucket
        .byte <.ident(.sprintf("bucket_start_%d", bucket))
    .endrepeat
bucket_pages:
    .repeat BUCKETS / 4, group
        .byte >.ident(.sprintf("bucket_start_%d", 4 * group))
        .assert .ident(.sprintf("bucket_start_%d", 4 * group + 3)) - .ident(.sprintf("bucket_start_%d", 4 * group)) < $100, error, "a search looks no further than the next page"
    .endrepeat
    .segment "HEADERS"
    .repeat BUCKETS, bucket
        .ident(.sprintf("bucket_start_%d", bucket)) = *
        .repeat .ident(.sprintf("bucket_size_%d", bucket)), place
            lay_header .ident(.sprintf("bucket_%d_%d", bucket, place))
        .endrepeat
        .assert * - .ident(.sprintf("bucket_start_%d", bucket)) < $100, error, "a search tells a bucket's end by its low byte"
    .endrepeat
    .ident(.sprintf("bucket_start_%d", BUCKETS)) = *
.endmacro

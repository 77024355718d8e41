; From reset to the first prompt.

reset:
        sei
        cld
        ldx #$FF
        txs
        jsr platform_init

cold_start:
        ldx #$FF
        txs
        lda #0
        ldy #$100 - system_zero_page
@zero_page:
        sta system_zero_page-1,y
        dey
        bne @zero_page
        sta history
        ldy #variables_end - variables
@variables:
        sta variables-1,y
        dey
        bne @variables
        ldy #LASTING_SIZE
@lasting:
        sta dictionary_top-1,y
        dey
        bne @lasting
        lda #>dictionary_limit
        .assert <dictionary_limit = 0, error, "RAM must end at a page"
        sta dictionary_top+1
        jsr use_boot_values
        load_ay dictionary_start
        store_ay cp
    .ifdef ::HAS_VIA
        jsr platform_forget
    .endif
        jsr reset_input
        jsr xt_decimal
        ldx #stack_empty

        load_ay user_words
        jsr push_ay
        load_ay user_words_end - user_words
        jsr push_ay
        jsr xt_evaluate

        ; So that the first bytes a student sees on the stack are their own.
        ldx #stack_floor
@stack: stz 0,x
        inx
        cpx #stack_empty
        bne @stack

        ; The banner comes last, as a sign that all of the above worked.
        ; Its first line is not packed, so that an image can be known by it.
        jsr print_inline
        .byte "Tali Forth 2 for the 65c02", LF, 0
    .ifdef FULL_BANNER
        bit FULL_BANNER
        bpl @greeted
    .endif
        jsr print_inline
        packed "An independent implementation of the design", LF
        packed "of Scot W. Stevenson and Sam Colwell", LF
        packed "Type 'bye' to exit", LF, 0
@greeted:
        jmp prompt_afresh

; The reset vector of a turnkey image, whose RAM is already filled in.
turnkey_start:
        sei
        cld
        ldx #$FF
        txs
        jsr platform_init
        ldx #stack_empty
        jsr reset_input
        stz pending_key
        fetch_ay turnkey_xt
        jsr call_ay
        jmp xt_quit

use_boot_values:
        ldy #boot_values_end - boot_values
@value: lda boot_values-1,y
        sta preset_variables-1,y
        cpy #2 * (ROOT_WORDLIST + 1) + 1
        bcs @next
        lda boot_heads-1,y
        sta wordlist_heads-1,y
@next:  dey
        bne @value
        rts

boot_heads:
        .word list_0_0, list_1_0, list_2_0, list_3_0

; In the order of preset_variables.
boot_values:
        .word list_0_0, xt_drop         ; latest, latest_xt
        .byte FIRST_USER_WORDLIST, FORTH_WORDLIST
        .byte 1
        .res ORDER_LIMIT, FORTH_WORDLIST
default_vectors:
        .word 0, 0, console_key, console_has_key, platform_emit, 0, drive_read, drive_write
        .word 20, $FFFF                 ; nc_limit, optimize
boot_values_end:
        .assert * - boot_values = strip_underflow - preset_variables, error, "boot_values is out of step"

user_words:
        .incbin "user_words.fs"
user_words_end:

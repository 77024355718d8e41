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
        ldy #variables_end - preset_variables
@variables:
        lda #0
        cpy #boot_values_end - boot_values + 1
        bcs @store
        lda boot_values-1,y
@store: sta preset_variables-1,y
        dey
        bne @variables
        load_ay dictionary_start
        store_ay cp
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
        print {"Tali Forth 2 for the 65c02", LF}
        print {"An independent implementation of the design", LF}
        print {"of Scot W. Stevenson and Sam Colwell", LF}
        print {"Type 'bye' to exit", LF}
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

; In the order of preset_variables.
boot_values:
        .word 20                ; nc_limit
        .word $FFFF             ; optimize
        .word dictionary_limit  ; dictionary_top
        .word dictionary_limit  ; newest_string
default_vectors:
        .word console_key, platform_emit, 0, drive_read, drive_write, 0, 0
        .word list_0_0, xt_drop ; latest, latest_xt
        .byte FIRST_USER_WORDLIST, FORTH_WORDLIST
        .byte 1
        .res ORDER_LIMIT, FORTH_WORDLIST
        .assert * - boot_values = wordlist_heads - preset_variables, error, "boot_values is out of step"
        .word list_0_0, list_1_0, list_2_0, list_3_0
boot_values_end:

user_words:
        .incbin "user_words.fs"
user_words_end:

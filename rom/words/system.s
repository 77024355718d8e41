; The system as a whole.

;; environment? ( addr u -- false | ... true )  Core
;; Answer a standard question about this Forth, such as max-n or stack-cells.
word "environment?", environment_query, takes=2
        jsr pop_token
        load_ay environment
        store_ay entry
@query: lda (entry)
        beq @unknown
        jsr entry_name_is_token
        php
        sec
        lda (entry)
        adc entry
        sta entry
        bcc @at_answer
        inc entry+1
@at_answer:
        plp
        beq @answer
        lda #5
        clc
        adc entry
        sta entry
        bcc @query
        inc entry+1
        bra @query
@answer:
        ldy #1
        jsr entry_field
        jsr push_ay
        lda (entry)
        beq @known
        ldy #3
        jsr entry_field
        jsr push_ay
@known: jmp push_true
@unknown:
end_with push_false

; Sets Z if the counted string at `entry` is the token.
entry_name_is_token:
        eor token_length
        ora token_length+1
        bne @done
        copy entry, pointer
        increment pointer
        jmp token_matches
@done:  rts

.macro answer query, value, is_double
        .byte .strlen(query), query, .paramcount - 2
        .dword value
.endmacro

; Cells that a program can always push: the guard below the stack is at
; stack_floor, and some words need a few more while they run.
STACK_CELLS = (stack_empty - stack_floor) / 2 - 6

environment:
        answer "/counted-string", 255
        answer "/hold", HOLD_SIZE
        answer "/pad", 256
        answer "address-unit-bits", 8
        answer "floored", 0
        answer "max-char", 255
        answer "max-d", $7FFFFFFF, double
        answer "max-n", $7FFF
        answer "max-u", $FFFF
        answer "max-ud", $FFFFFFFF, double
        answer "return-stack-cells", 128
        answer "stack-cells", STACK_CELLS
        answer "wordlists", ORDER_LIMIT
        .byte 0

;; useraddr ( -- addr )  Tali
;; The system's variables. The first eight bytes are a task's own: the loop
;; index and limit, the CATCH frame and BASE.
constant "useraddr", useraddr, system_zero_page

;; cold ( -- )  Tali
;; Start afresh, forgetting all definitions. Saved blocks stay.
word "cold", cold
        jsr xt_cr
end_with cold_start

;; bye ( -- )  Tools Ext
;; Leave Forth.
word "bye", bye
        jsr xt_cr
end_with platform_bye

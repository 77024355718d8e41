; The system as a whole.

;; environment? ( addr u -- false | ... true )  Core
;; Answer a standard question about this Forth, such as max-n or stack-cells.
word "environment?", environment_query, takes=2
        jsr pop_token
        load_ay single_answers
        jsr look_up_token
        bcc @answer
        load_ay double_answers
        jsr look_up_token
        bcs @other
        pha
        phy
        jsr push_true                   ; the low cell
        ply
        pla
@answer:
        jsr push_ay
        jmp push_true
@other: jsr push_token
        load_ay environment_helper
        jsr run_helper
        bcs @unknown
        rts
@unknown:
        jsr xt_two_drop
end_with push_false

environment_helper:
        counted "(env)"

; Cells that a program can always push: the guard below the stack is at
; stack_floor, and some words need a few more while they run.
STACK_CELLS = (stack_empty - stack_floor) / 2 - 6

double_answers:
        named "max-d", $7FFF
        named "max-ud", $FFFF
        .byte 0
single_answers:
        named "/counted-string", 255
        named "/hold", HOLD_SIZE
        named "/pad", 256
        named "address-unit-bits", 8
        named "floored", 0
        named "max-char", 255
        named "max-n", $7FFF
        named "max-u", $FFFF
        named "return-stack-cells", 128
        named "stack-cells", STACK_CELLS
        named "wordlists", ORDER_LIMIT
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

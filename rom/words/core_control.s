; Control structures. Each runs while compiling; "C:" is the stack then.

;; if ( flag -- ) ( C: -- orig )  Core
;; Run what follows only if the flag is not zero.
word "if", if, flags=IM | CO
        lda #$80
        jsr compile_test
end_with compile_origin_unless

;; else ( -- ) ( C: orig -- orig )  Core
;; Begin what runs if the flag of IF was zero.
word "else", else, flags=IM | CO
        lda #ORIGIN
        jsr require_control
        jsr xt_ahead
        jsr xt_swap
end_with resolve_origin

; Throw unless the top cell is an open structure of kind A.
require_control:
        jsr take_control
        jmp reopen_control

;; then ( -- ) ( C: orig -- )  Core
;; End an IF.
word "then", then, flags=IM | CO
end_with resolve_origin

;; ahead ( -- ) ( C: -- orig )  Tools Ext
;; Jump forwards to THEN.
word "ahead", ahead, flags=IM | CO
        jsr flush_pending
        jsr compile_origin
end_with mark_unreachable

;; begin ( -- ) ( C: -- dest )  Core
;; Begin a loop that UNTIL, AGAIN or REPEAT ends.
word "begin", begin, flags=IM | CO
        lda #DESTINATION
end_with open_control_here

;; until ( flag -- ) ( C: dest -- )  Core
;; Go back to BEGIN while the flag is zero.
word "until", until, flags=IM | CO
        lda #DESTINATION
        jsr close_control
        lda #0
        jsr compile_test
        eor #OPPOSITE_BRANCH
end_with compile_branch_back

;; again ( -- ) ( C: dest -- )  Core Ext
;; Go back to BEGIN.
word "again", again, flags=IM | CO
        lda #DESTINATION
        jsr close_control
        jsr flush_pending
        jsr compile_jump_back
end_with mark_unreachable

;; while ( flag -- ) ( C: dest -- orig dest )  Core
;; Leave a BEGIN loop, past its REPEAT, if the flag is zero.
word "while", while, flags=IM | CO
        lda #DESTINATION
        jsr require_control
        jsr xt_if
end_with xt_swap

;; repeat ( -- ) ( C: orig dest -- )  Core
;; End a BEGIN ... WHILE loop.
word "repeat", repeat, flags=IM | CO
        jsr xt_again
end_with resolve_origin

;; do ( limit start -- ) ( C: -- do-sys )  Core
;; Begin a loop that counts from start up to just before limit.
word "do", do, flags=IM | CO
        clc
end_with compile_do

;; ?do ( limit start -- ) ( C: -- do-sys )  Core Ext
;; As DO, but skip the loop if start equals limit.
word "?do", question_do, flags=IM | CO
        sec
end_with compile_do

;; loop ( -- ) ( C: do-sys -- )  Core
;; Add one to the index, and go round again unless it has reached the limit.
word "loop", loop, flags=IM | CO
        lda #DO_LOOP
        jsr close_control
        jsr compile_loop_step
end_with finish_loop

;; +loop ( n -- ) ( C: do-sys -- )  Core
;; Add n to the index, and go round again unless it has crossed the limit.
word "+loop", plus_loop, flags=IM | CO
        lda #DO_LOOP
        jsr close_control
        jsr compile_plus_loop_step
end_with finish_loop

;; leave ( -- )  Core
;; Leave the innermost DO loop at once.
word "leave", leave, flags=IM | CO
        jsr flush_pending
        jsr compile_leave
end_with mark_unreachable

;; exit ( -- )  Core
;; Return from the word. Inside a DO loop, UNLOOP must come first.
word "exit", exit, flags=IM | CO
        jsr flush_pending
        lda framed
        pha
        lda #0
        jsr set_frame
        pla
        sta framed
        lda #OP_RTS
        jsr compile_byte
        lda #EARLY_REACH
        jsr extend_branches
end_with mark_unreachable

;; case ( -- ) ( C: -- case-sys )  Core Ext
;; Begin a choice between values, each tested by OF.
word "case", case, flags=IM | CO
        lda #CASE_LIST
end_with open_control_here

;; of ( x value -- | x ) ( C: -- orig )  Core Ext
;; If x is this value, drop it and run up to ENDOF.
word "of", of, flags=IM | CO
        load_ay nt_over
        jsr compile_header
        load_ay nt_equal
        jsr compile_header
        jsr xt_if
compile_drop:
        load_ay nt_drop
end_with compile_header

;; endof ( -- ) ( C: case-sys orig -- case-sys )  Core Ext
;; End an OF, and go on after ENDCASE.
word "endof", endof, flags=IM | CO
        lda #ORIGIN
        jsr require_control
        jsr pop_ay
        pha
        phy
        jsr flush_pending
        lda #CASE_LIST
        jsr close_control
        jsr compile_exit
        jsr reopen_control
        jsr mark_unreachable
        ply
        pla
        jsr push_ay
end_with resolve_origin

;; endcase ( x -- ) ( C: case-sys -- )  Core Ext
;; End a CASE, dropping x if no OF took it.
word "endcase", endcase, flags=IM | CO
        jsr compile_drop
        lda #CASE_LIST
        jsr close_control
end_with resolve_exits

;; cs-pick ( C: dest ... u -- dest ... dest )  Tools Ext
;; Copy an open control structure, as PICK copies a cell.
word "cs-pick", cs_pick
        jsr xt_pick
        jsr pop_control
end_with reopen_control

;; cs-roll ( C: sys ... u -- ... sys )  Tools Ext
;; Reorder open control structures, as ROLL reorders cells.
word "cs-roll", cs_roll
end_with xt_roll

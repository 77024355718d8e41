; The forward branch of IF and WHILE.
;
; It is compiled in two bytes, before its target is known, and compiled code is
; never moved. So when the code after it grows too long, the branch is extended:
; it is aimed at a JMP that is laid down on the way, with a BRA around it.
;
; An origin whose CONTROL_EXITS is 0 is such a short branch, still unextended.

; keep_in_reach is called before each access to an operand and each underflow
; check, and after each flush. The most that can come between two calls is a
; string or an inlined word, 7 bytes before it, and 14 that move X.
LONGEST_PIECE = 19
LONGEST_STRETCH = 7 + LONGEST_PIECE + 14

; Extending one branch takes the next a byte further from its target, so only
; this many may be open.
SHORT_NESTING = 6
SHORT_REACH = 126 - LONGEST_STRETCH - SHORT_NESTING

; After an EXIT nothing runs through the BRA, so there a branch is extended sooner.
EARLY_REACH = 60

; Compile a forward jump that is skipped if branch A is taken.
compile_origin_unless:
        pha
        jsr is_optimising
        beq @long
        lda control_size
        cmp #CONTROL_ENTRY_SIZE * SHORT_NESTING
        bcs @long
        pla
        pha
        eor #OPPOSITE_BRANCH
        jsr compile_byte
        jsr aim_control_here
        jsr compile_byte
        pla
        cmp #OP_BCC
        bne @open
        inc just_compiled               ; to CARRY_CLEAR
@open:  jmp open_origin
@long:  pla
        jsr compile_exit_unless
        jmp open_exit

; AY bytes are about to be laid down in one piece.
keep_in_reach_of:
        cpy #0
        bne extend_all_branches
        cmp #LONGEST_PIECE + 1
        bcc in_reach
extend_all_branches:
        lda #0
        bra extend_branches

; Extend the branches that could soon fall short. Keeps Y, and all scratch
; variables but `pointer`.
keep_in_reach:
        sec
        lda reach_end
        sbc cp
        cmp #SHORT_REACH + 1
        bcc in_reach
        lda #SHORT_REACH

; Those that are more than A bytes behind HERE, the oldest first.
extend_branches:
        phy
        ldy #0
        bra @more
@entry: pha
        lda control_table+CONTROL_EXITS+1,y
        bne @next
        lda control_table+CONTROL_KIND,y
        and #KIND_BITS
        cmp #ORIGIN
        bne @next
        pla
        pha
        clc
        adc control_table+CONTROL_ADDRESS,y
        cmp cp
        bmi @extend
        ply
        bra @note
@extend:
        template
        .byte OP_BRA, 3
        end_template
        lda control_table+CONTROL_ADDRESS,y
        sta pointer
        lda control_table+CONTROL_ADDRESS+1,y
        sta pointer+1
        jsr aim_branch
        lda #OP_JMP
        jsr compile_byte
        lda cp
        sta control_table+CONTROL_EXITS,y
        lda cp+1
        sta control_table+CONTROL_EXITS+1,y
        template
        .word 0                         ; no exit before it
        end_template
@next:  tya
        clc
        adc #CONTROL_ENTRY_SIZE
        tay
        pla
@more:  cpy control_size
        bne @entry
        clc
        adc cp
@note:  sta reach_end
        ply
in_reach:
        rts

; Aim the branch whose operand is at `pointer` at HERE.
aim_branch:
        clc
        lda cp
        sbc pointer
        sta (pointer)
        rts

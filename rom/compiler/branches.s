; Branches, and the bookkeeping of control structures.
;
; An open structure is one cell on the data stack, an address in the code.
; control_table says what each such address is, so that a THEN without an IF,
; or a LOOP that meets an open IF, is caught.

CONTROL_KIND    := 0
CONTROL_KNOWN   = 1             ; known_cells at a forward jump, or the last index of a short loop
CONTROL_ADDRESS := 2
CONTROL_EXITS   = 4             ; the last jump compiled by LEAVE or ENDOF

ORIGIN      = 1                 ; a forward jump, by the address of its operand
DESTINATION = 2                 ; the target of a backward jump
DO_LOOP     := 3
CASE_LIST   = 4

; CONTROL_KIND holds one of those, HAS_FRAME, and between them bits 1 to 3 of
; stack_offset at a forward jump.
KIND_BITS = $0F

; Nothing runs after a jump, so any depth may be assumed.
UNREACHABLE = 64

; Compile code that takes a flag. Returns the branch that is taken if it is
; true. If A is $80, X need not move down to cells that have been pushed, as
; they are often dropped again.
compile_test:
        pha
        jsr is_optimising
        bne @optimised
        pla
        load_ay pop_flag
        jsr compile_call
        lda #OP_BNE
        rts
@optimised:
        jsr take_one
        jsr optimise_zero_unequal
        pla
        and stack_offset
        bmi @test
        jsr move_x
@test:  stz pending_size
        jmp compile_comparison

; Compile a forward jump, and open an origin for it.
compile_origin:
        jsr compile_first_exit
open_exit:
        copy control+CONTROL_EXITS, control+CONTROL_ADDRESS
open_origin:
        lda #ORIGIN
        bra open_control

; The first jump that leaves `control`, skipped if branch A is taken.
compile_exit_unless:
        ldy #3
        jsr compile_cell
compile_first_exit:
        clear control+CONTROL_EXITS

; Compile a forward jump. Until it is resolved, its operand links to the exit
; before it.
compile_exit:
        fetch_ay control+CONTROL_EXITS
        jsr compile_jmp
        sec
        lda cp
        sbc #2
        sta control+CONTROL_EXITS
        lda cp+1
        sbc #0
        sta control+CONTROL_EXITS+1
        rts

; `control` is at HERE, and no jump leaves it yet.
aim_control_here:
        clear control+CONTROL_EXITS
set_control_address:
        copy cp, control+CONTROL_ADDRESS
        jmp note_target

mark_unreachable:
        lda #UNREACHABLE
        sta known_cells
        rts

; Open a structure of kind A at HERE, which code may jump back to.
open_control_here:
        pha
        jsr settle_code
        jsr aim_control_here
        pla
open_control:
        ldy known_cells
open_control_knowing:
        sty control+CONTROL_KNOWN
        ora framed
        sta spare
        lda stack_offset
        asl a
        asl a
        asl a
        and #<~HAS_FRAME
        ora spare
        sta control+CONTROL_KIND

; Enter `control` in the table, and push its address.
reopen_control:
        stz recipe_next
        ldy control_size
        cpy #CONTROL_ENTRY_SIZE * CONTROL_LIMIT
        bcc @has_room
        throw ERROR_NESTING
@has_room:
        phx
        ldx #0
@byte:  lda control,x
        sta control_table,y
        iny
        inx
        cpx #CONTROL_ENTRY_SIZE
        bne @byte
        plx
        sty control_size
        fetch_ay control+CONTROL_ADDRESS
        jmp push_ay

; Pop a structure, which must be of kind A, into `control`, to jump to it or
; to meet its jumps.
close_control:
        jsr take_control
        jmp match_frame

take_control:
        pha
        jsr pop_control
        pla
        eor control+CONTROL_KIND
        and #KIND_BITS
        bne control_mismatch
@close_gap:
        lda control_table+CONTROL_ENTRY_SIZE,y
        sta control_table,y
        iny
        cpy control_size
        bne @close_gap
        tya
        sbc #CONTROL_ENTRY_SIZE
        sta control_size
        rts

require_no_control:
        lda control_size
        bne control_mismatch
        rts

control_mismatch:
        throw ERROR_MISMATCH

; Pop an address and read its entry, the newest if there are two.
pop_control:
        cpx #stack_empty - 1
        bcs control_mismatch
        drop_cell
        ldy control_size
@entry: jsr previous_control
        lda control_table+CONTROL_ADDRESS,y
        cmp <(TOS-2),x
        bne @entry
        lda control_table+CONTROL_ADDRESS+1,y
        cmp <(TOS-1),x
        bne @entry

; Copy the entry at offset Y to `control`.
read_control:
        phx
        phy
        ldx #0
@byte:  lda control_table,y
        sta control,x
        iny
        inx
        cpx #CONTROL_ENTRY_SIZE
        bne @byte
        ply
        plx
        rts

previous_control:
        tya
        beq control_mismatch
        sec
        sbc #CONTROL_ENTRY_SIZE
        tay
        rts

; Aim the jumps that leave `control` at HERE.
resolve_exits:
        jsr flush_pending
        fetch_ay control+CONTROL_EXITS
        beq @done
        stz known_cells
@exit:  jsr fetch_entry
        pha
        phy
        ldy #0
        jsr store_cp_in_entry
        ply
        pla
        cpy #0
        bne @exit
@done:  rts

; Pop an origin and aim it at HERE. What is known of the stack from here on
; must hold on both paths.
resolve_origin:
        jsr flush_cells
        jsr keep_in_reach
        lda #ORIGIN
        jsr close_control
        lda control+CONTROL_KIND
        and #<~(HAS_FRAME | KIND_BITS)
        beq @offset
        lsr a
        lsr a
        lsr a
        ora #$F0
@offset:
        pha
        ldy known_cells
        cpy #UNREACHABLE
        beq @aligned
        eor #$FF
        sec
        adc stack_offset
        sta stack_offset
@aligned:
        tya
        cmp control+CONTROL_KNOWN
        bcc @least
        lda control+CONTROL_KNOWN
@least: pha
        jsr resolve_exits
        pla
        sta known_cells
        pla
        sta stack_offset
        lda control+CONTROL_EXITS+1
        bne @done
        copy control+CONTROL_ADDRESS, pointer
        jmp aim_branch
@done:  rts

; Compile branch A back to the address of `control`, with a jump if it is far.
compile_branch_back:
        pha
        jsr find_way_back
        jsr find_branch_offset
        pla
        bcs @far
        jmp compile_cell
@far:   eor #OPPOSITE_BRANCH
        ldy #3
        jsr compile_cell
compile_jump_back:
        jsr find_way_back
        fetch_ay from
        jmp compile_jmp

find_way_back:
        fetch_ay control+CONTROL_ADDRESS

; Most loops and words start with an underflow check. Set `from` to the code
; at AY, past those checks that cannot fail if it is entered from HERE.
pass_checks:
        store_ay from
@check: compare from, cp
        bcs @done
        lda (from)
        cmp #OP_CPX_IMMEDIATE
        bne @done
        ldy #1
        lda known_cells
        asl a
        adc (from),y
        cmp #stack_empty + 1
        bcc @done
        iny
        lda (from),y
        cmp #OP_BCS
        beq @short
        cmp #OP_BCC
        bne @done
        iny
        lda (from),y
        cmp #LONG_CHECK_SIZE - SHORT_CHECK_SIZE
        bne @done
        jsr advance_from
@short: lda #SHORT_CHECK_SIZE
        jsr advance_from
        bra @check
@done:  rts

; Y is the operand for a branch at HERE to `from`. Carry is set if that is out
; of reach.
find_branch_offset:
        clc                     ; from - (cp + 1)
        lda from
        sbc cp
        tay
        lda from+1
        sbc cp+1
        cpy #1                  ; and one less again
        dey
        sbc #0
        cpy #$80                ; in reach if the high byte only repeats the sign
        adc #0
        cmp #1
        rts

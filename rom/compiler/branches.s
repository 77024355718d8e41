; Branches, and the bookkeeping of control structures.
;
; An open structure is one cell on the data stack, an address in the code.
; control_table says what each such address is, so that a THEN without an IF,
; or a LOOP that meets an open IF, is caught.

CONTROL_KIND    := 0
CONTROL_KNOWN   = 1             ; known_cells at a forward jump, or after a loop's opening check
CONTROL_ADDRESS := 2
CONTROL_EXITS   = 4             ; the last jump compiled by LEAVE or ENDOF

ORIGIN      = 1                 ; a forward jump, by the address of its operand
DESTINATION = 2                 ; the target of a backward jump
DO_LOOP     := 3
CASE_LIST   = 4

; Nothing runs after a jump, so any depth may be assumed.
UNREACHABLE = 64

; Compile code that takes a flag. Returns the branch that is taken if it is
; true.
compile_test:
        jsr is_optimising
        bne @optimised
        load_ay pop_flag
        jsr compile_call
        lda #OP_BNE
        rts
@optimised:
        jsr optimise_zero_unequal
        stz pending_size
        lda pending_low
        rts

; Compile a forward jump that is skipped if branch A is taken.
compile_origin_unless:
        ldy #3
        jsr compile_cell
compile_origin:
        clear control+CONTROL_EXITS
        jsr compile_exit
        copy control+CONTROL_EXITS, control+CONTROL_ADDRESS
        lda #ORIGIN
        bra open_control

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

mark_unreachable:
        lda #UNREACHABLE
        sta known_cells
        rts

; Open a structure of kind A at HERE, which code may jump back to.
open_control_here:
        pha
        jsr settle_code
        copy cp, control+CONTROL_ADDRESS
        clear control+CONTROL_EXITS
        pla
open_control:
        ora framed
        sta control+CONTROL_KIND
        lda known_cells
        sta control+CONTROL_KNOWN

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
        asl a                           ; less HAS_FRAME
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
@exit:  store_ay entry
        ldy #0
        jsr entry_field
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
        lda #ORIGIN
        jsr close_control
        jsr flush_pending
        lda known_cells
        cmp control+CONTROL_KNOWN
        bcc @least
        lda control+CONTROL_KNOWN
@least: pha
        jsr resolve_exits
        pla
        sta known_cells
        rts

; Compile branch A back to the address of `control`, with a jump if it is far.
compile_branch_back:
        pha
        jsr pass_opening_check
        copy control+CONTROL_ADDRESS, from
        jsr find_branch_offset
        pla
        bcs @far
        jmp compile_cell
@far:   eor #OPPOSITE_BRANCH
        ldy #3
        jsr compile_cell
compile_jump_back:
        jsr pass_opening_check
        fetch_ay control+CONTROL_ADDRESS
        jmp compile_jmp

; Most loops start with an underflow check. The way back can go past it, if
; the loop's own work has left enough cells. A check is about to be compiled.
note_opening_check:
        ldy control_size
        beq @done
        lda control_table+CONTROL_ADDRESS-CONTROL_ENTRY_SIZE,y
        cmp cp
        bne @done
        lda control_table+CONTROL_ADDRESS+1-CONTROL_ENTRY_SIZE,y
        cmp cp+1
        bne @done
        lda known_cells
        sta control_table+CONTROL_KNOWN-CONTROL_ENTRY_SIZE,y
@done:  rts

pass_opening_check:
        lda control+CONTROL_KNOWN
        beq @done
        stz control+CONTROL_KNOWN
        dec a
        cmp known_cells
        bcs @done
        copy control+CONTROL_ADDRESS, from
        ldy #2
        lda (from),y
        cmp #OP_BCS
        lda #SHORT_CHECK_SIZE
        bcs @measured
        lda #LONG_CHECK_SIZE
@measured:
        jsr advance_from
        copy from, control+CONTROL_ADDRESS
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

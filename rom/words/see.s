; Looking at memory and at a word: DUMP and SEE.
;
; A user's OUTPUT routine may change the scratch variables, so whatever must
; outlast a printed character is kept on a stack.

DUMP_ROW = 16

;; dump ( addr u -- )  Tools
;; Show u bytes in hexadecimal and as text, 16 to a row.
word "dump", dump, takes=2
@row:   jsr xt_cr
        lda NOS+1,x
        jsr print_hex_byte
        lda NOS,x
        jsr print_hex_byte
        print "  "
        jsr xt_two_dup
        lda #DUMP_ROW
        ldy TOS+1,x
        bne @limit
        cmp TOS,x
        bcs @counted
@limit: sta TOS,x
        stz TOS+1,x
@counted:                               ; ( addr u addr row )
        lda TOS,x
        beq @done
        pha
        load_ay print_hex_and_space
        jsr print_row
        jsr xt_space
        load_ay print_ascii
        jsr print_row
        jsr xt_nip
        jsr xt_slash_string
        pla
        cmp #DUMP_ROW
        beq @row
        bra @drop
@done:  jsr xt_two_drop
@drop:
end_with xt_two_drop

; ( addr u -- addr u ) Give each byte in A to the routine AY, with a gap after
; the eighth.
print_row:
        jsr push_ay
        ldy #0
@byte:  phy
        cpy #DUMP_ROW / 2
        bne @print
        jsr xt_space
@print: fetch_ay THIRD,x
        store_ay from
        fetch_ay TOS,x
        store_ay pointer
        ply
        phy
        lda (from),y
        jsr call_pointer
        ply
        iny
        tya
        cmp NOS,x
        bne @byte
        drop_cell
        rts

print_ascii:
        cmp #DELETE
        bcs @hidden
        cmp #' '
        bcs @print
@hidden:
        lda #'.'
@print: jmp emit_a

print_hex_and_space:
        jsr print_hex_byte
        jmp xt_space

print_hex_byte:
        pha
        .repeat 4
        lsr a
        .endrepeat
        jsr @digit
        pla
        and #$0F
@digit: cmp #10
        bcc @decimal
        adc #'A' - '0' - 10 - 1
@decimal:
        adc #'0'
        jmp emit_a

;; see ( "name" -- )  Tools
;; Show a word's header, its bytes and its machine code.
word "see", see
        jsr find_next_name
        jsr push_entry
        lda #16
        sta listing_radix
        print {LF, "nt: "}
        jsr xt_dup
        jsr print_listed
        print " xt: "
        jsr xt_dup
        jsr xt_name_to_int
        jsr entry_flags_in_a
        pha
        jsr xt_tuck
        jsr print_listed                ; ( xt nt )

        print {LF, "flags (CO AN IM NN UF HC):"}
        .assert CO = 1 && AN = 2 && IM = 4 && NN = 8 && UF = 16 && HC = 32, error, "SEE relies on this order"
        pla
        pha
        and #2 * HC - 1
        ora #2 * HC                     ; marks the end
@flag:  pha
        jsr xt_space
        pla
        pha
        and #1
        ora #'0'
        jsr emit_a
        pla
        lsr a
        cmp #1
        bne @flag

        print {LF, "size (decimal): "}
        jsr xt_wordsize
        fetch_ay TOS,x
        jsr print_decimal
        jsr xt_cr
        jsr xt_two_dup
        jsr xt_dump
        jsr xt_cr
        pla
        and #DW
        beq @code
        lda #3                          ; the rest is its body
        sta TOS,x
        stz TOS+1,x
@code:
end_with list_instructions

; From the Facility word set: the terminal, time, and structures.

;; key? ( -- flag )  Facility
;; True if a key is waiting for KEY.
word "key?", key_question
        jsr has_key
        cmp #1
        push_cell
end_with carry_replaces_one

;; ms ( u -- )  Facility Ext
;; Wait for u milliseconds.
word "ms", ms, takes=1
        jsr pop_ay
end_with platform_sleep

;; page ( -- )  Facility
;; Clear the screen, and put the cursor at its top left.
word "page", page
        print {ESCAPE, "[2J"}
        jsr push_false
        jsr push_false
end_with xt_at_xy

;; at-xy ( column row -- )  Facility
;; Move the cursor. The top left is 0 0.
word "at-xy", at_xy, takes=2, gives=0
        print {ESCAPE, "["}
        lda #';'
        jsr @coordinate
        lda #'H'
@coordinate:
        pha
        jsr xt_one_plus
        jsr pop_ay
        jsr print_decimal
        pla
end_with emit_a

;; begin-structure ( "newname" -- addr 0 )  Facility Ext
;; Begin a list of fields. The name will give their total size.
word "begin-structure", begin_structure
        jsr push_false
        jsr xt_constant
        copy latest_xt, code
        jsr push_body
end_with push_false

;; end-structure ( addr size -- )  Facility Ext
;; End a list of fields.
word "end-structure", end_structure
        jsr xt_swap
end_with xt_store

;; +field ( offset size "newname" -- offset' )  Facility Ext
;; Make a word that adds this offset to an address.
word "+field", plus_field
        jsr xt_over
        load_ay do_field
        jsr define_with_cell
end_with xt_plus

;; field: ( offset "newname" -- offset+2 )  Facility Ext
;; A field of one cell.
word "field:", field_colon
        jsr xt_two
end_with xt_plus_field

;; cfield: ( offset "newname" -- offset+1 )  Facility Ext
;; A field of one character.
word "cfield:", cfield_colon
        jsr xt_one
end_with xt_plus_field

; Words that make words.

;; : ( "newname" -- )  Core
;; Begin a new word. It cannot be found until ; ends it.
word ":", colon
        lda #NN | HC
        jsr make_header
        jsr begin_recipe
        fetch_ay entry
        store_ay definition_header
begin_definition:
        store_ay definition_start
        lda current
        sta definition_wordlist
        stz control_size
        stz framed
        jsr forget_locals
        stz underflow_exit+1
end_with xt_right_bracket

;; :noname ( -- xt )  Core Ext
;; Begin a word that has no name, and give its execution token.
word ":noname", colon_noname
        jsr xt_here
        clear definition_header
        copy cp, latest_xt
end_with begin_definition

;; ; ( -- )  Core
;; End a definition.
word ";", semicolon, flags=IM | CO
        jsr end_locals
        jsr leave_assembler
        lda recipe_next
        pha
        jsr settle_code
        pla
        jsr end_recipe
        copy cp, to
        lda #OP_RTS
        jsr compile_byte

        begin_atomic
        lda definition_start+1
        beq @closed
        fetch_ay definition_header
        beq @closed
        store_ay entry
        ldy #HEADER_END
        lda to
        sta (entry),y
        iny
        lda to+1
        sta (entry),y
        jsr entry_flags_in_a
        and #DW
        beq @link
        copy definition_start, resume   ; DOES> began this definition
        jsr aim_entry
        bra @closed
@link:  lda definition_wordlist
        jsr link_header
@closed:
        clear definition_start
        stz underflow_exit+1
        end_atomic
end_with xt_left_bracket

begin_variable:
        load_ay do_variable

; Begin a data word whose code is a JSR to AY.
begin_data_word:
        pha
        phy
        lda #NN | HC | DW
        jsr make_header
        ply
        pla
        jmp compile_jsr

;; create ( "newname" -- )  Core
;; Make a word that gives the address of the dictionary space after it.
word "create", create
        jsr begin_variable
end_with finish_latest

;; does> ( -- )  Core
;; What follows is what the newest CREATEd word does, given its address. Outside
;; a definition, it compiles up to ; for the word just made.
word "does>", does, flags=IM
        jsr is_compiling
        bne @compiling
        jsr require_created
        copy entry, definition_header
        jsr settle_code
        fetch_ay cp
        jsr begin_definition
        bra @action
@compiling:
        jsr end_locals
        load_ay does_runtime
        jsr compile_call
        jsr begin_recipe
@action:
end_with compile_body_address

;; >body ( xt -- addr )  Core
;; The address of a CREATEd word's data.
word ">body", to_body, takes=1, gives=1
        jsr pop_code
        bmi @push               ; words in ROM have no code field
        jsr code_body
@push:
end_with push_ay

; ( xt -- ) into `code` and AY. Sets N if it is in ROM.
pop_code:
        jsr pop_ay
        store_ay code
        bit code+1
        rts

;; variable ( "newname" -- )  Core
;; Make a word that gives the address of a new cell, which starts at zero.
word "variable", variable
        jsr push_false
        load_ay do_variable
define_with_cell:
        jsr begin_data_word
finish_with_cell:
        jsr xt_comma
end_with finish_latest

;; constant ( x "newname" -- )  Core
;; Make a word that gives x.
word "constant", constant, takes=1
        load_ay do_constant
end_with define_with_cell

;; value ( x "newname" -- )  Core Ext
;; Make a word that gives x, until TO changes it.
word "value", value, takes=1
        load_ay do_value
end_with define_with_cell

;; to ( x "name" -- )  Core Ext
;; Change a VALUE, a 2VALUE, an FVALUE or a local.
word "to", to, flags=IM
        jsr find_next_code
        jsr entry_flags_in_a
        and #DW | HC
        cmp #DW
        bne @value
        ; A library's kind of value. The cell before the code that it calls holds
        ; a word ( body -- ) that does the work of TO.
        jsr push_body
        jsr xt_dup
        jsr @cell_before
        jsr @cell_before
        jmp xt_execute
@cell_before:
        jsr xt_two
        jsr xt_minus
        jmp xt_fetch
@value:
        load_ay do_two_value
        jsr code_calls
        bne @single
        jsr body_literal
        load_ay nt_two_store
        bra run_or_compile
@single:
        load_ay do_value
store_in_body:
        jsr require_kind
        jsr body_literal
        load_ay nt_store
end_with

; Run the word whose header is AY, or compile it, as STATE says.
run_or_compile:
        store_ay entry
        jsr is_compiling
        bne @compile
        jmp execute_entry
@compile:
        jmp compile_entry

; Push the address of the body of `code`, now or when the definition runs.
body_literal:
        jsr is_compiling
        beq push_body
        jsr code_body
        jmp compile_literal

find_next_code:
        jsr find_next_name
        jsr entry_xt
        store_ay code
        rts

; Throw unless `code` is a data word that calls AY.
require_kind:
        jsr code_calls
        bne @wrong
        rts
@wrong: throw ERROR_NAME_KIND

;; buffer: ( u "newname" -- )  Core Ext
;; Make a word that gives the address of u new bytes.
word "buffer:", buffer_colon, takes=1
        bit TOS+1,x
        bpl @possible
        jmp dictionary_overflow
@possible:
        jsr begin_variable
        jsr xt_allot
end_with finish_latest

;; defer ( "newname" -- )  Core Ext
;; Make a word whose action IS sets later.
word "defer", defer
        load_ay unset_defer
        jsr push_ay
        load_ay do_defer
end_with define_with_cell

;; is ( xt "name" -- )  Core Ext
;; Set the action of a deferred word.
word "is", is, flags=IM
        jsr find_next_code
        load_ay do_defer
end_with store_in_body

;; action-of ( "name" -- xt )  Core Ext
;; The action of a deferred word.
word "action-of", action_of, flags=IM
        jsr find_next_code
        load_ay do_defer
        jsr require_kind
        jsr body_literal
        load_ay nt_fetch
end_with run_or_compile

;; defer@ ( xt1 -- xt2 )  Core Ext
;; The action of the deferred word xt1.
word "defer@", defer_fetch, takes=1
        jsr to_deferred_body
end_with xt_fetch

;; defer! ( xt2 xt1 -- )  Core Ext
;; Make xt2 the action of the deferred word xt1.
word "defer!", defer_store, takes=2
        jsr to_deferred_body
end_with xt_store

to_deferred_body:
        jsr pop_code
        load_ay do_defer
        jsr require_kind
push_body:
        jsr code_body
        jmp push_ay

;; marker ( "newname" -- )  Core Ext
;; Make a word that forgets itself and all that came after it.
word "marker", marker
        ldy #MARKED_STATE_SIZE
@save:  lda marked_state-1,y
        pha
        dey
        bne @save
        load_ay do_marker
        jsr begin_data_word
        fetch_ay latest
        jsr compile_cell
        copy cp, pointer
        lda #MARKED_STATE_SIZE
        jsr push_a
        jsr xt_allot
        ldy #0
@copy:  pla
        sta (pointer),y
        iny
        cpy #MARKED_STATE_SIZE
        bne @copy
end_with finish_latest

;; immediate ( -- )  Core
;; Make the newest word run even while compiling.
word "immediate", immediate
        lda #IM
        ldy #0
        bra change_latest_flags
end_with

;; compile-only ( -- )  Tali
;; Make it an error to interpret the newest word.
word "compile-only", compile_only
        lda #CO
        ldy #0
        bra change_latest_flags
end_with

;; always-native ( -- )  Tali
;; Inline the newest word whatever nc-limit is.
word "always-native", always_native
        lda #AN
        ldy #NN
        bra change_latest_flags
end_with

;; allow-native ( -- )  Tali
;; Inline the newest word if it is no larger than nc-limit.
word "allow-native", allow_native
        lda #0
        ldy #AN | NN
        bra change_latest_flags
end_with

;; never-native ( -- )  Tali
;; Never inline the newest word, however short it is.
word "never-native", never_native
        jsr latest_entry
        bmi @flags
        fetch_ay entry
        jsr forget_recipes
@flags:
        lda #NN
        ldy #AN
end_with

; Set the flags in A and clear those in Y.
change_latest_flags:
        store_ay count
        jsr latest_entry
        bmi @done               ; in ROM
        ldy #HEADER_FLAGS
        lda (entry),y
        ora count+1
        eor count+1
        ora count
        sta (entry),y
@done:  rts

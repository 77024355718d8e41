; Name tokens. A name token, nt, is the address of a word's header.

;; find-name ( addr u -- nt | 0 )  Gforth
;; Look a name up in the search order.
word "find-name", find_name, takes=2
        jsr pop_token
        jsr find_or_load_token
push_entry_if_found:
        beq @missing
        jmp push_entry
@missing:
end_with push_false

;; int>name ( xt -- nt | 0 )  Tali
;; The name token of the word with this execution token.
word "int>name", int_to_name, takes=1
        jsr pop_code
        jsr find_code
end_with push_entry_if_found

;; name>int ( nt -- xt )  Gforth
;; The execution token of a word.
word "name>int", name_to_int, takes=1
        jsr pop_entry
push_xt:
        jsr entry_xt
end_with push_ay

;; name>interpret ( nt -- xt | 0 )  Tools Ext
;; What interpreting a word would run, or 0 if it is compile-only.
word "name>interpret", name_to_interpret
        jsr xt_name_to_int
        jsr entry_flags_in_a
        and #CO
        beq @done
        stz TOS,x
        stz TOS+1,x
@done:
end_word

;; name>compile ( nt -- x xt )  Tools Ext
;; Executing xt on x does what compiling the word would.
word "name>compile", name_to_compile
        jsr xt_name_to_int
        jsr entry_is_immediate
        bne @immediate
        load_ay xt_compile_comma
        bra @push
@immediate:
        load_ay xt_execute
@push:
end_with push_ay

;; name>string ( nt -- addr u )  Tools Ext
;; The name of a word.
word "name>string", name_to_string, takes=1
        jsr pop_entry
push_name:
        jsr entry_name
        jsr push_ay
        lda (entry)
end_with push_a

;; wordsize ( nt -- u )  Tali
;; The size of a word's code in bytes, without its final RTS.
word "wordsize", wordsize, takes=1
        jsr pop_entry
        jsr entry_end
        jsr push_ay
        jsr push_xt
end_with xt_minus

;; latestnt ( -- nt )  Tali
;; The name token of the newest word.
word "latestnt", latestnt
        fetch_ay latest
end_with push_ay

;; latestxt ( -- xt )  Gforth
;; The execution token of the newest word, named or not.
word "latestxt", latestxt
        fetch_ay latest_xt
end_with push_ay

;; traverse-wordlist ( ... xt wid -- ... )  Tools Ext
;; Run xt ( nt -- flag ) on each word, the newest first, until it gives false.
word "traverse-wordlist", traverse_wordlist, takes=2
        jsr pop_wid
        jsr first_entry
        jsr pop_code
        lda entry+1
@word:  beq @done
        save code
        save entry
        jsr push_entry
        jsr call_code
        restore entry
        restore code
        jsr pop_flag
        beq @done
        jsr next_entry
        bra @word
@done:
end_word

;; synonym ( "newname" "oldname" -- )  Tools Ext
;; Make another name for a word.
word "synonym", synonym
        ; The old name is looked up first, so that a failure leaves no header.
        save to_in
        jsr parse_required_token
        jsr find_next_name
        jsr push_entry
        fetch_ay to_in
        jsr push_ay
        restore to_in
        jsr make_header
        jsr pop_ay
        store_ay to_in
        jsr pop_entry
        jsr entry_end
        phy
        pha
        jsr entry_xt
        phy
        pha
        store_ay latest_xt
        jsr entry_flags_in_a
        and #<~OP
        pha
        jsr latest_entry
        pla
        ldy #HEADER_FLAGS
        sta (entry),y
        ldy #HEADER_XT
@field: pla
        sta (entry),y
        iny
        cpy #HEADER_NAME
        bne @field
        lda current
end_with link_header

;; forget ( "name" -- )  Tools Ext
;; Remove a word and all that came after it.
word "forget", forget
        jsr find_next_name
        compare entry, cp
        fetch_ay entry
        bcc @in_dictionary
        throw ERROR_FORGET
@in_dictionary:
end_with forget_from

;; recognizer ( -- addr )  Playground
;; Holds 0, or a word ( addr u -- ... flag ) that is tried on names not in the
;; dictionary, before they are read as numbers. It gives true if it took one.
constant "recognizer", recognizer, recognizer

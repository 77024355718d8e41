; The Search-Order word set. A wordlist is known by a small number, its wid.

;; forth-wordlist ( -- wid )  Search
;; The wordlist of the standard words.
word "forth-wordlist", forth_wordlist, flags=PURE
        lda #FORTH_WORDLIST
end_with push_a

;; editor-wordlist ( -- wid )  Tali
;; The wordlist of the block editor.
word "editor-wordlist", editor_wordlist, flags=PURE
        lda #EDITOR_WORDLIST
end_with push_a

;; assembler-wordlist ( -- wid )  Tali
;; The wordlist of the assembler.
word "assembler-wordlist", assembler_wordlist, flags=PURE
        lda #ASSEMBLER_WORDLIST
end_with push_a

;; root-wordlist ( -- wid )  Tali
;; The smallest useful wordlist, which ONLY leaves.
word "root-wordlist", root_wordlist, flags=PURE
        lda #ROOT_WORDLIST
end_with push_a

;; wordlist ( -- wid )  Search
;; Make an empty wordlist. There is room for eight.
word "wordlist", wordlist
        lda wordlist_count
        cmp #WORDLIST_LIMIT
        bcc @has_room
        throw ERROR_WORDLISTS
@has_room:
        inc wordlist_count
end_with push_a

; ( wid -- ) into A, checked.
pop_wid:
        jsr underflow_1
        jsr pop_ay
        cpy #0
        bne @invalid
        cmp #LOADED_FILES
        beq @invalid
        cmp wordlist_count
        bcs @invalid
        rts
@invalid:
        throw ERROR_WID

;; search-wordlist ( addr u wid -- 0 | xt 1 | xt -1 )  Search
;; Look a name up in one wordlist. 1 means that the word is immediate.
word "search-wordlist", search_wordlist, takes=3
        jsr pop_wid
        pha
        jsr pop_token
        pla
        pha
        jsr find_in_wordlist
        bne @found
        pla
        bne @missing
        jsr find_library_word
        beq @missing
        pha
@found: pla
        jmp push_found
@missing:
end_with push_false

;; get-current ( -- wid )  Search
;; The wordlist that takes new words.
word "get-current", get_current
        lda current
end_with push_a

;; set-current ( wid -- )  Search
;; Choose the wordlist that takes new words.
word "set-current", set_current
        jsr pop_wid
        sta current
end_word

;; definitions ( -- )  Search
;; Let the first wordlist of the search order take new words.
word "definitions", definitions
        jsr first_in_order
        sta current
end_word

first_in_order:
        lda search_order_count
        beq @empty
        lda search_order
        rts
@empty: throw ERROR_ORDER_UNDERFLOW

;; get-order ( -- widn ... wid1 n )  Search
;; The search order. wid1 is searched first.
word "get-order", get_order
        ldy search_order_count
        beq @count
@wid:   push_cell
        lda search_order-1,y
        sta TOS,x
        stz TOS+1,x
        dey
        bne @wid
@count: lda search_order_count
end_with push_a

;; set-order ( widn ... wid1 n -- )  Search
;; Set the search order, of up to eight wordlists. An n of -1 is ONLY.
word "set-order", set_order, takes=1
        lda TOS,x
        and TOS+1,x
        inc a
        bne @counted
        drop_cell
        jmp xt_only
@counted:
        jsr pop_ay
        cpy #0
        bne order_overflow
        cmp #ORDER_LIMIT + 1
        bcs order_overflow
        ; All are checked before any is used.
        sta count
        sta count+1
@check: dec count+1
        bmi @checked
        jsr pop_wid
        pha
        bra @check
@checked:
        ldy count
        sty search_order_count
        beq @done
@store: pla
        sta search_order-1,y
        dey
        bne @store
@done:
end_word

order_overflow:
        throw ERROR_ORDER_OVERFLOW

;; >order ( wid -- )  Gforth
;; Search a wordlist before all the others.
word ">order", to_order
        jsr pop_wid
add_to_order:
        ldy search_order_count
        cpy #ORDER_LIMIT
        bcs order_overflow
        pha
@shift: dey
        bmi @shifted
        lda search_order,y
        sta search_order+1,y
        bra @shift
@shifted:
        inc search_order_count
        pla
        sta search_order
end_word

;; also ( -- )  Search Ext
;; Double the first wordlist of the order, so that another can replace the copy.
word "also", also
        jsr first_in_order
end_with add_to_order

;; previous ( -- )  Search Ext
;; Remove the first wordlist from the search order.
word "previous", previous
        jsr first_in_order
        ldy #0
@shift: lda search_order+1,y
        sta search_order,y
        iny
        cpy #ORDER_LIMIT - 1
        bne @shift
        dec search_order_count
end_word

;; only ( -- )  Search Ext
;; Search the root wordlist alone. FORTH usually follows.
word "only", only
        stz search_order_count
        lda #ROOT_WORDLIST
        bra replace_first_in_order
end_with

;; forth ( -- )  Search Ext
;; Replace the first wordlist of the order by the Forth wordlist.
word "forth", forth
        lda #FORTH_WORDLIST
replace_first_in_order:
        sta search_order
        lda search_order_count
        bne @done
        inc search_order_count
@done:
end_word

;; editor ( -- )  Tools Ext
;; Replace the first wordlist of the order by the editor's.
word "editor", editor
        lda #EDITOR_WORDLIST
end_with replace_first_in_order

;; assembler ( -- )  Tools Ext
;; Replace the first wordlist of the order by the assembler's.
word "assembler", assembler
        lda #ASSEMBLER_WORDLIST
end_with replace_first_in_order

;; order ( -- )  Search Ext
;; Show the search order, the first searched first, and then the current wordlist.
word "order", order
        jsr xt_cr
        ldy #0
@wid:   cpy search_order_count
        beq @current
        phy
        lda search_order,y
        jsr print_wid
        ply
        iny
        bra @wid
@current:
        print "  "
        lda current
        bra print_wid
end_with

;; .wid ( wid -- )  Tali
;; Print the name of a built-in wordlist or a vocabulary, or the number of any other.
word ".wid", dot_wid
        jsr pop_wid
end_with

print_wid:
        cmp #FIRST_USER_WORDLIST
        bcc @named
        jsr push_a
        load_ay @helper
        jsr run_helper
        bcc @done
        jmp xt_dot
@named: tay
        lda @name_offsets,y
        tay
@letter:
        lda @names,y
        pha
        phy
        jsr emit_a
        ply
        iny
        pla
        cmp #' '
        bne @letter
@done:  rts
@helper:
        counted "(wid)"
@names:
@forth: .byte "Forth "
@editor:
        .byte "Editor "
@assembler:
        .byte "Assembler "
@root:  .byte "Root "
@name_offsets:
        .byte @forth - @names, @editor - @names, @assembler - @names, @root - @names

; The root wordlist holds just enough to get the others back.
in_wordlist ROOT_WORDLIST

;; forth ( -- )  Root
;; Replace the first wordlist of the order by the Forth wordlist.
word "forth", root_forth
end_with xt_forth

;; forth-wordlist ( -- wid )  Root
;; The wordlist of the standard words.
word "forth-wordlist", root_forth_wordlist
end_with xt_forth_wordlist

;; set-order ( widn ... wid1 n -- )  Root
;; Set the search order.
word "set-order", root_set_order
end_with xt_set_order

;; order ( -- )  Root
;; Show the search order.
word "order", root_order
end_with xt_order

;; words ( -- )  Root
;; List the words in the search order.
word "words", root_words
end_with xt_words

in_wordlist FORTH_WORDLIST

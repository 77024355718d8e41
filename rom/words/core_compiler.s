; Execution tokens, and steering the compiler.

;; ' ( "name" -- xt )  Core
;; The execution token of a word: the address of its code.
word "'", tick
        jsr find_next_code
end_with push_ay

;; ['] ( "name" -- )  Core
;; Compile the execution token of a word as a literal.
word "[']", bracket_tick, flags=IM | CO
        jsr find_next_code
end_with compile_literal

;; execute ( ... xt -- ... )  Core
;; Run the word with this execution token.
word "execute", execute, takes=1
        fetch_ay TOS,x
        drop_cell
end_with call_ay

;; find ( c-addr -- c-addr 0 | xt 1 | xt -1 )  Core
;; Look up a counted string. 1 means that the word is immediate.
word "find", find
        jsr xt_dup
        jsr xt_count
        jsr pop_token
        jsr find_or_load_token
        beq push_not_found
        drop_cell
push_found:
        jsr push_xt
        jsr entry_is_immediate
        bne @immediate
        jmp push_true
@immediate:
        jmp xt_one
push_not_found:
end_with push_false

; Clears Z if it is.
entry_is_immediate:
        jsr entry_flags_in_a
        and #IM
        rts

;; state ( -- addr )  Core
;; Holds true while compiling.
constant "state", state, state

; Clears Z if so.
is_compiling:
        test state
        rts

;; [ ( -- )  Core
;; Stop compiling, and interpret.
word "[", left_bracket, flags=IM | CO
        clear state
end_word

;; ] ( -- )  Core
;; Go on compiling.
word "]", right_bracket
        lda #$FF
        sta state
        sta state+1
end_word

;; literal ( x -- )  Core
;; Compile x, to be pushed when the word runs.
word "literal", literal, takes=1, flags=IM | CO
        jsr pop_ay
end_with compile_literal

;; [char] ( "name" -- )  Core
;; Compile the first character of the next word as a literal.
word "[char]", bracket_char, flags=IM | CO
        jsr xt_char
end_with xt_literal

;; compile, ( xt -- )  Core Ext
;; Compile the word with this execution token.
word "compile,", compile_comma, takes=1
        jsr pop_code
        jsr find_code
        bne compile_execution
        fetch_ay code
end_with compile_call

; Compile a run of `entry`, even if it is immediate. The standard's EXIT is not
; immediate, so compiling it must still lay down an exit.
compile_execution:
        lda entry
        eor #<nt_exit
        bne @word
        lda entry+1
        eor #>nt_exit
        bne @word
        jmp xt_exit
@word:  jmp compile_entry

;; postpone ( "name" -- )  Core
;; Do later what compiling the next word would do now.
word "postpone", postpone, flags=IM | CO
        jsr find_next_name
        jsr entry_is_immediate
        beq @later
        jsr entry_flags_in_a
        and #CO
        bne @plain
        compare entry, cp
        bcs @either_state
@plain: jmp compile_entry
@either_state:
        jsr entry_xt
        jsr compile_literal
        load_ay run_as_if_compiling
        jmp compile_call
@later: fetch_ay entry
        jsr compile_literal
        load_ay compile_name_token
end_with compile_call

; ( xt -- ) The system's immediate words that also work outside a definition,
; such as TO and S", look at STATE. Once postponed they must compile even
; between [ and ], as long as a definition is open.
run_as_if_compiling:
        save state
        lda definition_start+1
        tsb state
        jsr xt_execute
        restore state
        rts

; ( nt -- ) Faster than COMPILE, which has to search for the header.
compile_name_token:
        jsr pop_ay
        jmp compile_header

;; [compile] ( "name" -- )  Core Ext
;; Compile the next word even if it is immediate.
word "[compile]", bracket_compile, flags=IM | CO
        jsr find_next_name
end_with compile_execution

;; recurse ( -- )  Core
;; Compile a call to the word being defined.
word "recurse", recurse, flags=IM | CO
        jsr flush_pending
        fetch_ay latest_xt
        jsr pass_checks
        fetch_ay from
end_with compile_call

;; nc-limit ( -- addr )  Tali
;; Holds the size in bytes up to which words are inlined. 0 gives calls alone.
constant "nc-limit", nc_limit, nc_limit

;; strip-underflow ( -- addr )  Tali
;; Holds true to leave the underflow checks out of inlined and optimised code.
constant "strip-underflow", strip_underflow, strip_underflow

;; optimize ( -- addr )  Playground
;; Holds true to optimise. False gives plain calls and inlining.
constant "optimize", optimize, optimize

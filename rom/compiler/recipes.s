; Inlining short colon definitions through the optimiser.
;
; While a word is compiled, the optimiser notes what it was given: the recipe.
; Where the word is used, it follows the recipe in place of a call, so the
; word's work blends with the caller's. A word that calls, branches, or touches
; the return stack has no recipe, since each of those would tell a copy from a
; call. Whatever flushes the pending cells therefore gives the recipe up, but
; for the words that compile_noted excepts. The code after DOES> gets a recipe in
; the same way.
;
; Recipes lie in `recipes`, in the order of their words. When that is full,
; newer words are simply called. A recipe is these fields, and then its steps.
; A step is the header of a word in ROM, high byte first, or an operand.

RECIPE_END   = 0                ; where the next recipe starts
RECIPE_XT   := 1
RECIPE_CALLS = 3                ; not 0 if it calls, or copies, a word in ROM
RECIPE_STEPS = 4
SHORT_RECIPE = RECIPE_STEPS + 10
LONGEST_RECIPE = 40

begin_recipe:
        jsr flush_pending               ; RECURSE may jump here
        fetch_ay cp                     ; a program may have moved it by hand
        jsr forget_recipes
        jsr is_optimising
        beq no_recipe
        lda load_frame
        bne no_recipe
        lda recipes_end
        cmp #RECIPES_SIZE - LONGEST_RECIPE
        bcs no_recipe
        tay
        adc #RECIPE_STEPS
        sta recipe_next
        lda cp
        sta recipes+RECIPE_XT,y
        lda cp+1
        sta recipes+RECIPE_XT+1,y
        lda #0
        sta recipes+RECIPE_CALLS,y
        rts

; A is where the recipe ends, or 0 if it was given up.
end_recipe:
        beq @done
        ldy recipes_end
        sta recipes+RECIPE_END,y
        sta recipes_end
@done:  rts

; Note that `entry` is compiled.
note_word:
        lda entry_flags
        .assert CO = 1, error, "LSR tests this flag"
        lsr a
        bcs no_recipe
        lda entry+1
        jsr note_byte
        lda entry

; Keeps A and Y.
note_byte:
        phy
        ldy recipe_next
        beq @done
        sta recipes,y
        pha
        iny
        sty recipe_next
        tya
        sec
        sbc recipes_end
        cmp #LONGEST_RECIPE
        pla
        bcc @done
        jsr no_recipe
@done:  ply
        rts

no_recipe:
        stz recipe_next
        rts

; Compile `entry`, which is described, and note it. A word that works only on
; the stack and on memory keeps the recipe even if it is called. Such recipes
; gain less, so they may fill only half of the table.
compile_noted:
        jsr note_word
        lda code
        cmp #<quiet_words_end
        lda code+1
        sbc #>quiet_words_end
        lda recipe_next
        bcs @last_chance
        bpl @keep
@last_chance:
        jmp compile_described
@keep:  pha
        jsr compile_described
        pla
        cmp recipe_next
        beq @done
        sta recipe_next
        ldy recipes_end
        sta recipes+RECIPE_CALLS,y
@done:  rts

; Compile the constant AY, or a fetch of the VALUE at AY.
compile_constant:
        pha
        lda #KIND_CONSTANT
        bra compile_operand
compile_value:
        pha
        lda #KIND_MEMORY
compile_operand:
        jsr note_byte
        sta spare
        pla
        pha
        jsr note_byte
        tya
        jsr note_byte
        lda spare
        jmp hold_operand

; Forget the recipes of the words from AY up.
forget_recipes:
        jsr find_recipe
        sty recipes_end
        rts

; Y is the first recipe whose word is at AY or after it, or else recipes_end.
; Sets Z if its word is at AY.
find_recipe:
        store_ay to
        ldy #0
@recipe:
        cpy recipes_end
        bcs @none
        tya                             ; a program may have used the top of RAM
        cmp recipes+RECIPE_END,y
        bcs @none
        lda recipes+RECIPE_XT+1,y
        cmp to+1
        bne @compared
        lda recipes+RECIPE_XT,y
        cmp to
@compared:
        bcs @done
        lda recipes+RECIPE_END,y
        tay
        bra @recipe
@none:  lda #1
@done:  rts

; Compile the data word `entry`, whose JSR may lead to the code after a DOES>.
; That code has no header to give its size, so its recipe is measured instead.
compile_child:
        ldy #1
        lda (code),y
        pha
        iny
        lda (code),y
        tay
        pla
        jsr find_recipe
        bne no_copy
        sty followed_recipe
        lda recipes+RECIPE_END,y
        sbc followed_recipe
        cmp #SHORT_RECIPE + 1
        bcc @follow
        jsr is_in_loop
        bcc no_copy
@follow:
        jsr code_body
        jsr compile_constant
        bra follow_recipe

; Compile `entry`, which is neither described nor a data word.
compile_own_word:
        fetch_ay code
        bmi no_copy             ; in ROM
        jsr find_recipe
        bne no_copy
        sty followed_recipe
        lda recipes+RECIPE_CALLS,y
        beq @measure
        jsr is_in_loop
        bcc no_copy
@measure:
        jsr is_worth_copying
        bcs follow_recipe
no_copy:
        jmp compile_plainly

follow_recipe:
        lda followed_recipe
        clc
        adc #RECIPE_STEPS
        sta followed_step
@step:  jsr hook_recipe_step
        ldy followed_recipe
        lda recipes+RECIPE_END,y
        cmp followed_step
        beq @done
        jsr @follow
        bra @step
@follow:
        jsr @next_byte
        bmi @word
        sta spare
        jsr @next_byte
        pha
        jsr @next_byte
        tay
        lda spare
        jmp compile_operand
@word:  pha
        jsr @next_byte
        ply
        jmp compile_header
@next_byte:
        ldy followed_step
        inc followed_step
        lda recipes,y
@done:  rts

; The host watches this, before each step and after the last.
hook_recipe_step:
        rts

; Sets carry if the code of `entry` is within twice nc-limit. Four times will do
; in a loop, and in a short word, which may itself be inlined in one. Its underflow
; check does not count, as a copy seldom needs it.
is_worth_copying:
        jsr find_inline_range
        lda #LONG_CHECK_SIZE
        jsr advance_from
        jsr is_in_loop
        ldy #4
        bcs @limit
        lda recipe_next
        bne @limit
        ldy #2
@limit: add from, nc_limit, from
        bcs @done
        dey
        bne @limit
        compare from, to
@done:  rts

; For an optimiser whose code may be much longer than a call. With nothing
; pending to blend with, it leaves that optimiser, and compiles the call.
call_if_long:
        lda pending_size
        bne may_inline
        jsr is_worth_copying
        bcc leave_optimiser
may_inline:
        rts

; For one whose code is always longer than a call, by about this much. It leaves
; that optimiser unless nc-limit allows as much. Keeps A.
LONGER_BY = 12

call_if_tight:
        ldy nc_limit+1
        bne may_inline
        ldy nc_limit
        cpy #LONGER_BY
        bcs may_inline
leave_optimiser:
        pla
        pla
        jmp compile_plainly

; Sets carry if a DO or a BEGIN is open.
is_in_loop:
        ldy control_size
        clc
        beq @done
@entry: jsr previous_control
        lda control_table+CONTROL_KIND,y
        .assert DESTINATION = 2 && DO_LOOP = 3 && ORIGIN = 1 && CASE_LIST = 4, error, "bit 1 tells"
        lsr a
        lsr a
        bcs @done
        tya
        bne @entry
@done:  rts

; Loading source from the host's files and libraries.
;
; The host gives each file a number and hands out its lines. While one loads,
; its number and a link to the loader outside it are on the return stack. A
; finished file is noted in the dictionary, so forgetting its words also
; makes REQUIRE load it again.

;; include ( ... "file" -- ... )  File Ext
;; Load a library or a file of source.
word "include", include
        jsr parse_required_token
        jsr push_token
end_with xt_included

;; require ( ... "file" -- ... )  File Ext
;; Load a library or a file, unless it is loaded already.
word "require", require
        jsr parse_required_token
        jsr push_token
end_with xt_required

;; required ( ... addr u -- ... )  File Ext
;; As REQUIRE, with the name in a string.
word "required", required, takes=2
        jsr open_file
        jsr is_loaded
        bne load_file
end_word

;; included ( ... addr u -- ... )  File
;; As INCLUDE, with the name in a string.
word "included", included, takes=2
        jsr open_file
load_file:
        jsr xt_input_to_r
        lda include_frame
        pha
        lda spare
        pha
        sta source_file
        sta source_id
        stz source_id+1
        clear source_line
        clear blk
        txa
        tsx
        stx include_frame
        tax
@line:  jsr refill_source
        bcs @ended
        jsr interpret
        bra @line
@ended: pla
        ply
        jsr note_loaded
        jsr xt_r_to_input
end_word

; ( addr u -- ) The file's number goes to `spare`.
open_file:
        jsr pop_string
        lda count+1
        beq @fits
        jmp name_too_long
@fits:  copy from, pointer
        lda source_file
        sta spare
        lda #FILE_OPEN
        jsr platform_file
        cmp #0
        bne @failed
        rts
@failed:
        lda #0
        jsr push_file_name
        jsr pop_string
        lda #<ERROR_FILE
        jmp throw_with_text

; Sets Z if file `spare` is loaded, or is loading now.
is_loaded:
        ldy include_frame
        beq @finished_ones
@frame: lda return_stack+1,y
        cmp spare
        beq @done
        lda return_stack+2,y
        tay
        bne @frame
@finished_ones:
        lda #LOADED_FILES
        jsr first_entry
@note:  beq @not_loaded
        jsr entry_flags_in_a
        cmp spare
        beq @done
        jsr entry_link                  ; a file's number may look like a short header's flags
        store_ay entry
        bra @note
@not_loaded:
        lda #1
@done:  rts

; The note for file A is the start of a header with no name. It must not land
; inside a definition.
note_loaded:
        ldy definition_start+1
        bne @done
        pha
        jsr settle_code
        copy cp, entry
        lda #0
        ply
        jsr compile_cell
        jsr compile_cell
        lda #LOADED_FILES
        jmp link_header
@done:  rts

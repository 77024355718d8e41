; Where text comes from: the console, a string, a block or a file.
;
; Blocks and file lines are interpreted from source_buffer, so a loaded block
; may use BLOCK freely. A nested load overwrites that buffer, and the outer
; text is read again when its turn comes back.

DRIVE_PROBE = 0
DRIVE_READ  = 1
DRIVE_WRITE = 2

FILE_OPEN = 1
FILE_READ = 2
FILE_NAME = 3
FILE_FIND_WORD = 4             ; and 5 finds a helper
FILE_ENDED     = 1
FILE_LONG_LINE = 2

; Back to the console, with nothing left to parse and no CATCH waiting.
reset_input:
        jsr restore_output
        only_with allow_ctrl_c
        stz ctrl_c_holds
        stz handler
        stz at_prompt
        lda #HOLD_SIZE
        sta hold_end
        clear frame
        clear loop_index
        clear loop_limit
reset_source:
        lda #0
        ldy #INPUT_STATE_SIZE
@clear: sta input_state-1,y
        dey
        bne @clear
        rts

; ( addr u -- ) becomes the source.
use_string:
        jsr rescue_string
        jsr pop_ay
        store_ay source_length
        jsr pop_ay
        store_ay source_start
        lda #$FF
        sta source_id
        sta source_id+1
        clear blk
rewind_source:
        clear to_in
        rts

read_console_line:
        jsr send_stack_status
        inc source_line
        load_ay line_buffer
        store_ay source_start
        store_ay line_start
        clear source_length
        lda #LINE_LIMIT
        jsr edit_line
        sta source_length
        bra rewind_source

; A line that was cut short could mean something else, so none of it runs.
check_line_length:
        lda line_overflowed
        bne line_too_long
        rts
line_too_long:
        clear source_length
        throw ERROR_TOO_LONG

; Make the next line or block the source. Carry is set if there is none.
refill_source:
        test blk
        bne @block
        test source_id
        beq @console
        lda source_id+1
        bmi @none
        increment source_line
        jsr rewind_source
        bra read_file_line
@console:
        jsr read_console_line
        jsr check_line_length
        clc
        rts
@block: lda blk
        and blk+1
        inc a
        beq @none
        increment blk
        jsr rewind_source
        bra read_source_block
@none:  sec
        rts

; After input_state has been restored, get its text back.
reread_source:
        ldy #source_file - blk - 1
@compare:
        lda blk,y
        cmp loaded_source,y
        bne @changed
        dey
        bpl @compare
@done:  rts
@changed:
        test blk
        bne read_source_block
        lda source_id+1
        bmi @done
        lda source_id
        beq @done

; Carry is set past the last line.
read_file_line:
        load_ay source_buffer
        store_ay pointer
        copy source_line, number
        lda source_id
        sta spare
        lda #FILE_READ
        jsr platform_file
        cmp #FILE_ENDED
        bcc @read
        beq @ended
        cmp #FILE_LONG_LINE
        beq line_too_long
        throw ERROR_FILE_READ
@ended: clear source_length
        rts
@read:  lda count
        ldy #0
        bra source_buffer_filled

read_source_block:
        fetch_ay blk
        jsr push_ay
        jsr xt_block
        load_ay source_buffer
        jsr push_ay
        jsr move_block
        load_ay BLOCK_SIZE

; AY is the length.
source_buffer_filled:
        store_ay source_length
        load_ay source_buffer
        store_ay source_start
        ldy #source_file - blk - 1
@note:  lda blk,y
        sta loaded_source,y
        dey
        bpl @note
        clc
        rts

; ( from to -- )
move_block:
        load_ay BLOCK_SIZE
        jsr push_ay
        jmp xt_cmove

; ( -- addr u ) The name of file A, or for 0 the reason that an open failed.
push_file_name:
        sta spare
        load_ay word_buffer
        store_ay pointer
        jsr push_ay
        lda #FILE_NAME
        jsr platform_file
        cmp #0
        bne @no_device
        lda count
        jmp push_a
@no_device:
        throw ERROR_UNSUPPORTED

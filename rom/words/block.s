; The Block word set: 1 KiB blocks of a drive, through one buffer.

BUFFER_IN_USE  = 1
BUFFER_UPDATED = 2
LINE_SIZE = 64
SCREEN_LINES = 16

;; block ( u -- addr )  Block
;; The address of block u, which is read unless the buffer holds it already.
word "block", block, takes=1
        jsr buffer_holds_top
        beq give_buffer
        jsr assign_buffer
        jsr xt_blkbuffer
        jsr xt_over
        jsr xt_block_read
use_buffer:
        lda #BUFFER_IN_USE
        sta buffer_status
give_buffer:
        drop_cell
end_with xt_blkbuffer

;; buffer ( u -- addr )  Block
;; As BLOCK, but without reading it: for a block that will be overwritten.
word "buffer", buffer, takes=1
        jsr buffer_holds_top
        beq give_buffer
        jsr assign_buffer
end_with use_buffer

; ( u -- u ) Sets Z if it does.
buffer_holds_top:
        lda buffer_status
        and #BUFFER_IN_USE
        dec a
        bne @done
        lda TOS,x
        cmp buffer_block
        bne @done
        lda TOS+1,x
        cmp buffer_block+1
@done:  rts

; ( u -- u ) The buffer counts as empty until it is filled, so a failed or
; interrupted read cannot be saved over a block.
assign_buffer:
        jsr xt_flush
        fetch_ay TOS,x
        store_ay buffer_block
        rts

;; update ( -- )  Block
;; Mark the buffer as changed, so that it will be saved.
word "update", update
        lda buffer_status
        beq @done
        ora #BUFFER_UPDATED
        sta buffer_status
@done:
end_word

;; save-buffers ( -- )  Block
;; Write the buffer to the drive if it has changed.
word "save-buffers", save_buffers
        lda buffer_status
        cmp #BUFFER_IN_USE | BUFFER_UPDATED
        bne @done
        jsr xt_blkbuffer
        fetch_ay buffer_block
        jsr push_ay
        jsr xt_block_write
        lda #BUFFER_IN_USE
        sta buffer_status
@done:
end_word

;; flush ( -- )  Block
;; Save the buffer if it has changed, and then empty it.
word "flush", flush
        jsr xt_save_buffers
end_with xt_empty_buffers

;; empty-buffers ( -- )  Block Ext
;; Empty the buffer, abandoning any changes.
word "empty-buffers", empty_buffers
        clear buffer_status
end_word

;; load ( ... u -- ... )  Block
;; Interpret block u. Block 0 cannot be loaded.
word "load", load, takes=1
        test TOS,x
        beq invalid_block
        jsr xt_input_to_r
        jsr pop_ay
        store_ay blk
        clear source_id
        jsr rewind_source
        jsr read_source_block
        jsr interpret
        jsr xt_r_to_input
end_word

invalid_block:
        throw ERROR_BLOCK_NUMBER

;; thru ( ... first last -- ... )  Block Ext
;; Load the blocks from first to last.
word "thru", thru
@block: jsr xt_two_dup
        jsr xt_u_greater
        jsr pop_flag
        bne @done
        jsr xt_over
        jsr xt_minus_rot
        jsr xt_two_to_r
        jsr xt_load
        jsr xt_two_r_from
        inc NOS,x
        bne @block
        inc NOS+1,x
        bne @block
@done:
end_with xt_two_drop

;; list ( u -- )  Block Ext
;; Show block u as 16 lines, and make it the current screen.
word "list", list, takes=1
        jsr select_screen
        jsr xt_block
        print {LF, "Screen #"}
        fetch_ay scr
        jsr format_decimal
        lda #4
        jsr print_held_in_a
        lda #0
@line:  pha
        jsr xt_cr
        pla
        pha
        jsr print_line_number
        jsr xt_dup
        lda #LINE_SIZE
        jsr push_a
        jsr xt_minus_trailing
        jsr type_visibly
        lda #LINE_SIZE
        jsr push_a
        jsr xt_plus
        pla
        inc a
        cmp #SCREEN_LINES
        bne @line
        drop_cell
end_with xt_cr

; ( u -- u )
select_screen:
        fetch_ay TOS,x
        store_ay scr
        rts

print_line_number:
        ldy #0
        jsr format_decimal
        lda #2
        jsr print_held_in_a
        jmp xt_space

; ( addr u -- ) Control characters in a binary block would upset the terminal.
type_visibly:
        test TOS,x
        beq @done
        lda (NOS,x)
        jsr print_ascii
        jsr xt_one
        jsr xt_slash_string
        bra type_visibly
@done:  jmp xt_two_drop

;; blk ( -- addr )  Block
;; Holds the number of the block being loaded, or 0.
constant "blk", blk, blk

;; scr ( -- addr )  Block Ext
;; Holds the number of the block listed last.
constant "scr", scr, scr

;; blkbuffer ( -- addr )  Tali
;; The address of the block buffer.
constant "blkbuffer", blkbuffer, block_buffer

;; buffblocknum ( -- addr )  Tali
;; Holds the number of the block in the buffer.
constant "buffblocknum", buffblocknum, buffer_block

;; buffstatus ( -- addr )  Tali
;; Holds the buffer's state: bit 0 in use, bit 1 changed.
constant "buffstatus", buffstatus, buffer_status

;; block-read ( addr u -- )  Tali
;; Read block u to an address, with the word in block-read-vector.
word "block-read", block_read, takes=2
        jmp (block_read_vector)
end_with

;; block-write ( addr u -- )  Tali
;; Write the 1 KiB at an address to block u, with the word in block-write-vector.
word "block-write", block_write, takes=2
        jmp (block_write_vector)
end_with

;; block-read-vector ( -- addr )  Tali
;; Holds the word that reads a block. Store your own to use another drive.
constant "block-read-vector", block_read_vector, block_read_vector

;; block-write-vector ( -- addr )  Tali
;; Holds the word that writes a block.
constant "block-write-vector", block_write_vector, block_write_vector

;; block-ramdrive-init ( u -- )  Tali
;; Use the machine's drive, erasing nothing. With none, make u blank blocks in RAM.
word "block-ramdrive-init", block_ramdrive_init, takes=1
        jsr has_drive
        bne @in_ram
        drop_cell
        ldy #4
@vector:
        lda default_vectors + block_read_vector - vectors - 1,y
        sta block_read_vector-1,y
        dey
        bne @vector
        rts
@in_ram:
        lda TOS+1,x
        bne @too_many
        lda TOS,x
        cmp #$8000 / BLOCK_SIZE
        bcs @too_many
        pha
        asl a
        asl a
        sta TOS+1,x
        stz TOS,x
        jsr xt_here
        jsr xt_swap
        jsr xt_dup
        jsr xt_allot
        fetch_ay NOS,x
        store_ay ramdrive_start
        jsr xt_blank
        pla
        sta ramdrive_blocks
        load_ay ramdrive_read
        store_ay block_read_vector
        load_ay ramdrive_write
        store_ay block_write_vector
        jmp xt_empty_buffers
@too_many:
end_with dictionary_overflow

; Sets Z if the machine has a block device.
has_drive:
        lda #DRIVE_PROBE
ask_drive:
        jsr platform_drive
        cmp #0
        rts

; These four are ( addr u -- ), for the vectors.
drive_read:
        lda #DRIVE_READ
        ldy #<ERROR_BLOCK_READ
        bra use_drive
drive_write:
        lda #DRIVE_WRITE
        ldy #<ERROR_BLOCK_WRITE
use_drive:
        phy
        pha
        jsr pop_ay
        store_ay number
        jsr pop_pointer
        pla
        jsr ask_drive
        bne @failed
        pla
        rts
@failed:
        jsr has_drive
        bne @absent
        pla
        jmp throw_a
@absent:
        throw ERROR_NO_DRIVE

ramdrive_read:
        jsr find_ramdrive_block
        jsr xt_swap
        bra move_ramdrive_block

ramdrive_write:
        jsr find_ramdrive_block
move_ramdrive_block:
        jmp move_block

; ( u -- addr )
find_ramdrive_block:
        lda TOS+1,x
        bne @outside
        lda TOS,x
        cmp ramdrive_blocks
        bcs @outside
        asl a
        asl a
        adc ramdrive_start+1
        sta TOS+1,x
        lda ramdrive_start
        sta TOS,x
        rts
@outside:
        jmp invalid_block

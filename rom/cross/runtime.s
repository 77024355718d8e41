; What a cross-compiled program runs on, beside the ROM's own routines.
;
; Nothing here is in the ROM. src/cross/ links what a program can reach of
; both, an instruction at a time. A label here takes the place of the ROM's
; label of the same name, and a board's label takes the place of either.

CROSS = 1
.include "platform/simulator.s"

; A variable's size is how far it is from the next, so each row has an end.
variable end_of_system, 0
next_variable .set ring_in
variable key_buffer, PLATFORM_BYTES + $100
variable end_of_runtime, 0

.segment "RUNTIME"

; Nothing is linked for these. They stand for what the linker makes.
start_word:     .byte 0         ; code that sets X and jumps to the program
zero_ranges:    .byte 0, 0, 0, 0
first_values:   .byte 0
heads:          .byte 0
tokens:         .byte 0         ; counts as linked if the program takes an xt

.scope target

reset:
cold_start:
        sei
        cld
        ldx #0
@clear: stz 0,x
        inx
        bne @clear
        dex
        txs
        lda #10
        sta base
        only_with zero_ranges
        jsr clear_ram
        only_with first_values
        jsr copy_to_ram
        only_with platform_emit, platform_poll_key
        jsr platform_init
        cli
        jsr start_word
finished:
        only_with prompt_afresh
        jmp prompt_afresh
        jmp platform_bye

; A range is how often Y wraps on the way to its end, its address less Y, and
; Y. A count of 0 ends the table.
clear_ram:
        ldx #0
@range: lda zero_ranges,x
        beq @done
        sta count
        lda zero_ranges+1,x
        sta to
        lda zero_ranges+2,x
        sta to+1
        ldy zero_ranges+3,x
        lda #0
@byte:  sta (to),y
        iny
        bne @byte
        inc to+1
        dec count
        bne @byte
    .repeat 4
        inx
    .endrepeat
        bra @range
@done:  rts

; A record is the offset of its last byte, its address less 3, and its bytes.
; An offset of 0 ends the table.
copy_to_ram:
        load_ay first_values
        store_ay from
@record:
        lda (from)
        beq @done
        ldy #1
        lda (from),y
        sta to
        iny
        lda (from),y
        sta to+1
        lda (from)
        tay
@byte:  lda (from),y
        sta (to),y
        dey
        cpy #2
        bne @byte
        lda (from)
        adc from                ; and the carry
        sta from
        bcc @record
        inc from+1
        bra @record
@done:  rts

; --- Errors ---

platform_irq := invalid_jump

host_interrupt:
        only_with platform_poll_key
        cli
        only_with allow_ctrl_c
        stz ctrl_c_holds
        only_with xt_catch
        stz handler
        lda #<ERROR_INTERRUPT
        jmp throw_a

throw_ay:
        only_with xt_catch
        jsr resume_if_caught
        only_with platform_emit, run_error_hook
        jmp uncaught
        jmp finished

resume_if_caught:
        ldx handler
        beq @done
        store_ay error_code
        txs
        jmp resume_at_catch
@done:  rts

uncaught:
        store_ay error_code
        ldx #$FF
        txs
        ldx #stack_empty
        only_with platform_emit
        jsr report_error
        only_with run_error_hook
        jsr run_error_hook
        only_with prompt_afresh
        stz float_depth
        jmp finished

; The program's own OUTPUT routine may be what failed.
report_error:
        load_ay platform_emit
        store_ay output
        lda #<ERROR_ABORT
        jsr is_error
        beq @end_line
        jsr print_error_message
@end_line:
        jmp xt_cr

undefined_word:
        copy token_start, from
        copy token_length, count
        lda #<ERROR_UNDEFINED
        jmp throw_with_text

; --- With no compiler, sources or history, these have less to do ---

; The words of CDATA have their bodies in ROM, so N is always clear.
pop_code:
        jsr pop_ay
        store_ay code
        stz spare
        bit spare
        rts

run_helper:
        sec
        rts

forget_from:
        store_ay cp
settle_code:
abandon_definition:
reread_source:
remember_line:
recall_older:
recall_newer:
read_quiet_line:
switch_status:
send_stack_status:
        rts

; --- The prompt, which QUIT asks for ---

prompt_afresh:
        txa
        ldx #$FF
        txs
        tax
        jsr reset_input
@line:  clear error_text+2
        jsr read_console_line
        jsr check_line_length
@word:  jsr parse_token
        beq @ended
        jsr run_token
        cpx #stack_floor
        bcc @overflow
        cpx #stack_empty + 1
        bcc @word
        jmp stack_underflow
@overflow:
        throw ::ERROR_STACK_OVERFLOW
@ended: print {" ok", LF}
        bra @line

; A head is its size, the length of its word's name, the xt, and as many
; letters as the size leaves room for. A size of 0 ends the table.
HEAD_LETTERS = 4

run_token:
        jsr first_head
@head:  beq @number
        tay
@letter:
        dey
        cpy #HEAD_LETTERS
        bcc @spelled
        lda (entry),y
        sta spare
        phy
        tya
        sbc #HEAD_LETTERS
        tay
        lda (token_start),y
        ply
        jsr lower_case
        cmp spare
        beq @letter
@next:  jsr next_head
        bra @head
@spelled:
        ldy #1
        lda (entry),y
        cmp token_length
        bne @next
        iny
        jsr entry_field
        jmp call_ay
@number:
        jsr convert_token
        bcs @undefined
        bne @double
        fetch_ay number
        jmp push_ay
@double:
        jmp push_number
@undefined:
        jmp undefined_word

; These two set `entry`, and give its size in A.
first_head:
        load_ay heads
        store_ay entry
        lda (entry)
        rts

next_head:
        clc
        lda (entry)
        adc entry
        sta entry
        bcc @done
        inc entry+1
@done:  lda (entry)
        rts

xt_words:
        jsr first_head
@head:  beq @done
        save entry
        jsr push_entry
        lda #HEAD_LETTERS
        jsr push_a
        jsr xt_plus
        lda (entry)
        sec
        sbc #HEAD_LETTERS
        jsr push_a
        jsr xt_type
        jsr xt_space
        restore entry
        jsr next_head
        bra @head
@done:  rts

.endscope

; What a real board has in the place of the simulator's routines.
.scope board

platform_init := serial_init
platform_emit := serial_emit
platform_key := serial_key
platform_poll_key := serial_poll_key
platform_sleep := busy_wait
platform_irq := board_irq

; When a program has ended, its interrupt handler goes on.
platform_bye:
        cli
@stay:  bra @stay

.endscope

; And one with no 6551, where what is printed goes nowhere and no key comes.
.scope silent

platform_poll_key:
        lda #0
platform_init:
platform_emit:
        rts

platform_key := board::platform_bye

.endscope

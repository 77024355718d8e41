; Moving cells between the data stack, the registers and memory.

push_false:
        lda #0
push_a:
        ldy #0
push_ay:
        push_cell
        store_ay TOS,x
        rts

push_true:
        lda #$FF
        tay
        bra push_ay

pop_ay:
        fetch_ay TOS,x
        drop_cell
        rts

; Replace the top two cells, or the top one, by a flag: true if carry is set.
carry_replaces_two:
        drop_cell
carry_replaces_one:
        lda #0
        bcc @store
        dec a
@store: sta TOS,x
        sta TOS+1,x
        rts

; ( addr u -- ) into `from` and `count`.
pop_string:
        jsr pop_ay
        store_ay count
        jsr pop_ay
        store_ay from
        rts

; ( -- addr u ) from `from` and `count`.
push_string:
        fetch_ay from
        jsr push_ay
push_count:
        fetch_ay count
        bra push_ay

; Step past the first byte of that string.
next_byte:
        increment from
decrement_count:
        decrement count
        rts

call_ay:
        store_ay code
call_code:
        jmp (code)

; For the ROM's own routines. The host checks that `code` is a word.
call_pointer:
        jmp (pointer)

; Refuse `count` bytes at `to` that run off the end of memory. A negative
; count does that, and would wipe the zero page.
check_target:
        clc
        lda to
        adc count
        tay
        lda to+1
        adc count+1
        bcc @fits
        bne @wraps
        tya
        beq @fits
@wraps: throw ERROR_ADDRESS
@fits:  rts

; Copy `count` bytes from `from` to `to`, the lowest first.
copy_upwards:
        ldy #0
        lda count+1
        beq @rest
@page:  lda (from),y
        sta (to),y
        iny
        lda (from),y
        sta (to),y
        iny
        bne @page
        inc from+1
        inc to+1
        dec count+1
        bne @page
@rest:  cpy count
        beq @done
@byte:  lda (from),y
        sta (to),y
        iny
        cpy count
        bne @byte
@done:  rts

; The same, the highest first.
copy_downwards:
        lda count+1
        beq @rest
        clc
        adc from+1
        sta from+1
        clc
        lda to+1
        adc count+1
        sta to+1
@rest:  ldy count
        beq @page_done
@page:  dey
        beq @first
@byte:  lda (from),y
        sta (to),y
        dey
        bne @byte
@first: lda (from)
        sta (to)
@page_done:
        lda count+1
        beq @done
        dec count+1
        dec from+1
        dec to+1
        bra @page
@done:  rts

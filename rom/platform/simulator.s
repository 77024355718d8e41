; The platform file for the playground, `tali`, py65mon and c65, and with
; board.inc for every board that has a 6551. All that the ROM knows of hardware
; is here; docs/guides/porting.md explains each routine.

.include "platform/settings.inc"

RAM_END = RAM_PAGES * $100
CYCLES_PER_MS = MS_TURNS * 50

CONSOLE_OUT  = $F001
CONSOLE_IN   = $F004
DRIVE_ACTION = $F010
STATUS       = $F011
ITEM_NUMBER  = $F012            ; a block, or a line of a file
BUFFER       = $F014
FILE_ACTION  = $F016
FILE_HANDLE  = $F017
FILE_LENGTH  = $F018
HOST_VERSION = $F019            ; $FF where the devices from $F016 on are missing
SLEEP        = $F01A
HALT         = $F01C
FULL_BANNER  = $F01E            ; 0 in the page, whose Help has the credit

.include "tali.s"
.include "platform/board.inc"

platform_init:
        on_boards board_init
        cli
        nop                     ; room for a board's jump
        rts

; Print A.
platform_emit:
        on_boards serial_emit
        sta CONSOLE_OUT
        rts

; A is the next key, or 0 if none waits.
platform_poll_key:
        on_boards serial_poll_key
        lda CONSOLE_IN
        rts

; Wait for a key, and return it in A.
platform_key:
key_wait:
        on_boards serial_key
        lda CONSOLE_IN
        beq key_wait
        rts

; Wait for AY milliseconds.
platform_sleep:
        on_boards busy_wait
        bit HOST_VERSION
        bmi @no_timer
        store_ay SLEEP
        rts
@no_timer:
        jmp busy_wait

platform_bye:
        on_boards reset
        sta HALT
        brk                     ; returns to py65mon and ends c65

; Do DRIVE_PROBE, DRIVE_READ or DRIVE_WRITE, given in A, on block `number`
; and the buffer at `pointer`. A is 0 if it worked.
platform_drive:
        ldy #RAM_PAGES          ; a board has fewer, and a drive only if a host lends it
        bmi @ask
        bit HOST_VERSION
        bmi no_device
@ask:   jsr set_request
        sta DRIVE_ACTION
        lda STATUS
        rts

; Do one of the FILE_ actions, given in A, on file `spare`, line
; `number` and the `count` bytes at `pointer`. A is the status, and `spare`
; and `count` are updated.
platform_file:
        bit HOST_VERSION
        bmi no_device
        jsr set_request
        ldy spare
        sty FILE_HANDLE
        ldy count
        sty FILE_LENGTH
        sta FILE_ACTION
        ldy FILE_HANDLE
        sty spare
        ldy FILE_LENGTH
        sty count
        lda STATUS
        rts
no_device:
        lda #$FF
        rts

set_request:
        pha
        copy number, ITEM_NUMBER
        copy pointer, BUFFER
        pla
        rts

; No device of the simulator interrupts, so there an IRQ is always a BRK.
platform_irq = board_irq

; This asks `tali run --rom` for the devices from $F016 on. It stays the same
; in every release, so that old turnkey images keep them.
.segment "SIGNATURE"
host_signature:
        .byte "Tali"
host_signature_end:

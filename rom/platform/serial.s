; A board with a 6551 serial chip at $7F00. Copy this file to port the ROM;
; docs/guides/porting.md says what each routine owes.

RAM_END = $7E00                 ; the page after it holds the received keys
CYCLES_PER_MS = 1000            ; a 1 MHz clock

SERIAL_DATA = $7F00

RING_SIZE = 128
key_ring  = RAM_END
ring_in   = key_ring + RING_SIZE
ring_out  = ring_in + 1

.include "tali.s"
.include "platform/6551.inc"

platform_init:
        jsr serial_init
        cli
        rts

; The board has no drive and no files.
platform_drive:
platform_file:
        lda #$FF
        rts

platform_sleep = busy_wait
platform_bye = reset

; The common kit computer: RAM up to $3FFF, a 6551 at $5000 and a 6522 at
; $6000, with both their interrupts wired to IRQ.

RAM_END = $3F00                 ; the page after it holds the received keys
CYCLES_PER_MS = 1000            ; a 1 MHz clock

SERIAL_DATA = $5000
VIA         = $6000

RING_SIZE = 128
key_ring  = RAM_END
ring_in   = key_ring + RING_SIZE
ring_out  = ring_in + 1

.include "tali.s"
.include "platform/6551.inc"
.include "platform/6522.inc"

platform_init:
        lda #$7F                ; BYE comes here with no reset of the chips
        sta VIA_ENABLED
        stz interrupt_word+1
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

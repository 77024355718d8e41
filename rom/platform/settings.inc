; All that differs from board to board. One image serves them all: the host
; puts a board's own values in the place of these, here and wherever the code
; uses them. tools/cross-kernel.js finds those places, by changing each value.
;
; The bytes stay at $FFE0 in every release, so that forth_code/board.fs and
; `tali send` can ask a board what it is. src/boards/settings.rs has them too.

.ifndef SETTINGS_SHIFT
SETTINGS_SHIFT = 0
.endif
setting_count .set 0

.macro setting name, value
    setting_count .set setting_count + 1
name = <((value) + SETTINGS_SHIFT * setting_count)
        .byte name
.endmacro

.pushseg
.segment "SETTINGS"
board_settings:
setting SETTINGS_FORMAT, 1
setting RELEASE_LOW,     0      ; the checksum of the image before it was filled in
setting RELEASE_HIGH,    0
setting RAM_PAGES,       $80    ; those that Forth may use
setting RING_PAGE,       $0F    ; holds the keys that wait
setting MS_TURNS,        20     ; of 50 cycles, in a millisecond
setting SEND_TURNS,      2      ; of 276 cycles, between two bytes that are sent
setting SERIAL_FORMAT,   $1F    ; for the 6551's control register
setting SERIAL_LOW,      $00
setting SERIAL_HIGH,     $50
setting HAS_VIA,         0      ; $FF if there is a 6522
setting VIA_LOW,         $00
setting VIA_HIGH,        $60
setting FLOW_PIN,        0      ; the bit that goes to the terminal's CTS, or 0
setting FLOW_PORT_LOW,   $0F
setting FLOW_DIRECTION_LOW, $03
setting FLOW_HIGH,       $60
setting KHZ_LOW,         <1000
setting KHZ_HIGH,        >1000
setting LCD_WIDTH,       0      ; its data lines, or 0 if there is no display
setting LCD_DATA,        8      ; pins are 0 to 7 for port A, and 8 to 15 for port B
setting LCD_RS,          5
setting LCD_RW,          6      ; $FF if it is tied low
setting LCD_E,           7
.popseg

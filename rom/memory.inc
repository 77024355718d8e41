; All of RAM, declared once. The host reads its addresses from the labels,
; and the page shows the descriptions.

.macro variable name, size
name := next_variable
next_variable .set next_variable + size
.endmacro

; The data stack grows down from stack_empty. X points at the low byte of the
; top cell, so these are the offsets of the first few.
stack_floor := $04
stack_empty := $78
TOS    = 0
NOS    = 2
THIRD  = 4
FOURTH = 6

user_zero_page := $80
system_zero_page := $C0
return_stack := $0100

INPUT_STATE_SIZE = 14
LINE_LIMIT = 255
HOLD_SIZE = 128
BLOCK_SIZE := 1024
HISTORY_SIZE := 768
ORDER_LIMIT = 8
WORDLIST_LIMIT := 13
WORDLIST_SLOTS := 16            ; those, and three that no search order holds
PENDING_LIMIT := 4
PENDING_OPERANDS = 2 * PENDING_LIMIT + 1 ; two for each cell, and one for a result
RECIPES_SIZE = 251
PLATFORM_BYTES = 3              ; the last of RAM, which the platform file may use
CONTROL_ENTRY_SIZE := 6
CONTROL_LIMIT = 40

; --- Zero page ---
next_variable .set system_zero_page

; USERADDR points here. The first eight bytes are all that a multitasker
; must swap beside the stacks, and their order is fixed.
variable loop_index, 2          ; the index of the innermost DO loop
variable loop_limit, 2          ; the limit of the innermost DO loop
variable handler, 2             ; where the latest CATCH left its frame, or 0
variable base, 2                ; the radix of numbers
variable cp, 2                  ; the next free byte of the dictionary: HERE
variable state, 2               ; true while compiling

input_state := next_variable
variable source_start, 2        ; the text being interpreted
variable source_length, 2       ; the length of that text
variable to_in, 2               ; how much of it is parsed: >IN
variable blk, 2                 ; the block being loaded, or 0
variable source_id, 2           ; 0 console, -1 string, else a file
variable source_line, 2         ; the line reached in the innermost file, or at the console
variable source_file, 1         ; the innermost file being loaded, or 0
variable include_frame, 1       ; where that file's loader left its frame

variable token_start, 2         ; the name parsed last
variable token_length, 2        ; the length of that name
variable entry, 2               ; the header being looked at
variable code, 2                ; the code being run or compiled
variable line_start, 2          ; the buffer that ACCEPT fills
variable text, 2                ; the message being printed
variable hold_index, 1          ; the start of pictured output in its buffer
variable pending_size, 1        ; two for each cell that the optimiser holds back
variable known_cells, 1         ; cells that the optimiser knows are on the stack

; Any word may change these.
variable resume, 2              ; scratch: a return address set aside
variable pointer, 2             ; scratch: an address
variable from, 2                ; scratch: where bytes come from
variable to, 2                  ; scratch: where bytes go
variable count, 2               ; scratch: how many bytes
variable number, 4              ; scratch: a product, dividend or converted number
variable factor, 2              ; scratch: a multiplicand or divisor
variable digits, 2              ; scratch: bits of a product or quotient in the making
variable radix, 1               ; scratch: the radix of the number being read
variable spare, 1               ; scratch: one byte
scratch = to + 1                ; 12 bytes of these, which a library's machine code may use

variable frame, 2               ; the locals of the running word, or 0 if there are none yet
variable hold_end, 1            ; the end of pictured output, which is lower in an interrupt handler
zero_page_end := next_variable
.assert zero_page_end <= $100, error, "the zero page is full"

; --- Buffers ---
; tools/cross-kernel.js moves them, to see where their addresses are used.
.ifndef VARIABLES_SHIFT
VARIABLES_SHIFT = 0
.endif
next_variable .set $0200 + VARIABLES_SHIFT
variable line_buffer, 256       ; the line typed at the console
variable word_buffer, 256       ; the string made by WORD, C" or S\"
variable block_buffer, BLOCK_SIZE ; the block that BLOCK returns

; From here to source_buffer is what a load that fails takes back.
system_state := next_variable
variable control_table, CONTROL_ENTRY_SIZE * CONTROL_LIMIT ; open control structures

variables := next_variable
variable wordlist_heads, 2 * WORDLIST_SLOTS ; the newest header of each wordlist

locals_head = wordlist_heads + 2 * WORDLIST_LIMIT

; The libraries' words that have loaded themselves, with the last two heads above.
library_state := next_variable - 4
marked_state := library_state
variable newest_unit, 2         ; where the last of them lies in the heap, or 0
variable float_stack, 2         ; the floating-point stack, or 0
variable locals_stack, 2        ; the top of the stack of frames that hold locals, or 0
variable frame_pager, 2         ; the routine that takes a new frame to a lower page
LIBRARY_STATE_SIZE = next_variable - library_state

; --- Variables that start at the values in boot_values ---
preset_variables := next_variable
variable latest, 2              ; the newest header
variable latest_xt, 2           ; the newest definition, named or not
variable wordlist_count, 1      ; wordlists in use
variable current, 1             ; the wordlist that takes new words
variable search_order_count, 1  ; wordlists searched
variable search_order, ORDER_LIMIT ; their numbers, first searched first
vectors := next_variable
variable recognizer, 2          ; a word to try on unknown names, or 0
variable error_hook, 2          ; a word to run after an error, or 0
MARKED_STATE_SIZE = next_variable - marked_state
variable input, 2               ; the routine behind KEY
variable havekey, 2             ; the routine behind KEY?
variable output, 2              ; the routine behind EMIT
variable saved_output, 2        ; what goes back into output when the line ends, or 0
variable block_read_vector, 2   ; the word behind BLOCK-READ
variable block_write_vector, 2  ; the word behind BLOCK-WRITE
VECTORS_SIZE = next_variable - vectors
variable nc_limit, 2            ; the largest word that is inlined
variable optimize, 2            ; true to optimise

; --- Variables that start at zero ---
variable strip_underflow, 2     ; true to leave checks out of inlined code
variable load_page, 1           ; the page of the snapshot taken before a library began to load
variable load_frame, 1          ; the return stack's pointer then, or 0 if none is loading
variable attic, 2               ; what a required library borrows from the heap, or 0
variable attic_cp, 2            ; where its next private header goes
variable float_depth, 1         ; the bytes on the floating-point stack
variable dpl, 2                 ; the digits after the point of the number read last, or -1
variable scr, 2                 ; the block listed last
variable buffer_block, 2        ; the block in block_buffer
variable buffer_status, 2       ; bit 0 in use, bit 1 updated
variable ramdrive_start, 2      ; the RAM drive of a machine with no block device
variable ramdrive_blocks, 1     ; its size
variable loaded_source, 6       ; blk, source_id and source_line of source_buffer
variable turnkey_xt, 2          ; the word that a turnkey image starts in

variable at_prompt, 1           ; non-zero while the interpreter waits for a line
variable pending_key, 1         ; a key that KEY? has seen
variable status_switch, 1       ; the key that last turned status messages on or off
variable last_key, 1            ; the key before this one, to pair CR with LF
variable line_room, 1           ; the size of ACCEPT's buffer
variable line_length, 1         ; the bytes typed so far
variable line_cursor, 1         ; the cursor among them
variable line_overflowed, 1     ; 1 if a key found no room, or more if one was lost
variable line_bytes_due, 1      ; bytes missing from a UTF-8 character
variable history_age, 1         ; the line recalled, 1 the newest, or 0
variable column, 1              ; the column that WORDS has reached
variable listing_radix, 1       ; the radix of the listing that DISASM or SEE prints

variable error_code, 2          ; the code of the last THROW
variable error_blk, 2           ; the block of the last uncaught error
variable error_source_id, 2     ; its source
variable error_line, 2          ; its line, in a file
variable error_file, 1          ; that file
variable error_offset, 2        ; where its word starts in the source
variable error_length, 2        ; the length of that word
variable reporting, 1           ; non-zero while an error is printed
variable cp_before_word, 2      ; HERE before the word being interpreted

variable definition_header, 2   ; its header, or 0 after :NONAME
variable definition_wordlist, 1 ; the wordlist that it will join
definition_state := next_variable
variable definition_start, 2    ; HERE before the open definition, or 0
variable assembling, 1          ; non-zero while CODE has the assembler searched
variable control_size, 1        ; bytes used in control_table
variable next_name, 2           ; a counted string to name the next word, or 0
variable framed, 1              ; $80 if the code being compiled has a frame of locals
variable locals_used, 2         ; the bytes that the locals take in it, and those of their names
variable frame_size_at, 2       ; where the code holds the first of those, or 0
DEFINITION_STATE_SIZE = next_variable - definition_state
variable control, CONTROL_ENTRY_SIZE ; the control structure being resolved
variable copy_origin, 2         ; HERE before its inlined copy
pending_tables = next_variable
variable pending_kind, PENDING_OPERANDS ; the operands of the cells held back
variable pending_low, PENDING_OPERANDS  ; their low bytes
variable pending_high, PENDING_OPERANDS ; their high bytes
variable pending_operation, 2 * PENDING_LIMIT ; what is to be done with each pair, or 0
variable stack_offset, 1        ; from X to the top of the stack, in the code being compiled
variable just_compiled, 1       ; what the optimiser knows of the last instruction, or 0
variable reach_end, 1           ; the low byte of HERE up to which every short branch is sure to reach
variable recipes_end, 1         ; the bytes used in recipes
variable recipe_next, 1         ; where the open definition's recipe goes on, or 0 if it has none
variable underflow_exit, 2      ; the latest compiled jump to stack_underflow
variables_end := next_variable

; A library's lines have 64 characters at most, and they overwrite only the
; start of source_buffer, which is within the same two pages.
system_state_end := system_state + $200
variable source_buffer, BLOCK_SIZE ; the block or file line being interpreted
.assert source_buffer + 64 <= system_state_end, error, "a load would not bring back the source"
variable hold_buffer, HOLD_SIZE ; pictured output, filled from the end

; --- Variables that outlast a load that fails ---
variable dictionary_top, 2      ; where the dictionary must stop, and the heap starts
variable first_hole, 2          ; the lowest free piece of the heap, or 0
variable string_chunk, 2        ; the newest piece of it that holds strings, or 0
variable string_room, 1         ; the bytes left in that piece
variable error_text, 4          ; address and length of the last THROW's name or message
variable ctrl_c_holds, 1        ; the changes under way that Ctrl-C must wait for; bit 7 if it waits
LASTING_SIZE = next_variable - dictionary_top


dictionary_start := $0E40 + VARIABLES_SHIFT
.assert next_variable <= dictionary_start, error, "the variables reach the dictionary"

; --- The last KiB, which a cross-compiled program has no use for ---
dictionary_limit := RAM_END - 1024
history := dictionary_limit
recipes := history + HISTORY_SIZE
followed_recipe := recipes + RECIPES_SIZE       ; the recipe of the word being inlined
followed_step := followed_recipe + 1            ; the place reached in it
.assert followed_step < RAM_END - PLATFORM_BYTES, error, "the last KiB is full"

rom_start := $8000

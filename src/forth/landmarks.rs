//! The addresses that the host needs in order to run a Forth and to read its words.
//!
//! `at_prompt` is at one address in today's ROM and at another in the first release's. Code that
//! must work on a [`Release`](super::Release) too asks the session's landmarks for an address. All
//! other code uses the constants of [`label`](super::label), and runs on today's ROM alone.

use super::label;

macro_rules! landmarks {
    ($($name:ident = $label:ident)*) => {
        #[derive(Clone, Copy)]
        #[cfg_attr(not(feature = "web"), allow(dead_code, reason = "the page needs more of them"))]
        pub struct Landmarks {
            $(pub $name: u16,)*
            /// The first two releases lack it, and mask interrupts instead.
            pub ctrl_c_holds: Option<u16>,
        }

        impl Landmarks {
            pub const TODAY: Self = Landmarks {
                $($name: label::$label,)*
                ctrl_c_holds: Some(label::CTRL_C_HOLDS),
            };

            /// From the text of a `tali.labels`. Nothing, if it lacks one.
            pub fn parse(labels: &str) -> Option<Self> {
                let mut addresses = [$(label::$label),*];
                let names = concat!($(stringify!($name), " "),*).split(' ');
                for (address, name) in addresses.iter_mut().zip(names) {
                    *address = find(labels, name)?;
                }
                let [$($name),*] = addresses;
                Some(Landmarks { $($name,)* ctrl_c_holds: find(labels, "ctrl_c_holds") })
            }
        }
    };
}

fn find(labels: &str, wanted: &str) -> Option<u16> {
    let mut lines = labels.lines().filter_map(|line| line.split_once(' '));
    let (address, _) = lines.find(|(_, name)| *name == wanted)?;
    u16::from_str_radix(address, 16).ok()
}

landmarks! {
    hook_prompt = HOOK_PROMPT
    hook_word = HOOK_WORD
    hook_word_done = HOOK_WORD_DONE
    hook_error = HOOK_ERROR
    print_at_cursor = PRINT_AT_CURSOR
    key_wait = KEY_WAIT
    host_interrupt = HOST_INTERRUPT
    host_fault = HOST_FAULT
    at_prompt = AT_PROMPT
    line_buffer = LINE_BUFFER
    line_length = LINE_LENGTH
    line_cursor = LINE_CURSOR
    pending_key = PENDING_KEY
    history = HISTORY
    cp = CP
    state = STATE
    base = BASE
    latest = LATEST
    latest_xt = LATEST_XT
    definition_start = DEFINITION_START
    dictionary_start = DICTIONARY_START
    dictionary_top = DICTIONARY_TOP
    source_start = SOURCE_START
    source_length = SOURCE_LENGTH
    to_in = TO_IN
    blk = BLK
    source_id = SOURCE_ID
    source_line = SOURCE_LINE
    source_file = SOURCE_FILE
    token_start = TOKEN_START
    token_length = TOKEN_LENGTH
    current = CURRENT
    search_order = SEARCH_ORDER
    search_order_count = SEARCH_ORDER_COUNT
    wordlist_count = WORDLIST_COUNT
    wordlist_heads = WORDLIST_HEADS
    nc_limit = NC_LIMIT
    optimize = OPTIMIZE
    strip_underflow = STRIP_UNDERFLOW
    error_code = ERROR_CODE
    error_text = ERROR_TEXT
    error_blk = ERROR_BLK
    error_source_id = ERROR_SOURCE_ID
    error_line = ERROR_LINE
    error_offset = ERROR_OFFSET
    error_length = ERROR_LENGTH
    block_buffer = BLOCK_BUFFER
    buffer_block = BUFFER_BLOCK
    buffer_status = BUFFER_STATUS
    block_read_vector = BLOCK_READ_VECTOR
    block_write_vector = BLOCK_WRITE_VECTOR
    drive_read = DRIVE_READ
    drive_write = DRIVE_WRITE
    scr = SCR
    do_variable = DO_VARIABLE
    do_constant = DO_CONSTANT
    do_two_constant = DO_TWO_CONSTANT
    do_value = DO_VALUE
    do_two_value = DO_TWO_VALUE
    do_field = DO_FIELD
    do_defer = DO_DEFER
    do_marker = DO_MARKER
}

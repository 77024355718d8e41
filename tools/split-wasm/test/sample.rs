//! A module for the splitter's tests, with each way in which code can reach data or other code.
//! An export that gives text returns the address of a string that ends in NUL.

use std::ffi::{CStr, c_char};
use std::hint::black_box;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// Only the later parts use it.
static COUNTER: AtomicU32 = AtomicU32::new(700);
static PLANETS: [&CStr; 2] = [c"first: Mercury", c"first: Venus"];
static RIVERS: [&[&CStr]; 2] = [&[c"one: Nile"], &[c"one: Rhine", c"one: Volga"]];
static PRIMES: [u16; 8] = [2, 3, 5, 7, 11, 13, 17, 19];
static mut GREETER: &dyn Greeter = &English;

trait Greeter: Sync {
    fn greeting(&self) -> &'static CStr;
}

struct English;
struct French;

impl Greeter for English {
    fn greeting(&self) -> &'static CStr {
        c"first: hello"
    }
}

impl Greeter for French {
    fn greeting(&self) -> &'static CStr {
        c"one: bonjour"
    }
}

#[inline(never)]
fn shared_by_later_parts() -> &'static CStr {
    black_box(c"both: shared")
}

macro_rules! exports {
    ($(fn $name:ident($($argument:ident: $kind:ty),*) -> $result:ty $body:block)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name($($argument: $kind),*) -> $result $body
    )*};
}

exports! {
    fn first_planet(index: usize) -> *const c_char { PLANETS[index].as_ptr() }
    // The compiler folds the 5000 into the table's address, which then lies far outside the table.
    fn first_prime(number: usize) -> u16 { unsafe { *PRIMES.get_unchecked(number - 5000) } }
    // The linker stores this inside "one: a long tail".
    fn first_tail() -> *const c_char { c"tail".as_ptr() }
    fn first_greeting() -> *const c_char { unsafe { GREETER }.greeting().as_ptr() }
    // Numbers that look like addresses, of which one is that of any later part's string.
    fn first_number(index: usize) -> u32 {
        static NUMBERS: [u32; 256] = {
            let (mut numbers, mut index) = ([0; 256], 0);
            while index < 256 {
                numbers[index] = 0x10_0000 + 8 * index as u32;
                index += 1;
            }
            numbers
        };
        NUMBERS[index]
    }

    fn one_river(row: usize, column: usize) -> *const c_char { RIVERS[row][column].as_ptr() }
    fn one_long_tail() -> *const c_char { c"one: a long tail".as_ptr() }
    fn one_speak_french() -> () { unsafe { GREETER = &French } }
    fn one_count() -> u32 { COUNTER.fetch_add(1, Relaxed) }
    fn one_shared() -> *const c_char { black_box(shared_by_later_parts as fn() -> &'static CStr)().as_ptr() }

    fn two_count_twice() -> u32 { COUNTER.fetch_add(2, Relaxed) }
    fn two_shared(offset: usize) -> *const c_char {
        black_box(shared_by_later_parts as fn() -> &'static CStr)()[offset..].as_ptr()
    }
    fn two_describe(index: usize) -> *const c_char {
        format!("two: {:?} is {}\0", PLANETS[index], index + 1).leak().as_ptr().cast()
    }
}

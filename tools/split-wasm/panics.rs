//! A panic only traps, so its message and its place in the source are never read. They are taken
//! out, and with them go the paths of the machine that built the module.

use std::collections::HashSet;

use walrus::ir::{self, Instr, InstrSeq, Unreachable, VisitorMut};
use walrus::{FunctionId, Module};

use crate::data::Segments;

/// Parts of the names of the standard library's functions that do nothing but panic.
const PANICS: [&str; 13] = [
    "core::panicking::",
    "::panic_already_",
    "::unwrap_failed",
    "::expect_failed",
    "::assert_failed",
    "::slice_error_fail",
    "::slice_index_fail",
    "::len_mismatch_fail",
    "::capacity_overflow",
    "::raw_vec::handle_error",
    "::handle_alloc_error",
    "::panic_poisoned",
    "::panic_on_ord_violation",
];
/// A `core::panic::Location` is the address and length of a file's name, a line and a column.
const LOCATION_BYTES: usize = 16;

struct Trapper(HashSet<FunctionId>);

/// Such instructions, directly before a panic, only put its message together.
fn is_preparation(instruction: &Instr) -> bool {
    use Instr::{Binop, Const, Load, LocalGet, LocalSet, LocalTee, Store, Unop};
    matches!(
        instruction,
        Const(_)
            | LocalGet(_)
            | LocalSet(_)
            | LocalTee(_)
            | Load(_)
            | Store(_)
            | Unop(_)
            | Binop(_)
    )
}

impl VisitorMut for Trapper {
    fn end_instr_seq_mut(&mut self, sequence: &mut InstrSeq) {
        let is_panic = |it: &Instr| matches!(it, Instr::Call(call) if self.0.contains(&call.func));
        let Some(call) = sequence.iter().position(|(it, _)| is_panic(it)) else {
            return;
        };
        sequence.truncate(call);
        while sequence.pop_if(|(it, _)| is_preparation(it)).is_some() {}
        sequence.push((Unreachable {}.into(), Default::default()));
    }
}

pub fn replace_with_traps(module: &mut Module) {
    let panics = module.funcs.iter().filter(|function| {
        let name = function.name.as_deref().unwrap_or_default();
        PANICS.iter().any(|part| name.contains(part))
    });
    let mut trapper = Trapper(panics.map(|function| function.id()).collect());
    for (_, function) in module.funcs.iter_local_mut() {
        ir::dfs_pre_order_mut(&mut trapper, function, function.entry_block());
    }
}

/// Functions that might panic are still handed their caller's location, which they now ignore.
pub fn drop_locations(segments: &mut Segments) {
    let is_file_name = |bytes: &[u8]| {
        (bytes.strip_suffix(b".rs\0")).is_some_and(|stem| stem.iter().all(u8::is_ascii_graphic))
    };
    let mut files = HashSet::new();
    segments.retain(|&address, bytes| {
        let is_file = is_file_name(bytes);
        if is_file {
            files.insert(
                [address, bytes.len() as u32 - 1]
                    .map(u32::to_le_bytes)
                    .concat(),
            );
        }
        !is_file
    });
    segments.retain(|_, bytes| bytes.len() != LOCATION_BYTES || !files.contains(&bytes[..8]));
}

//! Hands the machine's calls, for files and the clock, to www/storage/calls.ts.

use wasm_bindgen::prelude::*;

use super::Forth;
use super::rebuild::Rebuild;
use crate::machine::{Call, CallError};

fn kind_and_position(call: Option<Call>) -> Vec<u32> {
    call.map_or(Vec::new(), |call| vec![call.kind as u32, call.position])
}

fn data(call: Option<Call>) -> Vec<u8> {
    call.map_or(Vec::new(), |call| call.data.into())
}

fn answer(bytes: &[u8], problem: Option<String>, is_missing: bool) -> Result<&[u8], CallError> {
    match problem {
        None => Ok(bytes),
        Some(reason) if is_missing => Err(CallError::NoSuchFile(reason)),
        Some(reason) => Err(CallError::Other(reason)),
    }
}

#[wasm_bindgen]
impl Forth {
    /// The kind and the position of the call that Forth waits for. It is empty if there is none.
    pub fn call(&self) -> Vec<u32> {
        kind_and_position(self.session().machine().call())
    }

    pub fn call_data(&self) -> Vec<u8> {
        data(self.session().machine().call())
    }

    /// Answers with bytes, unless there is a `problem`.
    pub fn answer_call(&self, bytes: &[u8], problem: Option<String>, is_missing: bool) {
        (self.session_mut()).answer_call(answer(bytes, problem, is_missing));
        self.wake();
    }
}

/// The same three, for the second Forth.
#[wasm_bindgen]
impl Rebuild {
    pub fn call(&self) -> Vec<u32> {
        kind_and_position(self.rebuild.call())
    }

    pub fn call_data(&self) -> Vec<u8> {
        data(self.rebuild.call())
    }

    pub fn answer_call(&mut self, bytes: &[u8], problem: Option<String>, is_missing: bool) {
        self.rebuild.answer_call(answer(bytes, problem, is_missing));
    }
}

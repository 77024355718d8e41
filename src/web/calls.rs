//! Hands the machine's calls, for files and the clock, to www/storage/calls.ts.

use wasm_bindgen::prelude::*;

use super::Forth;
use crate::machine::CallError;

#[wasm_bindgen]
impl Forth {
    /// The kind and the position of the call that Forth waits for. It is empty if there is none.
    pub fn call(&self) -> Vec<u32> {
        let session = self.session();
        let call = session.machine().call();
        call.map_or(Vec::new(), |call| vec![call.kind as u32, call.position])
    }

    pub fn call_data(&self) -> Vec<u8> {
        let session = self.session();
        let call = session.machine().call();
        call.map_or(Vec::new(), |call| call.data.into())
    }

    /// Answers with bytes, unless there is a `problem`.
    pub fn answer_call(&self, bytes: &[u8], problem: Option<String>, is_missing: bool) {
        self.session_mut().answer_call(match problem {
            None => Ok(bytes),
            Some(reason) if is_missing => Err(CallError::NoSuchFile(reason)),
            Some(reason) => Err(CallError::Other(reason)),
        });
        self.wake();
    }
}

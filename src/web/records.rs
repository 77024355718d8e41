//! Plain objects for the page. A type that derives `Serialize` and `Tsify` is declared here in Rust
//! alone: the build writes its TypeScript.

use serde::Serialize;
use tsify::{Ts, Tsify};

pub fn record<T: Serialize + Tsify>(value: T) -> Ts<T> {
    Ts::from_rust(&value).unwrap_or_else(|_| panic!("a record has no form in JavaScript"))
}

pub fn list<I, T: Serialize + Tsify>(
    items: impl IntoIterator<Item = I>,
    describe: impl Fn(I) -> T,
) -> Vec<Ts<T>> {
    let records = items.into_iter().map(|item| record(describe(item)));
    records.collect()
}

/// From texts that the page sends by turns, such as names and contents.
pub fn pairs(texts: &[String]) -> Vec<(String, String)> {
    let pairs = texts.as_chunks().0.iter();
    pairs.map(|pair| pair.clone().into()).collect()
}

//! What the page's teaching panels ask of the machine. `www/views/records.ts` describes the objects
//! that they get.

mod stepping;
mod trial;
mod views;
mod words;

use js_sys::{Array, Object, Reflect};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"import type * as records from "../views/records";"#;

/// A JavaScript object with these fields.
macro_rules! record {
    ($($name:ident: $value:expr),* $(,)?) => {
        $crate::web::classroom::object(&[$((stringify!($name), JsValue::from($value))),*])
    };
}
use record;

fn object(fields: &[(&str, JsValue)]) -> JsValue {
    let object = Object::new();
    for (name, value) in fields {
        Reflect::set(&object, &JsValue::from_str(name), value).ok();
    }
    object.into()
}

fn list<T>(items: impl IntoIterator<Item = T>, convert: impl Fn(T) -> JsValue) -> JsValue {
    let array = Array::new();
    for item in items {
        array.push(&convert(item));
    }
    array.into()
}

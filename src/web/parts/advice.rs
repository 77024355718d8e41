//! The stack checker and the remarks.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::advice::check::{Checker, Files};
use crate::advice::remarks::{self, LineFacts, Remark};
use crate::web::records::{list, record};

/// Positions count UTF-16 units, as the page does.
#[derive(Serialize, Tsify)]
pub struct Checked {
    findings: Vec<Finding>,
    /// From each position on, the depth of the stack, if it is known.
    depths: Vec<(usize, Option<i32>)>,
}

#[derive(Serialize, Tsify)]
pub struct Finding {
    /// That of the definition, from 1.
    line: usize,
    from: usize,
    to: usize,
    /// With code between backticks.
    text: String,
}

/// Turns positions in bytes, which come nearly in order, into the page's.
struct Positions<'a> {
    text: &'a str,
    last: (usize, usize),
}

impl Positions<'_> {
    fn of(&mut self, byte: usize) -> usize {
        let (from, units) = self.last;
        let between = self.text[from.min(byte)..from.max(byte)]
            .encode_utf16()
            .count();
        self.last = (
            byte,
            if byte < from {
                units - between
            } else {
                units + between
            },
        );
        self.last.1
    }
}

struct PageFiles<'a> {
    read: &'a js_sys::Function,
    seen: Vec<String>,
}

/// Far more than a program has, and few enough for the host's stack.
const MOST_FILES: usize = 200;

impl Files for PageFiles<'_> {
    fn include(&mut self, name: &str, checker: &mut Checker) -> bool {
        let answer = self.read.call1(&JsValue::NULL, &name.into());
        let Some(source) = answer.ok().and_then(|text| text.as_string()) else {
            return false;
        };
        if self.seen.len() < MOST_FILES && self.seen.iter().all(|seen| seen != name) {
            self.seen.push(name.into());
            checker.check_among(&source, self);
        }
        true
    }
}

/// `earlier` is source whose words this one may use. `read` gives the text of a file that it includes.
#[wasm_bindgen(js_namespace = advice)]
pub fn check(
    source: &str,
    earlier: &str,
    #[wasm_bindgen(unchecked_param_type = "(name: string) => string | undefined")]
    read: &js_sys::Function,
) -> Ts<Checked> {
    let (mut checker, seen) = (Checker::default(), Vec::new());
    let mut files = PageFiles { read, seen };
    checker.check_among(earlier, &mut files);
    let report = checker.check_among(source, &mut files);
    let mut positions = Positions {
        text: source,
        last: (0, 0),
    };
    let findings = report.findings.into_iter().map(|finding| Finding {
        line: finding.line,
        from: positions.of(finding.span.start),
        to: positions.of(finding.span.end),
        text: finding.text,
    });
    let findings = findings.collect();
    let depths = report
        .depths
        .into_iter()
        .map(|(at, depth)| (positions.of(at), depth));
    let depths = depths.collect();
    record(Checked { findings, depths })
}

#[wasm_bindgen(js_namespace = advice)]
#[derive(Default)]
pub struct Remarker(remarks::Remarker);

#[wasm_bindgen(js_namespace = advice)]
impl Remarker {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn remarks_on(&mut self, line: Ts<LineFacts>) -> Result<Vec<Ts<Remark>>, JsError> {
        Ok(list(self.0.remarks_on(&line.to_rust()?), |remark| remark))
    }
}

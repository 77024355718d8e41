//! Source text, screens, files and links.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::format::bundle::{self, Parts};
use crate::format::link::{DataFile, Flag, Fragment};
use crate::format::program::{self, Defined, Heading, Needs, TextFile};
use crate::format::{BLOCK_SIZE, COLUMNS, Screen, block_file, layout, link, screen, source};
use crate::syntax::{self, Lexer, Role, StackComment, Token, TokenKind};
use crate::web::records::{list, pairs, record};

/// A block's number, low byte first, and its bytes. Screens travel as a run of these.
const RECORD: usize = 2 + BLOCK_SIZE;

fn pack(screens: &[Screen]) -> Vec<u8> {
    let mut records = Vec::with_capacity(screens.len() * RECORD);
    for screen in screens {
        records.extend(screen.number.to_le_bytes());
        records.extend(screen.bytes);
    }
    records
}

fn unpack(records: &[u8]) -> Vec<Screen> {
    let screen = |[low, high, bytes @ ..]: &[u8; RECORD]| Screen {
        number: u16::from_le_bytes([*low, *high]),
        bytes: *bytes,
    };
    records.as_chunks().0.iter().map(screen).collect()
}

fn text_files(texts: &[String]) -> Vec<TextFile> {
    let file = |(name, text)| TextFile { name, text };
    pairs(texts).into_iter().map(file).collect()
}

#[wasm_bindgen(js_namespace = formats)]
pub fn tidy(text: &str) -> Result<String, JsError> {
    source::check_size(text.len())?;
    Ok(source::tidy(text))
}

#[wasm_bindgen(js_namespace = formats)]
pub struct Tidier(source::Tidier);

#[wasm_bindgen(js_namespace = formats)]
impl Tidier {
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str) -> Tidier {
        Tidier(source::Tidier::new(text))
    }

    /// Whether there is more to do.
    pub fn advance(&mut self, bytes: usize) -> bool {
        self.0.advance(bytes)
    }

    pub fn finish(self) -> String {
        self.0.text()
    }
}

#[wasm_bindgen(js_namespace = formats)]
pub fn tidy_after(before: &str, text: &str) -> Result<String, JsError> {
    source::check_size(text.len())?;
    Ok(crate::format::typed::tidy_after(before, text))
}

#[wasm_bindgen(js_namespace = formats)]
pub fn decode_source(file: &[u8]) -> Result<String, JsError> {
    Ok(source::decode_as_written(file)?)
}

#[wasm_bindgen(js_namespace = formats)]
pub fn lay_out(text: &str, first: Option<u16>) -> Result<Vec<u8>, JsError> {
    Ok(pack(&layout::lay_out(text, first)?))
}

#[wasm_bindgen(js_namespace = formats)]
pub fn load_line(screens: &[u8]) -> String {
    layout::load_line(&unpack(screens))
}

#[wasm_bindgen(js_namespace = formats)]
pub fn split_source(text: &str) -> Ts<Parts> {
    record(bundle::split(text))
}

/// Nothing for a binary block.
#[wasm_bindgen(js_namespace = formats)]
pub fn screen_text(block: &[u8]) -> Option<String> {
    screen::to_editable(block.try_into().ok()?)
}

/// Nothing for a binary block.
#[wasm_bindgen(js_namespace = formats)]
pub fn screen_title(block: &[u8]) -> Option<String> {
    screen::title(block.try_into().ok()?)
}

#[wasm_bindgen(js_namespace = formats)]
pub fn screen_from_text(text: &str) -> Result<Vec<u8>, JsError> {
    Ok(screen::from_editable(text)?.to_vec())
}

#[wasm_bindgen(js_namespace = formats)]
pub fn decode_block_file(file: &[u8]) -> Result<Vec<u8>, JsError> {
    Ok(pack(&block_file::decode(file)?))
}

#[wasm_bindgen(js_namespace = formats)]
pub fn encode_block_file(screens: &[u8]) -> Vec<u8> {
    block_file::encode(&unpack(screens))
}

/// Whether a file that the user opens is blocks rather than source.
#[wasm_bindgen(js_namespace = formats)]
pub fn is_block_file(name: &str, file: &[u8]) -> bool {
    block_file::is_block_file(name, file)
}

/// Refuses a file that is too large to be either, from its name and its size alone.
#[wasm_bindgen(js_namespace = formats)]
pub fn check_file_size(name: &str, bytes: f64) -> Result<(), JsError> {
    let bytes = bytes as usize;
    if bytes.is_multiple_of(BLOCK_SIZE) || block_file::is_block_file(name, &[]) {
        Ok(block_file::check_size(bytes)?)
    } else {
        Ok(source::check_size(bytes)?)
    }
}

#[wasm_bindgen(js_namespace = formats)]
pub fn long_link() -> usize {
    link::LONG_LINK
}

/// Cuts an editor's text into tokens: as Forth reads a block if it is a screen that fits one, or else
/// as lines. Each is five numbers: its kind, as `www/editor/pieces.ts` lists them, then the row and
/// byte of its start and end.
#[wasm_bindgen(js_namespace = formats)]
pub fn scan(text: &str, is_screen: bool) -> Vec<usize> {
    let text = &screen::with_plain_stand_ins(text);
    let kind = |token: &Token| match token.kind {
        _ if !token.is_code() && token.nesting().is_none() => 3,
        TokenKind::Name(_) => 1,
        TokenKind::String => 2,
        // In hex, `add` is more likely a word.
        _ if token.number.is_some() && !token.text.bytes().all(|c| c.is_ascii_alphabetic()) => 4,
        _ if matches!(token.takes(), Some(Role::New | Role::File)) => 5,
        _ => 0,
    };
    let block = screen::from_text(text).ok().filter(|_| is_screen);
    let (tokens, starts): (_, Vec<usize>) = match &block {
        Some(block) => (
            Lexer::default().read_block(str::from_utf8(block).unwrap_or_default()),
            (0..BLOCK_SIZE).step_by(COLUMNS).collect(),
        ),
        None => {
            let later = text.match_indices('\n').map(|(at, _)| at + 1);
            (syntax::tokens(text), [0].into_iter().chain(later).collect())
        }
    };
    let row_of = |at: usize| starts.partition_point(|&start| start <= at) - 1;
    let numbers = tokens.iter().flat_map(|token| {
        let (first, last) = (row_of(token.start), row_of(token.end - 1));
        [
            kind(token),
            first,
            token.start - starts[first],
            last,
            token.end - starts[last],
        ]
    });
    numbers.collect()
}

/// The first stack comment of a text, with its parentheses.
#[wasm_bindgen(js_namespace = formats)]
pub fn stack_comment_in(text: &str) -> Option<String> {
    let is_one = |token: &Token| token.is("(") && StackComment::read(token.body).is_some();
    let token = syntax::tokens(text).into_iter().find(is_one)?;
    Some(text[token.start..token.end].into())
}

#[derive(Serialize, Tsify)]
pub struct PushedScreens {
    #[serde(with = "serde_bytes")]
    #[tsify(type = "Uint8Array")]
    blocks: Vec<u8>,
    cursor: (usize, usize),
}

#[wasm_bindgen(js_namespace = formats)]
pub fn push_on(
    text: &str,
    cursor_row: usize,
    following: Vec<String>,
) -> Result<Ts<PushedScreens>, JsError> {
    let pushed = layout::push_on(text, cursor_row, &following)?;
    Ok(record(PushedScreens {
        blocks: pushed.blocks.concat(),
        cursor: pushed.cursor,
    }))
}

#[wasm_bindgen(js_namespace = formats)]
pub fn needs(text: &str) -> Ts<Needs> {
    record(program::needs(text))
}

#[wasm_bindgen(js_namespace = formats)]
pub fn definitions(text: &str) -> Vec<Ts<Defined>> {
    list(program::definitions(text), |defined| defined)
}

#[wasm_bindgen(js_namespace = formats)]
pub fn heading(text: &str) -> Ts<Heading> {
    record(program::heading(text))
}

#[wasm_bindgen(js_namespace = formats)]
pub fn include_line(name: &str) -> String {
    program::include_line(name)
}

#[wasm_bindgen(js_namespace = formats)]
pub fn name_problem(name: &str) -> Option<String> {
    program::name_problem(name).map(String::from)
}

#[wasm_bindgen(js_namespace = formats)]
pub fn fit_name(name: &str) -> String {
    program::fit_name(name)
}

#[derive(Serialize, Tsify)]
pub struct FlagChoice {
    flag: Flag,
    label: &'static str,
}

#[wasm_bindgen(js_namespace = formats)]
pub fn flag_choices() -> Vec<Ts<FlagChoice>> {
    list(Flag::ALL, |&(flag, _, label)| FlagChoice { flag, label })
}

#[derive(Serialize, Tsify)]
pub struct DecodedLink {
    #[serde(with = "serde_bytes")]
    #[tsify(type = "Uint8Array")]
    screens: Vec<u8>,
    files: Vec<TextFile>,
    data: Vec<DataFile>,
    run: Option<String>,
    flags: Vec<Flag>,
    fields: Vec<(String, String)>,
}

/// Nothing if the fragment has nothing of a link.
#[wasm_bindgen(js_namespace = formats)]
pub fn decode_link(fragment: &str) -> Result<Option<Ts<DecodedLink>>, JsError> {
    Ok(Fragment::decode(fragment)?.map(|link| {
        record(DecodedLink {
            screens: pack(&link.screens),
            run: link.run,
            flags: link.flags,
            files: link.files,
            data: link.data,
            fields: link.fields,
        })
    }))
}

/// `files` and `fields` have names and their texts by turns.
#[wasm_bindgen(js_namespace = formats)]
pub fn encode_link(
    screens: &[u8],
    files: Vec<String>,
    data: Vec<Ts<DataFile>>,
    run: Option<String>,
    flags: Vec<String>,
    fields: Vec<String>,
) -> Result<String, JsError> {
    let link = Fragment {
        screens: unpack(screens),
        files: text_files(&files),
        data: data.iter().map(Ts::to_rust).collect::<Result<_, _>>()?,
        run,
        flags: flags.iter().filter_map(|key| Flag::with_key(key)).collect(),
        fields: pairs(&fields),
    };
    Ok(link.encode()?)
}

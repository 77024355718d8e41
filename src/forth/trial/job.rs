//! Work that uses trials, in steps that the host can interleave with its own.
//!
//! A trial may run for a second, and may ask for a library that the page has yet to fetch. So the work
//! is written as an `async` function, and a [`Job`] polls it. No executor is involved.

use std::cell::RefCell;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use crate::forth::{BoardSetup, Session, Status, library};
use crate::machine::{Block, Call, CallError, CallKind, Drive, FileRequest, SourceFile};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    Working,
    /// See `call`, and if there is none, `file_request`.
    NeedsFile,
    Done,
}

/// What the host of a [`Job`] lends to its trials: the drive, and answers.
#[derive(Clone, Default)]
pub struct Environment(Rc<RefCell<Lent>>);

#[derive(Default)]
struct Lent {
    drive: Drive,
    board: Option<BoardSetup>,
    first_missing_block: Option<u16>,
    unflushed_block: Option<(u16, Block)>,
    request: Option<Request>,
    file_answer: Option<Result<SourceFile, String>>,
    call_answer: Option<Result<Vec<u8>, CallError>>,
    is_cut_short: bool,
}

struct Request {
    file: FileRequest,
    call: Option<(CallKind, u32, Vec<u8>)>,
}

/// Gives the host a turn.
pub(crate) async fn pause() {
    let mut has_paused = false;
    std::future::poll_fn(|_| match std::mem::replace(&mut has_paused, true) {
        true => Poll::Ready(()),
        false => Poll::Pending,
    })
    .await
}

impl Environment {
    pub(super) fn run_on_drive(&self, forth: &mut Session, budget: u64) -> Status {
        let lent = &mut *self.0.borrow_mut();
        forth.first_missing_block = lent.first_missing_block;
        if let Some(sandbox) = &mut forth.sandbox {
            sandbox.unflushed = lent.unflushed_block;
        }
        std::mem::swap(&mut forth.drive, &mut lent.drive);
        let status = forth.run(budget);
        std::mem::swap(&mut forth.drive, &mut lent.drive);
        status
    }

    /// The block as the host's Forth would read it.
    pub fn block(&self, number: u16) -> Block {
        let lent = self.0.borrow();
        match lent.unflushed_block {
            Some((unflushed, bytes)) if unflushed == number => bytes,
            _ => *lent.drive.read(number),
        }
    }

    /// The numbers of the blocks that hold more than spaces.
    pub fn used_blocks(&self) -> Vec<u16> {
        let lent = self.0.borrow();
        let unflushed = lent.unflushed_block.map(|(number, _)| number);
        lent.drive.used().chain(unflushed).collect()
    }

    pub(super) fn board(&self) -> Option<BoardSetup> {
        self.0.borrow().board.clone()
    }

    pub(super) fn is_cut_short(&self) -> bool {
        self.0.borrow().is_cut_short
    }

    pub(super) async fn ask_for_file(&self, file: FileRequest) -> Result<SourceFile, String> {
        let request = Request { file, call: None };
        self.ask(request, |lent| lent.file_answer.take()).await
    }

    pub(super) async fn ask_for_call(&self, call: Call<'_>) -> Result<Vec<u8>, CallError> {
        let request = Request {
            file: FileRequest {
                name: call.name.into(),
                beside: None,
            },
            call: Some((call.kind, call.position, call.data.into())),
        };
        self.ask(request, |lent| lent.call_answer.take()).await
    }

    async fn ask<T>(&self, request: Request, take: fn(&mut Lent) -> Option<T>) -> T {
        self.0.borrow_mut().request = Some(request);
        loop {
            pause().await;
            if let Some(answer) = take(&mut self.0.borrow_mut()) {
                return answer;
            }
        }
    }
}

pub struct Job<'a, T> {
    work: Pin<Box<dyn Future<Output = T> + 'a>>,
    environment: Environment,
    request: Option<Request>,
    result: Option<T>,
}

impl<'a, T> Job<'a, T> {
    pub fn new<Work: Future<Output = T> + 'a>(work: impl FnOnce(Environment) -> Work) -> Self {
        let environment = Environment::default();
        Job {
            work: Box::pin(work(environment.clone())),
            environment,
            request: None,
            result: None,
        }
    }

    /// Works for a millisecond or so. Of `host`, only the blocks and the chosen board are used, and only read.
    pub fn advance(&mut self, host: &mut Session) -> Progress {
        if self.result.is_none() && self.request.is_none() {
            self.exchange_drives(host);
            let poll = (self.work.as_mut()).poll(&mut Context::from_waker(Waker::noop()));
            self.exchange_drives(host);
            self.request = self.environment.0.borrow_mut().request.take();
            if let Poll::Ready(result) = poll {
                self.result = Some(result);
            }
        }
        match (&self.result, &self.request) {
            (Some(_), _) => Progress::Done,
            (_, Some(_)) => Progress::NeedsFile,
            _ => Progress::Working,
        }
    }

    fn exchange_drives(&self, host: &mut Session) {
        let lent = &mut *self.environment.0.borrow_mut();
        lent.first_missing_block = host.first_missing_block;
        lent.board.clone_from(&host.chosen_board);
        lent.unflushed_block = (host.unflushed_block()).map(|(number, bytes)| (number, *bytes));
        std::mem::swap(&mut lent.drive, &mut host.drive);
    }

    pub fn file_request(&self) -> Option<&FileRequest> {
        self.request.as_ref().map(|request| &request.file)
    }

    pub fn provide_file(&mut self, answer: Result<SourceFile, String>) {
        if self.call().is_some() {
            let reason = answer.err().unwrap_or("Files cannot be used here".into());
            self.answer_call(Err(CallError::Other(reason)));
        } else if self.request.take().is_some() {
            self.environment.0.borrow_mut().file_answer = Some(answer);
        }
    }

    /// A trial asks the host only for calls that change nothing.
    pub fn call(&self) -> Option<Call<'_>> {
        let request = self.request.as_ref()?;
        let (kind, position, data) = request.call.as_ref()?;
        Some(Call {
            kind: *kind,
            name: &request.file.name,
            position: *position,
            data,
        })
    }

    pub fn answer_call(&mut self, answer: Result<&[u8], CallError>) {
        if (self.request.take_if(|request| request.call.is_some())).is_some() {
            self.environment.0.borrow_mut().call_answer = Some(answer.map(Vec::from));
        }
    }

    /// From now on its trials end as if they had reached their limit.
    pub fn cut_short(&mut self) {
        self.environment.0.borrow_mut().is_cut_short = true;
    }

    /// Nothing, unless it is [`Progress::Done`].
    pub fn into_result(self) -> Option<T> {
        self.result
    }

    /// Does all of it now, with the blocks of `host`, the libraries that are at hand, and this
    /// computer's clock if the build has one.
    pub fn complete(mut self, host: &mut Session) -> T {
        loop {
            self.advance(host);
            if let Some(result) = self.result.take() {
                return result;
            }
            #[cfg(not(target_arch = "wasm32"))]
            if self.call().is_some_and(|call| call.kind == CallKind::Clock) {
                self.answer_call(Ok(&crate::forth::host_calls::clock()));
            }
            if let Some(request) = self.file_request() {
                let answer = library::find(&request.name).ok_or_else(|| request.not_found());
                self.provide_file(answer);
            }
        }
    }
}

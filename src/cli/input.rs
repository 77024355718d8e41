//! Standard input, read on a thread so that Forth runs on while nothing arrives.

use std::io::{self, ErrorKind, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use tali_playground::format::stream::{Extent, Stream};

use crate::Outcome;

pub const NAME: &str = "standard input";

const CHUNK_BYTES: usize = 64 * 1024;
/// A pipe that is silent for this long is taken to wait for an answer to what it has sent.
const SILENCE: Duration = Duration::from_millis(250);

pub struct Input {
    /// The thread starts when first needed, so a script that ends itself leaves the input unread.
    chunks: Option<Receiver<io::Result<Vec<u8>>>>,
    /// Source is decoded; a terminal's keys are passed on as they are.
    source: Option<Stream>,
    last_arrival: Instant,
    has_ended: bool,
    /// A CR has come, which in source is decoded as LF.
    pub has_had_return: bool,
    /// Keys that were read and could not be typed yet. They come again before any others.
    pub held: Vec<u8>,
}

impl Input {
    pub fn keys() -> Self {
        Input {
            chunks: None,
            source: None,
            last_arrival: Instant::now(),
            has_ended: false,
            has_had_return: false,
            held: Vec::new(),
        }
    }

    pub fn source() -> Self {
        Input {
            source: Some(Stream::default()),
            ..Input::keys()
        }
    }

    pub fn none() -> Self {
        Input {
            has_ended: true,
            ..Input::source()
        }
    }

    pub fn is_terminal(&self) -> bool {
        self.source.is_none() && !self.has_ended
    }

    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// What to type next, which may be nothing. `extent` is what a silent pipe must give up.
    pub fn read(&mut self, patience: Duration, extent: Extent) -> Outcome<Vec<u8>> {
        if self.has_ended {
            return Ok(Vec::new());
        }
        let holds_back = self.source.as_ref().is_some_and(Stream::holds_back);
        let timeout = if holds_back {
            patience.min(SILENCE)
        } else {
            patience
        };
        let chunks = self.chunks.get_or_insert_with(start_reading);
        let received = chunks.recv_timeout(timeout);
        self.has_ended = matches!(received, Err(RecvTimeoutError::Disconnected));
        let chunk = received.ok().transpose();
        let chunk = chunk.map_err(|error| format!("{NAME}: {error}"))?;
        let Some(stream) = &mut self.source else {
            return Ok([std::mem::take(&mut self.held), chunk.unwrap_or_default()].concat());
        };
        let text = match chunk {
            Some(bytes) => {
                self.last_arrival = Instant::now();
                self.has_had_return |= bytes.contains(&b'\r');
                stream.push(&bytes);
                stream.take(Extent::Settled)
            }
            None if self.has_ended => stream.finish(),
            None if self.last_arrival.elapsed() >= SILENCE => stream.take(extent),
            None => return Ok(Vec::new()),
        };
        text.map(String::into_bytes)
            .map_err(|error| format!("{NAME}: {error}"))
    }
}

/// The channel holds little, so an endless input is read only as fast as Forth takes it.
fn start_reading() -> Receiver<io::Result<Vec<u8>>> {
    let (sender, receiver) = mpsc::sync_channel(1);
    thread::spawn(move || {
        let mut buffer = vec![0; CHUNK_BYTES];
        loop {
            let chunk = match io::stdin().read(&mut buffer) {
                Ok(0) => break,
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                read => read.map(|length| buffer[..length].to_vec()),
            };
            if sender.send(chunk).is_err() {
                break;
            }
        }
    });
    receiver
}

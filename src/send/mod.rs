//! The cable to a real board: a terminal, and the sender that types a program into the board's Forth.
//!
//! It does no input or output, and has no clock. Its host, `tali send` or the page, carries the bytes.
//!
//! ```text
//! connection.greet();                          // ends in Event::Greeted(identity)
//! let job = Job::new(async |it| Script::make(identity.trial(&it), "include game.fs").await);
//! connection.send(job.complete(&mut session)); // ends in Event::Sent
//!
//! loop {
//!     let event = connection.advance(now, &port.read());
//!     port.write(connection.take_outgoing());
//!     show(connection.take_shown(), connection.progress());
//! }
//! ```

mod consumed;
mod dialogue;
mod identity;
mod problem;
mod reply;
mod script;
mod status;
mod survey;
mod terminal;
mod typing;
mod units;
mod wire;
mod word;
mod writer;

use std::pin::Pin;
use std::task::{Context, Poll, Waker};

pub use dialogue::Delivery;
pub use identity::Identity;
pub use problem::{Cause, Problem};
pub use script::{Origin, Script};
pub use wire::Progress;

use dialogue::CTRL_C;
use wire::Wire;

/// What our ROMs use.
pub const BAUD_RATE: u32 = 19_200;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// The board waits at its prompt. The connection waits for [`Connection::send`] or [`Connection::release`].
    Greeted(Identity),
    Sent(Delivery),
    /// The greeting or the send has ended early.
    Failed(Problem),
    /// What the terminal has noticed. It goes on.
    Hint(Cause),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Terminal,
    Greeted,
    Busy,
    Stopping,
}

pub struct Connection {
    wire: Wire,
    phase: Phase,
    task: Pin<Box<dyn Future<Output = Event>>>,
}

impl Default for Connection {
    fn default() -> Self {
        Self::new()
    }
}

impl Connection {
    /// It starts as a terminal.
    pub fn new() -> Self {
        let mut connection = Connection {
            wire: Wire::default(),
            phase: Phase::Terminal,
            task: Box::pin(std::future::pending()),
        };
        connection.release();
        connection
    }

    fn begin(&mut self, phase: Phase, task: impl AsyncFnOnce(&Wire) -> Event + 'static) {
        let wire = self.wire.clone();
        let mut state = self.wire.state();
        state.keys.clear();
        (state.progress, state.origin, state.deadline) = (Progress::default(), None, None);
        (self.phase, self.task) = (phase, Box::pin(async move { task(&wire).await }));
    }

    /// Makes it a terminal again.
    pub fn release(&mut self) {
        self.begin(Phase::Terminal, async |wire| {
            match terminal::run(wire).await {}
        });
    }

    /// Stops what the board is running, and asks what it is.
    pub fn greet(&mut self) {
        self.begin(Phase::Busy, async |wire| {
            match dialogue::greet(wire).await {
                Ok(identity) => Event::Greeted(identity),
                Err(cause) => Event::Failed(cause.into()),
            }
        });
    }

    /// Follows [`Event::Greeted`], with what [`Script::make`] has given.
    pub fn send(&mut self, script: Result<Script, Problem>) {
        self.begin(Phase::Busy, async move |wire| match script {
            Ok(script) => {
                (dialogue::send(wire, &script).await).map_or_else(Event::Failed, Event::Sent)
            }
            Err(problem) => Event::Failed(problem),
        });
    }

    /// Ctrl-C. A send ends in [`Cause::Stopped`], once the board is back at its prompt.
    pub fn stop(&mut self) {
        let origin = self.wire.state().origin.clone();
        match self.phase {
            Phase::Terminal => {
                self.release();
                self.wire.write(&[CTRL_C]);
            }
            Phase::Stopping => {}
            Phase::Greeted | Phase::Busy => self.begin(Phase::Stopping, async move |wire| {
                let cause = dialogue::settle(wire).await.err();
                Event::Failed(cause.unwrap_or(Cause::Stopped).at(origin.as_ref()))
            }),
        }
    }

    /// During a send, keys are dropped unless [`Progress::running`] says that a line may want them.
    pub fn type_keys(&mut self, keys: &[u8]) {
        if keys.contains(&CTRL_C) {
            return self.stop();
        }
        let state = &mut *self.wire.state();
        if self.phase == Phase::Terminal {
            state.keys.extend(keys);
        } else if state.progress.running.is_some() {
            state.outgoing.extend(keys);
        }
    }

    /// Takes what the board has sent since the last call, and does all that can be done by `now`, which
    /// is in milliseconds.
    pub fn advance(&mut self, now: u64, received: &[u8]) -> Option<Event> {
        self.wire.state().now = now;
        self.wire.state().receive(received);
        let Poll::Ready(event) = (self.task.as_mut()).poll(&mut Context::from_waker(Waker::noop()))
        else {
            return self.wire.state().hint.take().map(Event::Hint);
        };
        match event {
            Event::Greeted(_) => self.begin(Phase::Greeted, async |_| std::future::pending().await),
            _ => self.release(),
        }
        // The new task has yet to look at what is left.
        self.wire.state().deadline = Some(now);
        Some(event)
    }

    /// The time at which to call [`Connection::advance`] even if nothing has arrived.
    pub fn deadline(&self) -> Option<u64> {
        self.wire.state().deadline
    }

    /// What is to be written to the port.
    pub fn take_outgoing(&mut self) -> Vec<u8> {
        let mut state = self.wire.state();
        state.wants_line &= !state.outgoing.contains(&b'\r');
        std::mem::take(&mut state.outgoing)
    }

    /// What the user is to see. Of a send, that is only what the program prints.
    pub fn take_shown(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.wire.state().shown)
    }

    pub fn is_sending(&self) -> bool {
        self.phase != Phase::Terminal
    }

    pub fn progress(&self) -> Progress {
        self.wire.state().progress.clone()
    }

    /// What to tell the user if the port has gone.
    pub fn unplugged(&self) -> Problem {
        Cause::Unplugged.at(self.wire.state().origin.as_ref())
    }

    /// The board's stack at its last prompt, the deepest cell first. Only today's ROM tells it.
    pub fn stack(&self) -> Option<Vec<u16>> {
        self.wire.state().stack.clone()
    }

    /// Switches the ROM's status messages off, unless a program would take the key that does so.
    pub fn close(&mut self) {
        dialogue::take_leave(&self.wire);
    }
}

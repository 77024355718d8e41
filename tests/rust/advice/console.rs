//! A console with remarks, whose buttons are tried and pressed as the page does it.

use tali_playground::advice::remarks::{Offer, Remark, Remarker};
use tali_playground::forth::folder::Folder;
use tali_playground::forth::{EndedLine, LineWatcher, Mend, Status};

use crate::common::Forth;

pub struct Console {
    pub forth: Forth,
    watcher: LineWatcher,
    remarker: Remarker,
    folder: Folder,
    /// Every line so far, with its remarks. Their offers have not been tried.
    pub lines: Vec<(EndedLine, Vec<Remark>)>,
    /// All that the console shows.
    pub printed: String,
}

impl Console {
    pub fn new() -> Self {
        let mut console = Console {
            forth: Forth::new(),
            watcher: LineWatcher::default(),
            remarker: Remarker::default(),
            folder: Folder::new(std::rc::Rc::new(Vec::new())),
            lines: Vec::new(),
            printed: String::new(),
        };
        console.forth.session.keep_my_words();
        console.watcher.at_prompt(&mut console.forth.session);
        console
    }

    /// Returns the remarks on the last line.
    pub fn enter(&mut self, lines: &str) -> Vec<Remark> {
        for line in lines.split(['⏎', '\n']) {
            let keys = format!("{}\r", line.trim());
            self.forth.session.type_bytes(keys.as_bytes());
            self.run();
        }
        self.lines.last().map_or(Vec::new(), |line| line.1.clone())
    }

    /// Runs until Forth waits for a key, or for at most 50 million cycles.
    pub fn run(&mut self) {
        let end = self.forth.cycles() + 50_000_000;
        while self.forth.cycles() < end {
            let session = &mut self.forth.session;
            let status = session.run(10_000_000);
            self.printed += &String::from_utf8_lossy(&session.take_output());
            match (status, session.machine().call()) {
                (Status::WaitingForKey, _) => return,
                (Status::NeedsFile, Some(call)) => {
                    let answer = self.folder.answer(call).unwrap();
                    session.answer_call(answer.as_deref().map_err(Clone::clone));
                }
                (Status::NeedsFile, None) => self.forth.provide_file(),
                (Status::Prompt, _) => {
                    let facts = self.watcher.at_prompt(session).unwrap_or_default();
                    let remarks = self.remarker.remarks_on(&facts);
                    (self.lines).extend(EndedLine::of(session).map(|line| (line, remarks)));
                }
                _ => {}
            }
        }
    }

    /// The offers on that line which pass their trial, and type something.
    pub fn buttons(&mut self, index: usize) -> Vec<Offer> {
        let (line, remarks) = &self.lines[index];
        let offers: Vec<Offer> = remarks.iter().flat_map(|it| it.offers.clone()).collect();
        let session = &mut self.forth.session;
        let verdicts = line.try_offers(session, &offers, None).complete(session);
        let shown = offers.into_iter().zip(verdicts);
        (shown.filter_map(|(offer, passes)| (passes && offer.types()).then_some(offer))).collect()
    }

    /// What the first button on that line would do.
    pub fn mend(&mut self, index: usize) -> Mend {
        let offer = self.buttons(index).remove(0);
        Mend::of(&mut self.forth.session, self.lines[index].0, &offer).unwrap()
    }

    /// Presses the first button on the last line, and returns the remarks on what that has typed.
    pub fn press(&mut self) -> Option<Vec<Remark>> {
        let last = self.lines.len() - 1;
        if let Offer::Enter { lines, .. } = self.buttons(last).first()? {
            return Some(self.enter(lines));
        }
        let mend = self.mend(last);
        mend.go_back(&mut self.forth.session);
        self.take_back();
        Some(self.enter(mend.text()))
    }

    /// Drops the text and the lines that Forth has gone back over.
    pub fn take_back(&mut self) {
        let (retracted, now) = (self.forth.session.take_retracted(), self.forth.cycles());
        self.printed.truncate(self.printed.len() - retracted);
        self.lines.retain(|(line, _)| line.prompt() <= now);
    }
}

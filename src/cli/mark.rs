//! `tali mark`: a class's hand-ins, marked as the page marks them, as CSV.

use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::rc::Rc;

use tali_playground::course::{self, Course, Entry, Memo, Question, Sheet, Table, Topic};
use tali_playground::format::link::Fragment;
use tali_playground::format::program::TextFile;
use tali_playground::format::source;
use tali_playground::forth::Session;
use tali_playground::forth::trial::Job;

use crate::files::{self, about};
use crate::{Outcome, warn};

#[derive(clap::Args)]
#[command(after_help = "\
Each answer is run on a fresh Forth, after the course's examples and the pupil's earlier answers.

Exit status: 0 if all was marked, 1 if something could not be read or placed, 2 for wrong options.")]
pub struct Options {
    /// A Markdown file of lessons, a folder of them, or the link that was handed out
    course: PathBuf,
    /// A pupil's link, a file with any number of links, a folder of such files, or - for standard input
    #[arg(value_name = "HAND-IN", required = true)]
    hand_ins: Vec<PathBuf>,
    /// Settle a question that an earlier run has asked; may be repeated
    #[arg(long, value_name = "QUESTION=CHOICE", value_parser = parse_assignment)]
    assign: Vec<(String, String)>,
}

fn parse_assignment(text: &str) -> Outcome<(String, String)> {
    let (question, choice) = text.split_once('=').ok_or("expected QUESTION=CHOICE")?;
    Ok((question.into(), choice.into()))
}

pub fn run(options: Options) -> Outcome<ExitCode> {
    let courses = read_courses(&options.course)?;
    let entries: Vec<_> = options
        .hand_ins
        .iter()
        .flat_map(|it| read_entries(it))
        .collect();
    let (memo, mut decisions) = (Memo::default(), Vec::new());
    let mut assignments = options.assign;
    // Settling which course it is may bring up questions about its exercises.
    let table = loop {
        let table = mark(&Sheet::new(
            courses.clone(),
            &entries,
            &decisions,
            memo.clone(),
        ));
        let is_asked = |(id, _): &(String, String)| table.questions.iter().any(|it| it.id == *id);
        let Some(index) = assignments.iter().position(is_asked) else {
            break table;
        };
        let (id, wanted) = assignments.remove(index);
        let asked = table.questions.iter().filter(|it| it.id == id);
        let mut choices = asked.flat_map(|it| &it.choices);
        let choice = choices.find(|it| it.label == wanted || it.id == wanted);
        let choice = choice.ok_or(format!("Question {id} has no choice called \"{wanted}\"."))?;
        decisions.push((id.clone(), choice.id.clone()));
    };
    files::print(&table.to_csv())?;
    for (id, _) in &assignments {
        warn(format!(
            "--assign {id} is not used, since no such question arises."
        ));
    }
    let unreadable = table.rows.iter().filter(|row| row.is_unreadable);
    let open = table.questions.iter().filter(|it| it.chosen.is_none());
    let complaints =
        (unreadable.map(|row| format!("{}: {}", row.name, row.problem))).chain(open.map(ask));
    let mut status = ExitCode::SUCCESS;
    for complaint in complaints {
        warn(complaint);
        status = ExitCode::FAILURE;
    }
    Ok(status)
}

fn ask(
    Question {
        id,
        text,
        pupils,
        choices,
        topic,
        ..
    }: &Question,
) -> String {
    let quoted = |name: &str| format!("\"{name}\"");
    let mut names: Vec<_> = choices.iter().map(|it| quoted(&it.label)).collect();
    if *topic == Topic::Exercise {
        names.pop();
        names.extend(choices.last().map(|it| quoted(&it.id)));
    }
    let (pupils, names) = (pupils.join(", "), names.join(", "));
    format!("{text} It concerns {pupils}. Give --assign {id}=CHOICE, with one of {names}.")
}

fn mark(sheet: &Sheet) -> Table {
    let show = |text: String| {
        if io::stderr().is_terminal() {
            write!(io::stderr(), "\r{text:40}\r").ok();
        }
    };
    let progress = |done, all| show(format!("Marked {done} of {all}"));
    let job = Job::new(async |environment| sheet.mark(&environment, progress).await);
    job.complete(&mut Session::new());
    show(String::new());
    sheet.table()
}

/// An argument that is a link, and no file's name.
fn as_link(argument: &Path) -> Option<&str> {
    let is_link =
        |text: &&str| text.contains("://") || text.starts_with('#') || text.starts_with("s2=");
    argument
        .to_str()
        .filter(is_link)
        .filter(|_| !argument.exists())
}

/// By name, without hidden ones.
fn files_in(folder: &Path) -> Outcome<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).map_err(about(folder))?.flatten();
    let shown = entries.filter(|it| !it.file_name().as_encoded_bytes().starts_with(b"."));
    let mut paths: Vec<_> = shown.map(|it| it.path()).collect();
    paths.sort();
    Ok(paths)
}

fn read_text(path: &Path) -> Outcome<String> {
    source::decode_as_written(&files::read(path, source::MAX_BYTES)?).map_err(about(path))
}

fn read_courses(path: &Path) -> Outcome<Vec<(String, Rc<Course>)>> {
    let mut courses = Vec::new();
    if let Some(link) = as_link(path) {
        let fragment = link.split_once('#').map_or(link, |(_, fragment)| fragment);
        let link = Fragment::decode(fragment).map_err(|error| error.to_string())?;
        let course = Course::in_link(&link.unwrap_or_default())?;
        courses.push((
            "the link".into(),
            Rc::new(course.ok_or("The link holds no lessons.")?),
        ));
    } else if path.is_dir() {
        let mut paths = files_in(path)?;
        paths.retain(|path| course::is_lesson_file(&path.to_string_lossy()));
        let mut texts = Vec::new();
        for file in &paths {
            texts.push(read_text(file)?);
            let name = file
                .file_name()
                .unwrap_or_default()
                .to_string_lossy()
                .into();
            courses.push((
                name,
                course_of(&texts[texts.len() - 1..], path).map_err(about(file))?,
            ));
        }
        if texts.len() > 1 {
            courses.push((Sheet::ALL_FILES.into(), course_of(&texts, path)?));
        }
    } else {
        let folder = path.parent().unwrap_or(Path::new(""));
        let course = course_of(&[read_text(path)?], folder).map_err(about(path))?;
        courses.push((path.display().to_string(), course));
    }
    if courses
        .iter()
        .all(|(_, course)| course.exercises().next().is_none())
    {
        return Err(about(path)(
            "It has no exercises. Name the course first, and then the hand-ins.",
        ));
    }
    Ok(courses)
}

fn course_of(texts: &[String], folder: &Path) -> Outcome<Rc<Course>> {
    let mut course = Course::read(texts)?;
    course.gather_files(|name| {
        let path = Some(folder.join(name)).filter(|path| path.is_file())?;
        Some(TextFile {
            name: name.into(),
            text: read_text(&path).ok()?,
        })
    });
    Ok(Rc::new(course))
}

fn read_entries(path: &Path) -> Vec<Entry> {
    if let Some(link) = as_link(path) {
        return course::entries_in(link);
    }
    let name = path.display().to_string();
    let read = || match path.is_dir() {
        true => match files_in(path)? {
            paths if paths.is_empty() => Err("The folder is empty.".into()),
            paths => Ok(paths.iter().flat_map(|it| read_entries(it)).collect()),
        },
        false => Ok(course::entries_in_file(
            &name,
            &files::read(path, source::MAX_BYTES)?,
        )),
    };
    read().unwrap_or_else(|problem: String| {
        let problem = problem
            .strip_prefix(&format!("{name}: "))
            .unwrap_or(&problem);
        vec![Entry::unreadable(&name, problem, "")]
    })
}

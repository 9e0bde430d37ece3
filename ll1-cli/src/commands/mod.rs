//! What each command does.

mod expand;
mod generate;
mod lsp;
mod parse;
mod rewrite;
mod rewrite_rust;
mod sets;
mod table;
mod why;

use std::io::Write;
use std::path::Path;

use clap::CommandFactory;
use same_file::Handle;

use crate::arguments::{Arguments, Command, File, Format, Input};
use crate::console::{self, Console, Failure, Results};
use crate::moves::{self, Moves, OnError};
use crate::notation::Purpose;
use crate::sheet::{Sheet, count};
use crate::source::{Sentence, Source};

pub(crate) fn run(command: Command, console: &mut Console) -> Result<(), Failure> {
    console.results = results(&command);
    match command {
        Command::Check { file } => check(&Source::load(&file, console)?, console),
        Command::Sets { file, json, why } => {
            let source = Source::load(&file, console)?;
            let sheet = Sheet::new(&source, console)?;
            match why.as_slice() {
                [rule, token] => why::run(&sheet, rule, token, console),
                _ if json => Ok(writeln!(console, "{}", sets::json(&sheet))?),
                _ => Ok(sets::print(&sheet, console)?),
            }
        }
        Command::Table { file, json, synch } => {
            let source = Source::load(&file, console)?;
            let sheet = Sheet::new(&source, console)?;
            match json {
                true => Ok(writeln!(console, "{}", table::json(&sheet, synch))?),
                false => Ok(table::print(&sheet, synch, console)?),
            }
        }
        Command::Rewrite { file, to } => {
            rewrite::run(&Source::load_for(Purpose::Print, &file, console)?, to, console)
        }
        Command::Expand { file } => {
            expand::run(&Source::load_for(Purpose::Print, &file, console)?, console)
        }
        Command::Trace { file, input, recover } => {
            let (source, sentence) = load_both(&file, &input, console)?;
            trace(&source, &sentence, recover, console)
        }
        Command::Parse { file, input, format } => {
            let (source, sentence) = load_both(&file, &input, console)?;
            parse::run(&source, &sentence, format, console)
        }
        Command::Generate { file, count, seed, json } => generate::run(
            Source::load_for(Purpose::Run, &file, console)?,
            count,
            seed,
            json,
            console,
        ),
        Command::Report { file, input, output } => {
            report(&file, &input, output.as_deref(), console)
        }
        Command::Lsp { file, stdio: _ } => lsp::run(&file, console),
        Command::Completions { shell } => {
            // The generator panics if it cannot write.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "ll1", &mut script);
            Ok(console.write_all(&script)?)
        }
    }
}

fn results(command: &Command) -> Results {
    match command {
        Command::Sets { json: true, .. }
        | Command::Table { json: true, .. }
        | Command::Generate { json: true, .. }
        | Command::Parse { format: Format::Json, .. } => Results::Json,
        Command::Generate { .. } | Command::Rewrite { .. } | Command::Expand { .. } => {
            Results::Exact
        }
        _ => Results::Text,
    }
}

fn load_both(
    file: &File,
    input: &Input,
    console: &mut Console,
) -> Result<(Source, Sentence), Failure> {
    let source = Source::load_for(Purpose::Run, file, console)?;
    let sentence = source.sentence(input)?;
    Ok((source, sentence.ok_or_else(|| Failure::Call("there is no input".to_owned()))?))
}

fn check(source: &Source, console: &mut Console) -> Result<(), Failure> {
    console.messages(&source.path, &source.text, &source.messages(|_| true));
    let errors = source.compilation.diagnostics.iter().filter(|each| each.is_error()).count();
    if errors > 0 {
        console.error(&format!("{} has {}", source.path, count(errors, "error")));
        return Err(Failure::Rejected);
    }
    let sheet = Sheet::new(source, console)?;
    writeln!(console, "The grammar is {}.", sheet.verdict())?;
    for need in sheet.needs() {
        writeln!(console, "  {}", sheet.describe(&need))?;
    }
    Ok(())
}

fn trace(
    source: &Source,
    sentence: &Sentence,
    recover: bool,
    console: &mut Console,
) -> Result<(), Failure> {
    /// A long trace comes as several tables, so that it starts at once and takes little memory.
    const PAGE: usize = 1_000;
    let (parser, sheet) = (source.parser(console)?, Sheet::new(source, console)?);
    let on_error = if recover { OnError::Recover } else { OnError::Stop };
    let mut moves = Moves::new(&sheet, parser, &sentence.text, on_error);
    loop {
        let mut table = console::table(moves::COLUMNS);
        if table.add_rows(moves.by_ref().take(PAGE)).is_empty() {
            break;
        }
        for column in table.column_iter_mut().skip(1).take(2) {
            column.set_cell_alignment(comfy_table::CellAlignment::Right);
        }
        console.table(&table, moves::ERROR)?;
    }
    match moves.errors {
        0 => return Ok(()),
        errors if recover => console
            .error(&format!("the input is rejected, after {} of recovery", count(errors, "move"))),
        _ => {
            let tree = parser.tree(&sentence.text);
            sentence.judge(tree.errors().get(..1).unwrap_or_default(), console)?;
        }
    }
    Err(Failure::Rejected)
}

/// The page is written whatever it has to say of the grammar and the input.
fn report(
    file: &File,
    input: &Input,
    output: Option<&Path>,
    console: &mut Console,
) -> Result<(), Failure> {
    let has_input = input.text.is_some() || input.input.is_some();
    let source =
        Source::load_for(if has_input { Purpose::Run } else { Purpose::Show }, file, console)?;
    let (sheet, sentence) = (Sheet::new(&source, console)?, source.sentence(input)?);
    let parser = sentence.as_ref().map(|_| source.parser(console));
    let run = sentence.as_ref().zip(parser.as_ref());
    let page = crate::report::page(&sheet, run);

    match output.filter(|&path| path != Path::new("-")) {
        None => console.write_all(page.as_bytes())?,
        Some(path) => {
            let piped = input.text.as_deref().filter(|&text| text == "-").map(Path::new);
            let read = [Some(&*file.path), input.input.as_deref(), piped].into_iter().flatten();
            if is_among(path, read.chain(source.other_files().into_iter().map(Path::new))) {
                return Err(Failure::Call(format!(
                    "the report would overwrite {}",
                    path.display()
                )));
            }
            std::fs::write(path, page).map_err(|error| {
                Failure::Call(format!("cannot write {}: {error}", path.display()))
            })?;
        }
    }
    match sentence.zip(parser.transpose()?) {
        Some((sentence, parser)) => sentence.judge(parser.tree(&sentence.text).errors(), console),
        None => Ok(()),
    }
}

/// Whether a file is one of some others, under any name or link. `-` is standard input.
fn is_among<'p>(path: &Path, others: impl Iterator<Item = &'p Path>) -> bool {
    // To open a pipe would wait for its other end.
    let open = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let mut others =
        others.filter_map(
            |other| if other == Path::new("-") { Handle::stdin().ok() } else { open(other) },
        );
    open(path).is_some_and(|file| others.any(|other| other == file))
}

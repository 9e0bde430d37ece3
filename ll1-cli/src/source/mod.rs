//! A grammar read from a file, and put through the macro's passes.

pub(crate) mod decode;
mod diagnostics;
mod modules;
mod rust;
mod surroundings;

use std::cell::RefCell;
use std::path::Path;

use ll1_grammar::Compilation;
use ll1_grammar::analysis::Analysis;
use ll1_grammar::diagnostic::{Code, Diagnostic};
use ll1_grammar::plan::Plan;
use ll1_grammar::site::Site;
use ll1_runtime::__private::{Strategy, Tables, tree};
use ll1_runtime::Tree;

use crate::arguments::{File, Input};
use crate::bnf::{self, Bnf};
use crate::console::{Console, Failure};
use crate::message::{Colour, Message, OtherFile, line_at};
use crate::notation::{Notation, Purpose, Translation};
pub(crate) use rust::Call;

pub(crate) struct Source {
    /// The file's name, for messages.
    pub path: String,
    pub text: String,
    pub form: Form,
    pub compilation: Compilation,
    /// What the reader had to say about the file.
    pub remarks: Vec<Message>,
    start: Option<String>,
}

/// What the grammar was written in.
pub(crate) enum Form {
    Bnf(Bnf),
    Rust(Box<Call>),
    /// The notation of another tool.
    Other(Box<Translation>),
}

/// An entry point of a grammar, ready to run.
#[derive(Clone, Copy)]
pub(crate) struct Parser {
    pub tables: &'static Tables,
    pub entry: u16,
}

/// A text to parse.
pub(crate) struct Sentence {
    pub path: String,
    pub text: String,
    /// Whether it was read as UTF-16 without a byte-order mark.
    is_guessed: bool,
    /// Whether the tool that the grammar is for could be content with the beginning of the text.
    could_stop_early: bool,
}

impl Source {
    /// Reads a grammar as it is written, and prints what the reader has to say. It may still have errors.
    pub fn load(file: &File, console: &mut Console) -> Result<Self, Failure> {
        Self::load_for(Purpose::Show, file, console)
    }

    /// As [`load`](Self::load). The purpose matters only for the notation of another tool.
    pub fn load_for(purpose: Purpose, file: &File, console: &mut Console) -> Result<Self, Failure> {
        let (path, decoded) = decode::read(&file.path, decode::decode)?;
        let (text, mut remarks) = (decoded.text, Vec::from_iter(decoded.guess));
        let has_call = || text.contains("grammar!") && Call::of_text(&text).is_some();
        let notation = file.notation.unwrap_or_else(|| match has_call() {
            true => Notation::Rust,
            false => Notation::of_file(&file.path, &text).unwrap_or(Notation::Bnf),
        });
        let searched = RefCell::new(Vec::new());
        let neighbours = |name: &str| {
            searched.borrow_mut().push(file.path.with_file_name(name));
            neighbour(&file.path, name)
        };
        let form = if notation == Notation::Rust {
            match text.parse() {
                Ok(tokens) => {
                    let calls = rust::calls(tokens, Some(&file.path), &file.cfg);
                    let call = pick(calls, file, &path, &text)?;
                    searched.borrow_mut().extend_from_slice(&call.searched);
                    if !call.off.is_empty() {
                        let off = Vec::from_iter(call.off.iter().map(|each| format!("`{each}`")));
                        let off = off.join(", ");
                        console.note(&format!("`#[cfg]` finds {off} not set; `--cfg` sets one"));
                    }
                    Some(Form::Rust(call.into()))
                }
                Err(error) => {
                    let title = "this is not Rust: a bracket, a quote or a comment is not matched";
                    remarks.push(Message::error(error.span().byte_range(), title));
                    None
                }
            }
        } else if file.grammar.is_some() {
            return Err(Failure::Call(format!(
                "{path} is not Rust, so `--grammar` has nothing to pick"
            )));
        } else if let Some(mut import) = notation.read(&text, file.start.as_deref(), &neighbours) {
            if let Some(name) = file.start.as_deref().filter(|name| !import.start_at(name)) {
                return Err(no_start(&path, name));
            }
            let (translation, messages) = import.translate(stem(&path), purpose);
            remarks.extend(messages);
            translation.map(|translation| Form::Other(translation.into()))
        } else {
            let (bnf, messages) = bnf::read(&text);
            remarks.extend(messages);
            bnf.map(Form::Bnf)
        };
        console.messages(&path, &text, &remarks);
        console.searched = searched.take();

        let mut form = form.ok_or(Failure::Rejected)?;
        let start = file.start.as_deref().map(|name| form.start_at(name, &path)).transpose()?;
        let start = start.flatten();
        let compilation = match &form {
            Form::Bnf(bnf) => bnf.compile(),
            Form::Rust(call) => call.compile(),
            Form::Other(translation) => translation.compile(),
        };
        if let Form::Other(translation) = &form
            && !translation.added.is_empty()
        {
            let added = translation.added.join(" ");
            console.note(&format!("the grammar is not LL(1) as written, so `{added}` is added; the language is the same"));
        }
        Ok(Self { path, text, form, compilation, remarks, start })
    }

    /// A `grammar!` call that the command has written.
    pub fn of_call(text: String) -> Option<Self> {
        let call = Call::of_text(&text)?;
        let (compilation, form) = (call.compile(), Form::Rust(call.into()));
        Some(Self {
            path: "<call>".to_owned(),
            text,
            form,
            compilation,
            remarks: Vec::new(),
            start: None,
        })
    }

    /// The module's name, or the file's.
    pub fn name(&self) -> &str {
        match &self.form {
            Form::Rust(call) => call.name(),
            Form::Bnf(_) => stem(&self.path),
            Form::Other(translation) => translation.name(),
        }
    }

    /// The analysis, if the grammar's only errors are that it is not LL(1).
    pub fn analysis(&self, console: &mut Console) -> Result<&Analysis, Failure> {
        let spoils = |diagnostic: &Diagnostic| diagnostic.is_error() && !is_about_shape(diagnostic);
        match &self.compilation.analysis {
            Some(analysis) if !self.compilation.diagnostics.iter().any(spoils) => Ok(analysis),
            _ => Err(self.reject(console, spoils)),
        }
    }

    /// The parser, if the grammar has no errors and can run without its Rust code.
    pub fn parser(&self, console: &mut Console) -> Result<Parser, Failure> {
        let parser = self.tables(console)?;
        match self.rust_code() {
            Some(complaint) => Err(Failure::Call(complaint)),
            None => Ok(parser),
        }
    }

    /// The plan, if the grammar has no errors.
    pub fn plan(&self, console: &mut Console) -> Result<Plan<'_>, Failure> {
        self.compilation.plan().ok_or_else(|| self.reject(console, Diagnostic::is_error))
    }

    /// As [`parser`](Self::parser), whatever code the grammar needs.
    pub fn tables(&self, console: &mut Console) -> Result<Parser, Failure> {
        let plan = self.plan(console)?;
        let cfg = &plan.analysis.cfg;
        let mut rules =
            cfg.entries.iter().map(|&entry| &plan.grammar.rules[cfg.nonterminals[entry].rule]);
        let entry =
            rules.position(|rule| self.start.as_ref().is_none_or(|start| *start == rule.title));
        let entry = entry.ok_or_else(|| {
            Failure::Call("the grammar has no `pub rule`; pick a rule with `--start`".to_owned())
        })?;
        Ok(Parser { tables: plan.packed.leak(), entry: entry as u16 })
    }

    /// Says which Rust code the parser needs, if any.
    pub fn rust_code(&self) -> Option<String> {
        let Compilation { grammar, analysis, .. } = &self.compilation;
        let analysis = analysis.as_ref()?;
        let extended = grammar.terminals.iter().find(|terminal| terminal.extend.is_some());
        let productions = analysis.cfg.nonterminals.iter().flat_map(|each| &each.productions);
        let mut asked = productions.filter_map(|production| production.guard.as_ref());
        // Reading ahead asks every guard that it meets.
        let reads_ahead = analysis.table.reads_ahead();
        let guard =
            asked.find(|guard| reads_ahead || analysis.table.settled_by.contains(&guard.site));
        let external = grammar.terminals.iter().find(|terminal| terminal.external.is_some());
        let (what, site) = (extended.map(|terminal| ("`#[extend]` function", terminal.site)))
            .or(external.map(|terminal| ("pattern for an external token", terminal.site)))
            .or(guard.map(|guard| ("`#[when]` guard", guard.site)))?;
        Some(format!(
            "the {what} at {}:{} is Rust code that only the compiled parser can run",
            self.file_of(site).map_or(&self.path, |file| &file.path),
            self.line_of(site)
        ))
    }

    /// Reads the text to parse, if one was given.
    pub fn sentence(&self, input: &Input) -> Result<Option<Sentence>, Failure> {
        let from_stdin = input.text.as_deref().filter(|&text| text == "-").map(Path::new);
        let (path, (mut text, is_guessed)) =
            match (from_stdin.or(input.input.as_deref()), &input.text) {
                (Some(path), _) if path == Path::new("-") && self.path == "<stdin>" => {
                    return Err(Failure::Call(
                        "standard input cannot hold both the grammar and the input".to_owned(),
                    ));
                }
                (Some(path), _) => decode::read(path, decode::input)?,
                (None, Some(text)) => ("<input>".to_owned(), (text.clone(), false)),
                (None, None) => return Ok(None),
            };
        // Textbooks end an input with `$`, and write `ε` for an empty one.
        let mut literals =
            self.compilation.grammar.terminals.iter().filter_map(|each| each.literal.as_ref());
        if matches!(self.form, Form::Bnf(_))
            && !literals.any(|literal| literal.contains(['$', 'ε']))
        {
            let marked = text.trim_end().strip_suffix('$').unwrap_or(&text);
            text.truncate(if marked.trim() == "ε" { 0 } else { marked.len() });
        }
        let could_stop_early = matches!(&self.form, Form::Other(other) if other.could_stop_early);
        Ok(Some(Sentence { path, text, is_guessed, could_stop_early }))
    }

    /// Prints some of the diagnostics.
    fn reject(&self, console: &mut Console, is_shown: fn(&Diagnostic) -> bool) -> Failure {
        console.messages(&self.path, &self.text, &self.messages(is_shown));
        Failure::Rejected
    }
}

/// Whether an error leaves the productions as they were meant, so that their sets are right.
pub(crate) fn is_about_shape(diagnostic: &Diagnostic) -> bool {
    matches!(
        diagnostic.code,
        Code::Conflict | Code::LeftRecursion | Code::NoSentence | Code::EmptyLoop
    )
}

fn stem(path: &str) -> &str {
    Path::new(path).file_stem().and_then(|stem| stem.to_str()).unwrap_or("grammar")
}

/// Reads a file in the folder of a grammar's own.
fn neighbour(grammar: &Path, name: &str) -> Result<(OtherFile, Option<Message>), String> {
    match decode::read(&grammar.with_file_name(name), decode::decode) {
        Ok((path, decoded)) => Ok((OtherFile { path, text: decoded.text }, decoded.guess)),
        Err(Failure::Call(cause)) => Err(cause),
        Err(_) => Err(format!("cannot read {name}")),
    }
}

fn no_start(path: &str, name: &str) -> Failure {
    Failure::Call(format!("{path} has no rule `{name}` to start at"))
}

fn pick(calls: Vec<Call>, file: &File, path: &str, text: &str) -> Result<Call, Failure> {
    let line = |call: &Call| line_at(text.as_bytes(), call.span_of(Site::CALL).start).to_string();
    let names = calls.iter().map(|call| format!("{} (line {})", call.name(), line(call)));
    let names = names.collect::<Vec<String>>().join(", ");
    let is_wanted = |call: &Call| {
        file.grammar.as_ref().is_none_or(|name| *name == call.name() || *name == line(call))
    };
    let mut wanted = calls.into_iter().filter(is_wanted);
    Err(Failure::Call(match (wanted.next(), wanted.next(), &file.grammar) {
        (Some(call), None, _) => return Ok(call),
        (None, _, Some(name)) if !names.is_empty() => {
            format!("{path} has no grammar `{name}`; it has: {names}")
        }
        (None, ..) => format!("{path} has no `grammar!` call"),
        _ => format!("{path} has several grammars; give `--grammar` a name or a line: {names}"),
    }))
}

impl Form {
    /// Makes a rule the entry point, and gives its title if there can be other entry points.
    fn start_at(&mut self, name: &str, path: &str) -> Result<Option<String>, Failure> {
        let title = match self {
            Form::Bnf(bnf) => bnf.start_at(name).then(|| Bnf::spell_rule(&bnf::plain_name(name))),
            Form::Rust(call) => {
                let name = name.trim_start_matches("r#");
                call.start_at(name).then(|| name.to_owned())
            }
            Form::Other(_) => return Ok(None),
        };
        title.map(Some).ok_or_else(|| no_start(path, name))
    }
}

impl Parser {
    /// The tree of any text, with its errors.
    pub fn tree(self, text: &str) -> Tree {
        tree(self.tables, self.entry, text, Strategy::Repair, &mut |_, _| false)
    }
}

impl Sentence {
    /// A syntax error with its lines of the text.
    pub fn render(&self, error: &ll1_runtime::Error, colour: Colour) -> String {
        error.snippet(&self.text).path(&self.path).color(colour == Colour::Ansi).to_string()
    }

    /// Prints errors, and rejects the text if there are any.
    pub fn judge(
        &self,
        errors: &[ll1_runtime::Error],
        console: &mut Console,
    ) -> Result<(), Failure> {
        for error in errors {
            console.remark(|colour| self.render(error, colour) + "\n");
        }
        if self.is_guessed && !errors.is_empty() {
            console.note("the input is read as UTF-16, because of its zero bytes; it must be text");
        }
        let could_end = |error: &ll1_runtime::Error| error.expected().contains(&"end of input");
        if self.could_stop_early && errors.first().is_some_and(could_end) {
            console.note(
                "the text before the first error is complete, and the grammar's own tool may stop there \
                 without a word; here the whole input must fit",
            );
        }
        if errors.is_empty() { Ok(()) } else { Err(Failure::Rejected) }
    }
}

//! From the model to a `grammar!` call.
//!
//! Each step changes the model to do without something that `grammar!` does not have. What is left
//! is printed, and the macro's own parser reads that text. So the grammar that a command runs is
//! the one that `ll1 rewrite --to rust` prints.

mod call;
mod empty;
mod ends;
mod fragments;
mod lexer;
pub(super) mod names;
mod operators;
mod phrases;
mod prefixes;
mod print;
mod prune;
mod regex;
pub(super) mod sets;
mod tokens;
mod unmatched;

use std::ops::Range;
use std::rc::Rc;

use ll1_grammar::Compilation;
use ll1_grammar::site::Site;

use super::model::{Alternative, Grammar, Kind, Lexing, Role, Rule};
use super::reading::{Place, Reading};
use crate::message::OtherFile;
use crate::rust_text::Identifiers;
use call::Call;
use names::{Namer, Names};
use print::Items;

/// What a grammar is translated for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// To show whether it is LL(1) as written.
    Show,
    /// To run it from its start. It gets the attributes that it needs.
    Run,
    /// The same for an editor. A token with just one text is a literal, which completion and
    /// repairs can spell.
    Serve,
    /// To print a call that compiles, with all its rules and those attributes.
    Print,
}

/// A grammar from another notation, as a `grammar!` call.
pub struct Translation {
    call: Call,
    items: Rc<Items>,
    /// The lines before the header's attributes.
    comments: String,
    attributes: Vec<String>,
    module: String,
    /// The attributes that were added because the grammar is not LL(1).
    pub(crate) added: Vec<&'static str>,
    /// Whether the other tool's parser can stop before the end of input, as this one never does.
    pub(crate) could_stop_early: bool,
    /// The place of the rule to start at, which stands for the whole grammar.
    start: Place,
    /// The other files that the grammar is in.
    pub(crate) files: Vec<Rc<OtherFile>>,
}

/// There is no translation after an error.
pub(super) fn translate(
    mut grammar: Grammar,
    mut purpose: Purpose,
    reading: &mut Reading,
) -> Option<Translation> {
    let is_sound = |reading: &Reading| (!reading.has_errors()).then_some(());
    names::check(&grammar, reading);
    is_sound(reading)?;
    let namer = &mut Namer::new(&grammar.rules);
    let start = settle_start(&mut grammar, namer, reading)?;

    // Each terminal of a phrase is a literal that no token stands for, or has a rule.
    let mut literals = tokens::name_literals(&mut grammar);
    if purpose == Purpose::Serve {
        literals.extend(tokens::named_literals(&grammar));
        purpose = Purpose::Run;
    }
    let labels = tokens::name_patterns(&mut grammar, namer);
    // Each pattern is a regex.
    let findings = lexer::settle(&mut grammar, namer, reading);
    is_sound(reading)?;
    let dead = unmatched::settle_tokens(&mut grammar, findings.dead, namer, reading);
    // Phrases have only sequences, choices, `?`, `*` and `+`.
    tokens::list_sets(&mut grammar, namer, reading);
    literals.retain(|name, _| !dead.contains(name));
    tokens::restore_literals(&mut grammar, &literals);
    let optional =
        if grammar.lexing == Lexing::Contextual { findings.nullable } else { Names::new() };
    phrases::simplify(&mut grammar, &optional, namer, reading);
    if purpose != Purpose::Show {
        empty::remove_from_loops(&mut grammar.rules, namer, reading);
    }
    is_sound(reading)?;
    unmatched::settle_phrases(&mut grammar, &dead, purpose, namer, reading);
    is_sound(reading)?;
    operators::number(&mut grammar.rules, reading);

    let items = Rc::new(print::items(&grammar, &labels));
    let could_stop_early = prefixes::could_stop_early(&grammar);
    let mut translation = Translation {
        call: Call::new("", &Rc::default()),
        items,
        comments: print::comments(&grammar.comments, "    "),
        attributes: Vec::from_iter(grammar.ignores_case.then(|| "#[ignore_case]".to_owned())),
        module: Identifiers::default().like(&grammar.name.unwrap_or_default().to_lowercase()),
        added: Vec::new(),
        could_stop_early,
        start,
        files: reading.files.clone(),
    };
    if purpose == Purpose::Run {
        // The file has no way to raise the limit, and nobody is shown the warnings.
        translation
            .attributes
            .extend(["#[max_depth(1000000)]", "#[allow(warnings)]"].map(str::to_owned));
    }
    translation.read_again();
    if purpose != Purpose::Show {
        translation.add_what_is_needed(purpose);
    }
    if purpose != Purpose::Print {
        translation.call.restore_names(&labels);
    }
    Some(translation)
}

/// Makes sure that the grammar starts at a phrase, and gives its place.
fn settle_start(grammar: &mut Grammar, namer: &mut Namer, reading: &mut Reading) -> Option<Place> {
    let start = match &grammar.start {
        Some(name) => grammar.rules.iter().find(|rule| rule.name == *name),
        None => grammar.phrases().next(),
    };
    let Some(Rule { mut name, place, role, .. }) = start.cloned() else {
        let title = match &grammar.start {
            Some(name) => format!("the grammar has no rule `{name}` to start at"),
            None => "the grammar has no nonterminal to start at".to_owned(),
        };
        reading.error(grammar.rules.first().map(|rule| rule.place).unwrap_or_default(), title);
        return None;
    };
    if role != Role::Phrase {
        let token = Alternative::of(Kind::Reference(name).at(place));
        name = namer.like("start");
        grammar.rules.insert(0, Rule::new(&name, place, Role::Phrase, vec![token]));
    }
    grammar.start = Some(name);
    Some(place)
}

impl Translation {
    /// Runs the macro's passes.
    pub fn compile(&self) -> Compilation {
        self.call.compile()
    }

    /// The whole call.
    pub fn text(&self) -> String {
        format!("ll1::grammar! {{\n{}}}\n", self.call.text)
    }

    /// The call with one more attribute on its header.
    pub(crate) fn text_with(&self, attribute: &str) -> String {
        format!("ll1::grammar! {{\n{}{}}}\n", self.header(Some(attribute)), self.items.text)
    }

    /// The name of the call's module.
    pub(crate) fn name(&self) -> &str {
        &self.module
    }

    /// The bytes of its original file that a site comes from.
    pub fn span_of(&self, site: Site) -> Range<usize> {
        self.place(site).span()
    }

    /// The file that a site comes from, if that is not the one that the command was given.
    pub(crate) fn file_of(&self, site: Site) -> Option<&Rc<OtherFile>> {
        self.place(site).file.among(&self.files)
    }

    fn place(&self, site: Site) -> Place {
        self.call.place(site).unwrap_or(self.start)
    }

    fn header(&self, more: Option<&str>) -> String {
        let attributes =
            self.attributes.iter().map(String::as_str).chain(self.added.iter().copied());
        let lines = String::from_iter(attributes.chain(more).map(|each| format!("    {each}\n")));
        format!("{}{lines}    pub mod {};\n", self.comments, self.module)
    }

    fn read_again(&mut self) {
        self.call = Call::new(&self.header(None), &self.items);
    }

    /// Adds `#[rewrite]` for left recursion, and reading ahead for whatever is left. Both keep the
    /// language. A call to be compiled is worth the time to see if factoring alone will do.
    fn add_what_is_needed(&mut self, purpose: Purpose) {
        /// With more, factoring hardly ever settles them all, and takes long to find that out.
        const FEW_CONFLICTS: usize = 16;
        const REWRITE: &str = "#[rewrite]";
        const READ_AHEAD: &str = "#[lookahead(*)]";
        let Some(written) = ll1_grammar::analyse(&self.call.syntax) else { return };
        if written.cycles.is_empty() && written.table.conflicts.is_empty() {
            return;
        }
        if written.cycles.is_empty()
            && (purpose == Purpose::Run || written.table.conflicts.len() > FEW_CONFLICTS)
        {
            self.added = vec![READ_AHEAD];
            return self.read_again();
        }
        self.added = vec![REWRITE];
        self.read_again();
        let rewritten = ll1_grammar::analyse(&self.call.syntax);
        if !rewritten.is_some_and(|it| it.cycles.is_empty() && it.table.conflicts.is_empty()) {
            self.added = if written.cycles.is_empty() {
                vec![READ_AHEAD]
            } else {
                vec![REWRITE, READ_AHEAD]
            };
            self.read_again();
        }
    }
}

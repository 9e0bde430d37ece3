//! Making the patterns into a lexer that `grammar!` takes, by trying them.

use std::rc::Rc;

use ll1_grammar::diagnostic::Code;

use super::call::Call;
use super::names::{Namer, Names};
use super::{empty, ends, fragments, print, sets, tokens};
use crate::notation::model::{Alternative, Grammar, Kind, Lexing, Role, Rule};
use crate::notation::reading::Reading;

/// How deep recursive patterns are followed. The next is tried if the automaton is too large.
const DEPTHS: [usize; 5] = [8, 5, 3, 2, 1];

/// What has been found out about the tokens and skips.
#[derive(Default)]
pub(super) struct Findings {
    /// Those that could be empty, and now cannot.
    pub nullable: Names,
    /// Those that the lexer never gives, each with the reason.
    pub dead: Vec<(String, String)>,
}

/// Leaves patterns that are regexes, refer only to fragments, and cannot be empty.
pub(super) fn settle(grammar: &mut Grammar, namer: &mut Namer, reading: &mut Reading) -> Findings {
    fragments::separate(&mut grammar.rules, namer);
    fragments::make_loops(&mut grammar.rules);
    sets::settle(&mut grammar.rules, reading);
    let cycles = fragments::cycles(&grammar.rules);
    let (before, said) = ((grammar.rules.clone(), namer.clone()), reading.messages.len());
    let mut findings = Findings::default();
    for depth in DEPTHS {
        (grammar.rules, *namer) = before.clone();
        reading.messages.truncate(said);
        for cycle in &cycles {
            fragments::unroll(&mut grammar.rules, cycle, depth, namer, reading);
        }
        ends::settle(&mut grammar.rules, namer, reading);
        findings.nullable = empty::remove(&mut grammar.rules, namer, reading);
        if reading.has_errors() {
            break;
        }
        let call = alone(grammar, namer);
        let diagnostics = call.compile().diagnostics;
        let dead = diagnostics.iter().filter(|each| each.code == Code::NeverMatches);
        let dead = dead
            .filter_map(|each| Some((call.pattern_at(each.site)?.clone(), each.message.clone())));
        findings.dead = dead.collect();
        if cycles.is_empty() || diagnostics.iter().all(|each| each.code != Code::Limit) {
            break;
        }
    }
    findings
}

/// A call with the grammar's tokens and none of its phrases.
fn alone(grammar: &Grammar, namer: &mut Namer) -> Call {
    let mut rules =
        Vec::from_iter(grammar.rules.iter().filter(|rule| rule.role != Role::Phrase).cloned());
    // Without a lexer, what beats a token in one place need not compete in another.
    if grammar.lexing == Lexing::Separate {
        let literals = tokens::literals(grammar).into_iter();
        let mut all = vec![Alternative::new(Vec::new(), Default::default())];
        all.extend(literals.map(|(text, place)| Alternative::of(Kind::Literal(text).at(place))));
        rules.push(Rule::new(&namer.like("all literals"), Default::default(), Role::Phrase, all));
    }
    let lexer = Grammar { rules, lexing: grammar.lexing, ..Grammar::default() };
    let case = if grammar.ignores_case { "#[ignore_case]" } else { "" };
    let items = Rc::new(print::items(&lexer, &Default::default()));
    Call::new(&format!("{case} #[allow(warnings)] mod lexer;"), &items)
}

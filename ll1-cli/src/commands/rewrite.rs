//! `ll1 rewrite`

use std::collections::BTreeSet;
use std::io::Write;

use ll1_grammar::Compilation;
use ll1_grammar::diagnostic::{Code, Diagnostic};
use ll1_grammar::ids::Id;
use ll1_grammar::limits;

use super::rewrite_rust;
use crate::arguments::Target;
use crate::bnf::Bnf;
use crate::console::{Console, Failure};
use crate::notation::Translation;
use crate::source::{Call, Form, Source};

pub(super) fn run(
    source: &Source,
    to: Option<Target>,
    console: &mut Console,
) -> Result<(), Failure> {
    let analysis = source.analysis(console)?;
    let (text, result) = match &source.form {
        Form::Rust(call) => {
            console.note(
                "actions and types are left out; `#[rewrite]` makes these changes and keeps them",
            );
            let text = rewrite_rust::rewritten(source, call, console);
            let result = Call::of_text(&text).ok_or(Failure::Rejected)?.compile();
            (text, result)
        }
        Form::Other(translation) if to.is_some() => {
            return translated(source, translation, console);
        }
        Form::Other(translation) => {
            return run(
                &Source::of_call(translation.text()).ok_or(Failure::Rejected)?,
                to,
                console,
            );
        }
        Form::Bnf(bnf) => {
            let Some(rewritten) = bnf.rewritten(analysis) else {
                console
                    .error("without its left recursion, the grammar would be too large to print");
                return Err(Failure::Rejected);
            };
            match to {
                Some(Target::Rust) => return to_rust(source.name(), bnf, &rewritten, console),
                None => (rewritten.to_string(), rewritten.compile()),
            }
        }
    };
    write!(console, "{text}")?;
    verdict(&result, console);
    Ok(())
}

fn verdict(result: &Compilation, console: &mut Console) {
    let has_help = result.analysis.as_ref().is_some_and(|each| !each.table.settled_by.is_empty());
    let errors = result.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    match errors
        .map(|error| format!("\n  {}", error.message.replace("this alternative", "an alternative")))
        .collect::<String>()
    {
        errors if errors.is_empty() && has_help => {
            console.note("the result has no conflicts, given its attributes")
        }
        errors if errors.is_empty() => console.note("the result is LL(1)"),
        errors => console.note(&format!("the result is still not LL(1):{errors}")),
    }
}

fn draws(result: &Compilation, code: Code) -> bool {
    result.diagnostics.iter().any(|diagnostic| diagnostic.code == code)
}

/// Prints the call for a grammar from another tool. It allows the warnings that it would draw.
fn translated(
    source: &Source,
    translation: &Translation,
    console: &mut Console,
) -> Result<(), Failure> {
    let diagnostics = &source.compilation.diagnostics;
    if source.compilation.has_errors() {
        write!(console, "{}", translation.text())?;
        console.messages(&source.path, &source.text, &source.messages(Diagnostic::is_error));
        console.error("no attribute settles this, so the call will not compile as it is");
        return Err(Failure::Rejected);
    }
    let codes = BTreeSet::from_iter(diagnostics.iter().map(|diagnostic| diagnostic.code.name()));
    let codes = Vec::from_iter(codes).join(", ");
    if draws(&source.compilation, Code::Ambiguous) {
        console.note("the grammar is ambiguous, and the first alternative that fits wins");
    }
    Ok(match codes.is_empty() {
        true => write!(console, "{}", translation.text()),
        false => write!(console, "{}", translation.text_with(&format!("#[allow({codes})]"))),
    }?)
}

/// Where the textbook's result has conflicts, the mildest attribute that settles them is added.
/// Greed is passed over if it is found to lose input.
fn to_rust(
    name: &str,
    written: &Bnf,
    rewritten: &Bnf,
    console: &mut Console,
) -> Result<(), Failure> {
    let result = rewritten.compile();
    let conflicts = result.analysis.iter().flat_map(|analysis| &analysis.table.conflicts);
    let conflicted: BTreeSet<usize> =
        conflicts.map(|conflict| conflict.nonterminal.index()).collect();
    let mut attempts = vec![(rewritten, String::new(), String::new())];
    attempts.extend(
        (2..=limits::LOOKAHEAD)
            .map(|tokens| (rewritten, String::new(), format!("#[lookahead({tokens})]"))),
    );
    attempts.extend([written, rewritten].map(|bnf| (bnf, "#[rewrite]".to_owned(), String::new())));
    attempts.push((rewritten, String::new(), "#[greedy]".to_owned()));
    attempts.push((rewritten, "#[lookahead(*)]".to_owned(), String::new()));
    attempts.push((written, "#[rewrite] #[lookahead(*)]".to_owned(), String::new()));

    for (bnf, mut header, on_rules) in attempts {
        let added = format!("{header}{on_rules}");
        let marked = if on_rules.is_empty() { &BTreeSet::new() } else { &conflicted };
        let text = |header: &str| bnf.to_rust(name, header, &on_rules, marked);
        let Some(result) = Call::of_text(&text(&header))
            .map(|call| call.compile())
            .filter(|result| !result.has_errors() && !draws(result, Code::LostInput))
        else {
            continue;
        };
        // Rewriting can leave a rule without users.
        if draws(&result, Code::UnreachableRule) {
            header += "#[allow(unreachable_rule)]";
        }
        if draws(&result, Code::Ambiguous) {
            console.note("the grammar is ambiguous, and the first alternative that fits wins");
            header += "#[allow(ambiguous)]";
        }
        write!(console, "{}", text(&header))?;
        console.note(&match added.as_str() {
            "" => "the result is LL(1)".to_owned(),
            "#[greedy]" => "the result is not LL(1), so `#[greedy]` takes each contested token at once; that suits a dangling else, but can refuse other input".to_owned(),
            _ => format!("the textbook's result is not LL(1), so `{added}` is added; the language is the same"),
        });
        return Ok(());
    }
    write!(console, "{}", rewritten.to_rust(name, "", "", &BTreeSet::new()))?;
    verdict(&result, console);
    console.error("no attribute settles this, so the call will not compile as it is");
    Err(Failure::Rejected)
}

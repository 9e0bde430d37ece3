//! What must hold of every text.

use std::collections::HashSet;

use fastrand::Rng;
use ll1::__private::Strategy;
use ll1::{Error, ErrorKind, NodeKind, Status};
use ll1_test_reference::mixed::Feature;

use super::cases::Parser;
use super::log::Log;
use super::patterns::Patterns;
use super::sample::{Sample, can_be_repaired, logged};
use super::subjects::{Checked, LONG, check_all, check_pairs, same};

#[test]
fn the_back_ends_agree() {
    check_pairs(|_, pair| {
        // Printing an error shows its repair and its opener too, which `==` ignores.
        let [descent, table] = pair.each_ref().map(|sample| {
            let Sample { text, parser, .. } = sample;
            [
                format!("{:?}", sample.plain()),
                format!("{:?}", parser.syntax(text)),
                format!("{:?}", sample.recovered()),
                format!("{:?}", sample.reports()),
                format!("{:?}", (parser.complete)(text, &mut Log::strict())),
            ]
        });
        descent.iter().zip(&table).try_for_each(|(a, b)| same("descent and table", a, b))?;
        same("the trees", pair[0].tree(), pair[1].tree())
    });
}

#[test]
fn recover_starts_as_the_plain_entry_point_does() {
    check_all(|_, sample| {
        let (plain, recovered) = (sample.plain(), sample.recovered());
        same("the first errors", plain.result.as_ref().err(), recovered.result.errors.first())?;
        let Ok(value) = &plain.result else { return Ok(()) };
        same("the values", Some(value), recovered.result.value.as_ref())?;
        same("the actions", &plain.log, &recovered.log)
    });
}

#[test]
fn a_prefix_is_the_text_up_to_its_first_wrong_token() {
    check_all(|subject, sample| {
        let (Sample { text, parser, .. }, plain) = (sample, sample.plain());
        let prefix = logged(|log| Ok((parser.prefix)(text, log)?.0));
        let Err(error) = parser.syntax(text) else { return same("the results", plain, prefix) };
        // Cutting the text would change what these see after a token.
        let features = subject.grammar.features();
        if error.kind() != ErrorKind::UnexpectedToken || features.contains(&Feature::LookAround) {
            return Ok(());
        }
        let shortened = parser.syntax(&text[..error.span().start]).ok();
        let prefix = (parser.prefix)(text, &mut Log::lenient()).map(|(value, _)| value);
        same("the values", shortened.ok_or(error), prefix)
    });
}

#[test]
fn the_prefix_of_valid_text_ends_with_its_last_token() {
    check_all(|_, sample| {
        let (Sample { text, parser, .. }, tree) = (sample, &sample.tree().result);
        if !tree.errors().is_empty() {
            return Ok(());
        }
        let mut tokens =
            tree.root().leaves().filter(|leaf| matches!(leaf.kind(), NodeKind::Token(_)));
        let Some(last) = tokens.next_back() else { return Ok(()) };
        let end = (parser.prefix)(text, &mut Log::lenient()).map(|(_, end)| end);
        same("the ends", Ok(last.span().end), end)
    });
}

#[test]
fn a_tree_has_the_text_and_the_first_syntax_error() {
    check_all(|_, sample| {
        let (syntax, tree) = (sample.parser.syntax(&sample.text), sample.tree());
        same("the first errors", syntax.as_ref().err(), tree.result.errors().first())?;
        same("the texts", &sample.text, &tree.result.text())?;
        same("the actions", &Log::strict(), &tree.log)
    });
}

#[test]
fn a_sprint_gives_the_tree_of_the_machine_alone() {
    check_pairs(|subject, [sample, _]| {
        if subject.case.settled_by.contains(&Feature::Guard) || sample.text.len() < LONG {
            return Ok(());
        }
        let tables = sample.parser.grammar.__tables();
        let stepped =
            ll1::__private::tree(tables, 0, &sample.text, Strategy::Repair, &mut |_, _| false);
        same(
            "the trees",
            format!("{stepped:?} {stepped:#}"),
            format!("{0:?} {0:#}", sample.tree().result),
        )
    });
}

#[test]
fn a_stream_does_not_depend_on_its_cuts() {
    check_all(|subject, sample| {
        let (whole, bytes) = (sample.plain(), sample.text.as_bytes());
        let cut = Rng::with_seed(subject.case.seed ^ bytes.len() as u64).usize(..=bytes.len());
        let cuts = [
            vec![bytes],
            vec![&bytes[..cut], &bytes[cut..]],
            bytes.chunks(3).collect(),
            bytes.chunks(1).collect(),
        ];
        cuts.iter().try_for_each(|chunks| {
            let lengths = Vec::from_iter(chunks.iter().map(|chunk| chunk.len()));
            let what = format!("the whole and chunks of {lengths:?} bytes");
            let streamed = logged(|log| (sample.parser.stream)(chunks, log));
            match whole.result {
                Ok(_) => same(&what, &whole, &streamed),
                // Nothing is promised of the actions of phrases that a wrong token ends.
                Err(_) => same(&what, &whole.result, &streamed.result),
            }
        })
    });
}

#[test]
fn completion_agrees_with_the_plain_entry_point() {
    check_all(|_, Sample { text, parser, .. }| {
        match ((parser.complete)(text, &mut Log::strict()).status, parser.syntax(text)) {
            (Status::Complete, Ok(_)) | (Status::Incomplete, Err(_)) => Ok(()),
            (Status::Wrong(error), Err(plain)) => same("the errors", plain, error),
            (status, plain) => Err(format!("it is {status:?}, but parsing gives {plain:?}")),
        }
    });
}

#[test]
fn no_prefix_of_valid_text_is_wrong() {
    let mut seen = HashSet::new();
    check_pairs(|subject, [Sample { text, parser, .. }, _]| {
        if text.len() >= LONG || parser.syntax(text).is_err() {
            return Ok(());
        }
        // There are many prefixes, so the back ends take turns.
        let mut turns = text.char_indices().zip(subject.case.parsers.iter().cycle());
        turns.try_for_each(|((end, _), parser)| {
            let is_new = seen.insert((subject.case.seed, text[..end].to_owned()));
            if is_new { check_prefix(parser, &text[..end]) } else { Ok(()) }
        })
    });
}

fn check_prefix(parser: &Parser, prefix: &str) -> Checked {
    let due = if parser.syntax(prefix).is_ok() { Status::Complete } else { Status::Incomplete };
    match (parser.complete)(prefix, &mut Log::strict()).status {
        status if status == due => Ok(()),
        status => Err(format!("in {}, {prefix:?} is not {due:?} but {status:?}", parser.module)),
    }
}

#[test]
fn no_error_expects_what_it_found() {
    let mut patterns = Patterns::default();
    check_all(|subject, sample| {
        let (text, plain) = (&sample.text, sample.parser.syntax(&sample.text).err());
        plain.iter().chain(sample.reports().into_iter().flatten()).try_for_each(|error| {
            let found = match error.kind() {
                ErrorKind::UnexpectedEnd => vec!["end of input"],
                ErrorKind::UnexpectedToken => {
                    patterns.winners(&subject.grammar, &text[error.span()])
                }
                _ => Vec::new(),
            };
            match found.iter().find(|name| error.expected().contains(name)) {
                Some(name) => Err(format!("{name} is both expected and found: {error}")),
                None => Ok(()),
            }
        })
    });
}

#[test]
fn repairs_mend() {
    check_all(|_, sample| {
        let mut reports = sample.reports().into_iter().filter(|errors| can_be_repaired(errors));
        reports.try_for_each(|errors| {
            check_repairs(sample, errors).map_err(|complaint| {
                let lines = String::from_iter(errors.iter().map(|error| format!("\n  {error}")));
                format!("{complaint}. The errors are:{lines}")
            })
        })
    });
}

fn check_repairs(sample: &Sample, errors: &[Error]) -> Checked {
    let mut text = sample.text.clone();
    for repair in errors.iter().rev().filter_map(Error::repair) {
        if text.get(repair.span()).is_none() {
            return Err(format!(
                "the later repairs give {text:?}, which has no {:?}",
                repair.span()
            ));
        }
        text.replace_range(repair.span(), repair.replacement().unwrap_or_default());
    }
    let outcome = sample.parser.syntax(&text).map(drop);
    outcome.map_err(|error| format!("the repairs give {text:?}, which fails with {error}"))
}

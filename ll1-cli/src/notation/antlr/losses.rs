//! Naming what a `.g4` file has that cannot be carried over.

use super::file::{self, Code, File, GrammarKind};
use crate::notation::reading::Reading;

/// Reports a file's modes and its code.
pub(super) fn report(file: &File, reading: &mut Reading) {
    for &mode in &file.modes {
        let help = "in a `grammar!` call, `#[contextual]` and `#[raw]` tokens do the work of modes";
        reading.error(mode, "a lexer mode cannot be carried over").helps.push(help.to_owned());
    }
    if let Some(class) =
        file::setting(&file.settings, "superClass").filter(|_| file.kind == GrammarKind::Lexer)
    {
        let title = format!(
            "the lexer's class `{}` is left out, with whatever it does to the tokens",
            class.text
        );
        reading.warning(class.place, title);
    }
    let mut actions = Vec::new();
    for &(place, code) in &file.code {
        let next = file.definitions.partition_point(|each| each.extent.end <= place.start);
        let owner = file.definitions.get(next).filter(|each| each.extent.start <= place.start);
        match (code, owner) {
            (Code::Predicate, _) => {
                let title = "this predicate is taken to be true, which can change the language";
                reading.warning(place, title);
            }
            (Code::Action, Some(owner)) if owner.is_lexical => {
                reading.warning(
                    place,
                    "this lexer action is left out, with whatever it does to the tokens",
                );
            }
            (Code::Action, _) => actions.push(place),
        }
    }
    if let Some(&first) = actions.first() {
        reading.note(
            first,
            match actions.len() {
                1 => "this action is left out".to_owned(),
                count => format!("this action is left out, and {} more in this file", count - 1),
            },
        );
    }
}

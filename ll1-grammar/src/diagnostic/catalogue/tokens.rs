//! Tokens that do not take the text which their author expects, and `EOF`.

use crate::diagnostic::{Code, Diagnostic};
use crate::site::Site;

pub(crate) fn shadowed_token(site: Site, loser: &str, winner: &str, text: &str) -> Diagnostic {
    let message = format!(
        "{text:?} is refused where {loser} can come next and {winner} cannot: it is read as {winner}"
    );
    Diagnostic::new(Code::ShadowedToken, site, message)
        .note("both patterns match it, and the earlier one wins whatever the grammar expects")
        .help(make_contextual(winner))
}

/// `text` spells `tokens`, and `winner` takes the part `taken` of it.
pub(crate) fn overrun_tokens(
    site: Site,
    tokens: &[&str],
    winner: &str,
    text: &str,
    taken: &str,
) -> Diagnostic {
    let (loser, tokens) = (tokens[0], tokens.join(" "));
    let taken = if taken == text { "it".to_owned() } else { format!("{taken:?}") };
    let message = format!(
        "{text:?} is refused where {loser} can come next and {winner} cannot: {taken} is read as {winner}"
    );
    Diagnostic::new(Code::ShadowedToken, site, message)
        .note(format!(
            "the rules take it as `{tokens}`, but the longest match wins whatever the grammar expects"
        ))
        .help(make_contextual(winner))
}

fn make_contextual(token: &str) -> String {
    format!(
        "put `#[contextual]` on `token {token}`, so that it competes only where it can come next"
    )
}

pub(crate) fn pattern_as_literal(site: Site, literal: &str, meant: &str) -> Diagnostic {
    let message = format!(
        "this looks like a pattern, but is a literal: it matches {literal:?}, and not {meant:?}"
    );
    let hashes = if literal.contains('"') { "#" } else { "" };
    Diagnostic::new(Code::PatternAsLiteral, site, message).help(format!(
        "declare `token NAME = r{hashes}\"{literal}\"{hashes};` and write `NAME` here.\n\
         If you mean this very text, write it as a plain string: `{literal:?}`"
    ))
}

pub(crate) fn joined_words(site: Site, name: &str, keyword: &str, word: &str) -> Diagnostic {
    let message = format!("`{keyword}{word}` is read as `{keyword} {word}`");
    Diagnostic::new(Code::JoinedWords, site, message)
        .note(format!(
            "{name} is contextual, so it does not compete where {keyword:?} can come next and it cannot"
        ))
        .help(format!(
            "take `#[contextual]` off `token {name}`. To let keywords be names, \
             declare those: `contextual {keyword:?};`"
        ))
}

pub(crate) fn endless_eof(site: Site) -> Diagnostic {
    Diagnostic::new(Code::EmptyLoop, site, "this can repeat for ever at the end of input")
        .note("`EOF` takes no text, so a round that needs nothing else can always be matched again")
        .help("make each round take a token, as in `(WORD+ (NEWLINE | EOF) | NEWLINE)*`")
}

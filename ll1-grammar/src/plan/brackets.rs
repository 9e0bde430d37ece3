//! Which literals are brackets. Errors point at an unclosed one, and recovery skips them in pairs.

use ll1_runtime::__private::{Op, Token, layout};

use crate::collections::{IntoVec, Map};
use crate::model::Grammar;

/// For each token: the token that closes it, [`layout::CLOSES`], or 0 if it is no bracket.
///
/// Two literals are brackets if they are spelt as such, like `${` and `}`, or if the grammar uses
/// them only around a nested phrase, like `begin` and `end`. `bodies` is the syntax program.
pub(super) fn roles(grammar: &Grammar, bodies: &[Vec<Op>]) -> Vec<u16> {
    let literals = || {
        grammar
            .terminals
            .iter()
            .zip(0..)
            .filter_map(|(each, token)| Some((each.literal.as_deref()?, token)))
    };
    let tokens: Map<&str, Token> = literals().collect();
    let spelt = literals().filter_map(|(text, token)| Some((token, mirror(&tokens, text)?)));
    let mut roles = vec![0; grammar.terminals.len()];
    for (opener, closer) in enclosing_pairs(grammar, bodies).into_iter().chain(spelt) {
        roles[usize::from(opener)] = closer;
        roles[usize::from(closer)] = layout::CLOSES;
    }
    roles
}

/// The literal that is spelt as this one's closer: `|]` for `[|`, or else `]`.
fn mirror(tokens: &Map<&str, Token>, text: &str) -> Option<Token> {
    let flip = |character: char| match character {
        '(' => ')',
        '[' => ']',
        '{' => '}',
        other => other,
    };
    let bracket = text.chars().rfind(|&character| flip(character) != character);
    let bracket = bracket.filter(|_| !text.contains([')', ']', '}']))?;
    let spellings = [text.chars().rev().map(flip).collect(), flip(bracket).to_string()];
    spellings.iter().find_map(|spelling| tokens.get(spelling.as_str()).copied())
}

/// The literals that stand first and last in productions with a nested phrase, and nowhere else.
fn enclosing_pairs(grammar: &Grammar, bodies: &[Vec<Op>]) -> Vec<(Token, Token)> {
    let mut pairs = Vec::new();
    let mut is_bracket: Vec<bool> =
        grammar.terminals.iter().map(|each| each.literal.is_some()).into_vec();
    for body in bodies {
        let inside = match &body[..] {
            [
                Op::Match { token: first, .. },
                inside @ ..,
                Op::Match { token: last, .. },
                Op::Return,
            ] if first != last && inside.contains(&Op::Enter) => {
                if !pairs.contains(&(*first, *last)) {
                    pairs.push((*first, *last));
                }
                inside
            }
            all => all,
        };
        for op in inside {
            if let Op::Match { token, .. } = *op {
                is_bracket[usize::from(token)] = false;
            }
        }
    }
    // A closer counts only if all its openers do, or it would close the wrong one.
    let is_sound = |&(opener, closer): &(Token, Token)| {
        pairs.iter().all(|&(first, last)| match last == closer {
            true => is_bracket[usize::from(first)] && is_bracket[usize::from(last)],
            false => first != opener && first != closer && last != opener,
        })
    };
    pairs.iter().copied().filter(is_sound).into_vec()
}

//! Literals that were probably meant as patterns.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem};
use regex_syntax::hir::{Class, Hir, HirKind, translate::Translator};

use crate::limits;

/// The most bytes of an example.
const LONGEST_EXAMPLE: usize = 40;

/// If a literal looks like a pattern: a text that the pattern would match, and the literal does not.
pub(in crate::resolve) fn text_meant_by(literal: &str) -> Option<String> {
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(limits::NESTING as u32).build();
    let tree = parser.parse(literal).ok()?;
    let mut text = String::new();
    if matches!(tree, Ast::ClassPerl(_)) || is_telling(&tree) {
        example(&Translator::new().translate(literal, &tree).ok()?, &mut text);
    }
    Some(text).filter(|text| (1..LONGEST_EXAMPLE).contains(&text.len()) && text != literal)
}

/// Whether it has something that fixed text hardly has. `c++`, `[x]` and `\sum` have not.
fn is_telling(tree: &Ast) -> bool {
    let is_class = |tree: &Ast| {
        matches!(tree, Ast::Dot(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) | Ast::Group(_))
    };
    let is_word = |tree: &Ast| match tree {
        Ast::Concat(concat) => concat.asts.iter().all(is_letter),
        _ => is_letter(tree),
    };
    match tree {
        Ast::ClassUnicode(_) => true,
        Ast::ClassBracketed(class) => match &class.kind {
            ClassSet::Item(ClassSetItem::Literal(_)) => class.negated,
            ClassSet::Item(ClassSetItem::Union(union)) => {
                class.negated || !union.items.iter().all(is_plain_letter)
            }
            _ => true,
        },
        Ast::Repetition(repetition) => is_class(&repetition.ast) || is_telling(&repetition.ast),
        Ast::Group(group) => is_telling(&group.ast),
        Ast::Concat(concat) => concat.asts.iter().any(is_telling),
        Ast::Alternation(all) => all.asts.iter().all(is_word) || all.asts.iter().any(is_telling),
        _ => false,
    }
}

fn is_letter(tree: &Ast) -> bool {
    matches!(tree, Ast::Literal(literal) if literal.c.is_alphanumeric())
}

fn is_plain_letter(item: &ClassSetItem) -> bool {
    matches!(item, ClassSetItem::Literal(literal) if literal.c.is_alphabetic())
}

/// Appends a short match, in which each repetition has at least one round.
fn example(hir: &Hir, text: &mut String) {
    match hir.kind() {
        HirKind::Literal(literal) => text.push_str(&String::from_utf8_lossy(&literal.0)),
        HirKind::Class(Class::Unicode(class)) => {
            let has =
                |c: &char| class.iter().any(|range| (range.start()..=range.end()).contains(c));
            let readable = "x1".chars().chain(' '..='~').find(has);
            text.extend(readable.or(class.iter().next().map(|range| range.start())));
        }
        HirKind::Repetition(repetition) => {
            let mut round = String::new();
            example(&repetition.sub, &mut round);
            round.truncate(round.char_indices().nth(LONGEST_EXAMPLE).map_or(round.len(), |c| c.0));
            text.push_str(&round.repeat((repetition.min as usize).clamp(1, LONGEST_EXAMPLE)));
        }
        HirKind::Capture(capture) => example(&capture.sub, text),
        HirKind::Concat(parts) => parts.iter().for_each(|part| example(part, text)),
        HirKind::Alternation(parts) => example(&parts[0], text),
        _ => {}
    }
}

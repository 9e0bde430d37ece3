// What a user writes. `servers.rs` includes it once for each back end.

use std::sync::atomic::{AtomicUsize, Ordering};

use ll1::{Node, Tree};
use ll1_lsp::{Colour, Diagnostic, Server, SymbolKind};
use script::program::{self, kind};

grammar! {
    mod typed(types: &mut Vec<String>);

    skip " +";
    #[extend(nested)]
    skip COMMENT = r"\(\*";
    token NAME = "[a-z]+";
    token BYTE = "[0-9]+";

    pub rule file = item*;
    rule item
        = "type" name:NAME ";" { types.push(name.to_owned()) }
        | #[when(is_type(types, next))] NAME NAME ";"
        | NAME "=" digits:BYTE ";" {? digits.parse::<u8>().map(drop) };
}

fn is_type(types: &[String], name: &str) -> bool {
    assert!(name != "boom", "the guard fails");
    types.iter().any(|each| each == name)
}

fn nested(_opener: &str, rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (1, 0);
    while depth > 0 {
        (depth, at) = match rest.as_bytes().get(at..at + 2)? {
            b"(*" => (depth + 1, at + 2),
            b"*)" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}

pub fn server(name: &str) -> Server<'static> {
    let plain = Server::new(script::GRAMMAR, program::tree, program::complete);
    let types = || vec!["int".to_owned()];
    match name {
        "plain" => plain,
        "custom" => plain
            .check(capitals)
            .outline(kind::function, SymbolKind::Function, own_name)
            .outline(kind::statement, SymbolKind::Variable, own_name)
            .colour(|token, inferred| match (token.kind(), token.parent().map(Node::kind)) {
                _ if token.text() == "boom" => panic!("the colour fails"),
                (kind::NAME, Some(kind::function)) => Some(Colour::Function),
                (kind::TRUE, _) => None,
                _ => inferred,
            }),
        "counting" => {
            static PARSES: AtomicUsize = AtomicUsize::new(0);
            let tree = |text: &str| {
                PARSES.fetch_add(1, Ordering::Relaxed);
                program::tree(text)
            };
            Server::new(script::GRAMMAR, tree, program::complete)
                .check(|_| vec![Diagnostic::warning(0..0, format!("{PARSES:?} parses"))])
        }
        _ => Server::new(
            typed::GRAMMAR,
            move |text| typed::file::tree(text, &mut types()),
            move |prefix| typed::file::complete(prefix, &mut types()),
        )
        .errors(move |text| typed::file::recover(text, &mut types()).errors),
    }
}

fn capitals(tree: &Tree) -> Vec<Diagnostic> {
    let judge = |name: Node<'_>| match name.text() {
        "boom" => panic!("the check fails on {}", name.text()),
        "éfar" => Some(Diagnostic::error(name.span().start + 1..usize::MAX, "far out")),
        text if text.starts_with(char::is_uppercase) => {
            Some(Diagnostic::warning(name.span(), "a capital"))
        }
        _ => None,
    };
    tree.root().leaves().filter(|leaf| leaf.kind() == kind::NAME).filter_map(judge).collect()
}

fn own_name(phrase: Node<'_>) -> Option<Node<'_>> {
    let name = phrase.children().find(|child| child.kind() == kind::NAME);
    name.inspect(|name| assert!(name.text() != "boom", "the outline fails"))
}

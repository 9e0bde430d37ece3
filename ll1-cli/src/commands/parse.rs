//! `ll1 parse`

use std::io::{self, Write};

use ll1_runtime::{Error, Node, NodeKind, Tree, Visit};
use serde_json::{Value, json};

use crate::arguments::Format;
use crate::console::{Console, Failure};
use crate::phrases::{Kind, Phrase, phrases, symbol};
use crate::source::{Form, Sentence, Source};

pub(super) fn run(
    source: &Source,
    sentence: &Sentence,
    format: Format,
    console: &mut Console,
) -> Result<(), Failure> {
    let (tree, form) = (source.parser(console)?.tree(&sentence.text), &source.form);
    match format {
        Format::Tree => outline(&phrases(&tree, form), console),
        Format::Sexp => writeln!(console, "{tree}"),
        Format::Json => json(&tree, console),
        Format::Dot => dot(&phrases(&tree, form), console),
        Format::Leftmost => derivation(tree.leftmost(), form, console),
        Format::Rightmost => derivation(tree.rightmost(), form, console),
    }?;
    sentence.judge(tree.errors(), console)
}

fn outline(phrases: &[Phrase], console: &mut Console) -> io::Result<()> {
    /// Deeper lines give their depth as a number, or a long list would print in quadratic space.
    const DEEPEST: usize = 100;
    let mut rails: Vec<&str> = Vec::new();
    for Phrase { label, depth, is_last, .. } in phrases {
        let (branch, rail) = match (depth, is_last) {
            (0, _) => ("", ""),
            (_, true) => ("└─ ", "   "),
            (_, false) => ("├─ ", "│  "),
        };
        rails.truncate(*depth);
        let deeper = if *depth > DEEPEST { format!("[{depth}] ") } else { String::new() };
        writeln!(console, "{}{deeper}{branch}{label}", rails[..DEEPEST.min(*depth)].concat())?;
        rails.push(rail);
    }
    Ok(())
}

fn dot(phrases: &[Phrase], console: &mut Console) -> io::Result<()> {
    writeln!(console, "digraph tree {{\n  ordering=out;\n  edge [arrowhead=none];")?;
    for (index, Phrase { label, kind, parent, .. }) in phrases.iter().enumerate() {
        let look = match kind {
            Kind::Rule => "shape=ellipse",
            Kind::Token => "shape=box",
            Kind::Empty => "shape=plaintext",
            Kind::Error => "shape=box, color=red",
        };
        // Graphviz reads both backslash escapes and HTML entities in a label.
        let label = label.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
        writeln!(console, "  n{index} [label=\"{label}\", {look}];")?;
        if let Some(parent) = parent {
            writeln!(console, "  n{parent} -> n{index};")?;
        }
    }
    writeln!(console, "}}")
}

fn derivation<'t>(
    forms: impl Iterator<Item = Vec<Node<'t>>>,
    form: &Form,
    console: &mut Console,
) -> io::Result<()> {
    for (step, nodes) in forms.enumerate() {
        let symbols: Vec<String> = nodes.iter().map(|&node| symbol(node, form)).collect();
        let symbols = if symbols.is_empty() { "ε".to_owned() } else { symbols.join(" ") };
        writeln!(console, "{} {symbols}", if step == 0 { "  " } else { "=>" })?;
    }
    Ok(())
}

/// Written a node at a time, since a `Value` as deep as the tree could overflow the stack.
fn json(tree: &Tree, console: &mut Console) -> io::Result<()> {
    let mut separator = r#"{"tree":"#;
    for visit in tree.root().walk() {
        match visit {
            Visit::Enter(node) => {
                let (span, text) = (json!([node.span().start, node.span().end]), node.text());
                let leaf = match node.kind() {
                    NodeKind::Skipped(_) => continue,
                    NodeKind::Rule(name) => {
                        write!(
                            console,
                            r#"{separator}{{"rule":{},"span":{span},"children":["#,
                            json!(name)
                        )?;
                        separator = "";
                        continue;
                    }
                    NodeKind::Token(name) => json!({ "token": name, "text": text, "span": span }),
                    NodeKind::Missing(name) => json!({ "missing": name, "span": span }),
                    _ => json!({ "error": text, "span": span }),
                };
                write!(console, "{separator}{leaf}")?;
            }
            Visit::Leave(node) if matches!(node.kind(), NodeKind::Rule(_)) => {
                write!(console, "]}}")?
            }
            Visit::Leave(_) => continue,
        }
        separator = ",";
    }
    writeln!(console, r#","errors":{}}}"#, Value::from_iter(tree.errors().iter().map(error)))
}

fn error(error: &Error) -> Value {
    json!({
        "message": error.message(),
        "line": error.line(),
        "column": error.column(),
        "span": [error.span().start, error.span().end],
        "expected": error.expected(),
    })
}

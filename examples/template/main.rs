//! Renders a template from a file, or standard input, or else prints all its syntax errors:
//! `cargo run --example template -- examples/template/sample.txt name=Ada`.
//!
//! | Form | Meaning |
//! |---|---|
//! | `{{ value }}` | The value as text. It works in strings too. |
//! | `{% let name = value %}` | A variable, until the end of the block. |
//! | `{% if value %} … {% else %} … {% end %}` | Zero, `""` and `[]` are false. |
//! | `{% for name in list %} … {% end %}` | Once for each item. |
//! | `{# … #}` | A comment. Comments nest. |
//!
//! Values are numbers, `"strings"` (with `\{`, `\"`, `\\` and `\n`), `[lists]` and variables, joined
//! by `==`, `!=`, `+` and `-`, and passed through `| upper` and `| length`.

mod ast;
mod grammar;
mod render;
mod scope;
#[path = "../shared/mod.rs"]
mod shared;
mod value;

use std::ffi::OsString;
use std::process::ExitCode;

use grammar::template;
use render::{Fault, render};
use scope::Scope;
use shared::Source;
use value::Value;

fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    let files = arguments.iter().filter(|argument| variable(argument).is_none()).cloned();
    shared::run("template [FILE] [NAME=TEXT]...", files, |source| {
        let nodes = template::template(source.text)
            .map_err(|_| source.report(&template::template::recover(source.text).errors))?;
        let mut scope = Scope::default();
        for (name, value) in arguments.iter().filter_map(variable) {
            scope.bind(name, value);
        }
        render(&nodes, &mut scope).map_err(|fault| locate(&source, &fault))
    })
}

/// Reads `NAME=TEXT`. A file with `=` in its name can be given as `./a=b`.
fn variable(argument: &OsString) -> Option<(&str, Value)> {
    let (name, text) = argument.to_str()?.split_once('=')?;
    (!name.contains(std::path::is_separator)).then(|| (name, Value::Text(text.into())))
}

fn locate(source: &Source<'_>, fault: &Fault) -> String {
    let before = source.text[..fault.span.start].trim_start_matches('\u{FEFF}');
    let before = before.replace("\r\n", "\n").replace('\r', "\n");
    let line = before.split('\n').count();
    let column = 1 + before.chars().rev().take_while(|&character| character != '\n').count();
    format!("{}:{line}:{column}: {}", source.name, fault.value)
}

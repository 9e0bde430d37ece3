//! `ll1 expand`: the code that the macro generates.

use std::io::Write;

use proc_macro2::{TokenStream, TokenTree};

use crate::console::{Console, Failure};
use crate::source::{Form, Source};

/// The formatter recurses, so code whose brackets lie deeper than this is not given to it.
const MAX_DEPTH: usize = 200;

pub(super) fn run(source: &Source, console: &mut Console) -> Result<(), Failure> {
    if let Form::Bnf(_) = source.form {
        let advice =
            "`ll1 rewrite --to rust` prints it as a `grammar!` call, which can be expanded";
        return Err(Failure::Call(format!("{} is BNF; {advice}", source.path)));
    }
    let code = ll1_codegen::module::parser(&source.compilation, &source.plan(console)?);
    let parsed = match depth(&code) <= MAX_DEPTH {
        true => syn::parse2(code.clone()).map_err(|error| format!("it is not Rust: {error}")),
        false => Err("its brackets lie too deep".to_owned()),
    };
    match parsed {
        Ok(file) => Ok(write!(console, "{}", prettyplease::unparse(&file))?),
        Err(reason) => {
            console.note(&format!("the code is not formatted, as {reason}"));
            Ok(writeln!(console, "{code}")?)
        }
    }
}

fn depth(code: &TokenStream) -> usize {
    let (mut deepest, mut pending) = (0, vec![(code.clone(), 0)]);
    while let Some((code, depth)) = pending.pop() {
        deepest = deepest.max(depth);
        for tree in code {
            if let TokenTree::Group(group) = tree {
                pending.push((group.stream(), depth + 1));
            }
        }
    }
    deepest
}

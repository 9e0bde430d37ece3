//! Imports point one way: the top-level modules of a crate form no cycle.
//!
//! The crate's root counts as a module that imports all the others, so no module may use an item
//! that is defined or re-exported there.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

const ROOT: &str = "lib";

/// For each top-level module, the others that it imports.
type Imports = BTreeMap<String, BTreeSet<String>>;

#[test]
fn the_grammar_crate() {
    check("ll1-grammar");
}

#[test]
fn the_code_generator() {
    check("ll1-codegen");
}

#[test]
fn the_macro() {
    check("ll1-macros");
}

#[test]
fn the_command() {
    check("ll1-cli");
}

#[test]
fn the_language_server() {
    check("ll1-lsp");
}

#[test]
fn the_runtime() {
    check("ll1-runtime");
}

#[test]
fn cycles_are_found() {
    // `a` imports `b`, so any way from `b` back to `a` is a cycle.
    let with = |path: &str, code: &str| {
        let files = [("lib.rs", ""), ("a.rs", "use crate::b::B;"), ("c.rs", ""), (path, code)];
        cycle(&imports(&files.map(|(path, code)| (path.to_owned(), code.to_owned()))))
    };
    for (path, code) in [
        ("b.rs", "use crate::a::A;"),
        ("b.rs", "use crate::{c::{C, D}, a};"),
        ("b.rs", "fn f() { crate::a::f() }"),
        ("b/mod.rs", "use super::a::A;"),
        ("b/inner.rs", "use super::super::a::A;"),
        ("b.rs", "mod inner { use super::super::a; }"),
    ] {
        assert_eq!(with(path, code).as_deref(), Some("a -> b -> a"), "{code}");
    }
    assert_eq!(with("b.rs", "use crate::Item;").as_deref(), Some("a -> b -> lib -> a"));

    for (path, code) in [
        ("b.rs", "use crate::{b::B, c::{C, a}};"),
        ("b.rs", "/// See [`crate::a`].\npub(crate) fn f() { \"crate::a\"; }"),
        ("b/inner.rs", "use super::a;"),
        ("b.rs", "mod tests { use super::*; }"),
        ("b.rs", "fn f() { quote!(use super::*;) }"),
    ] {
        assert_eq!(with(path, code), None, "{code}");
    }
}

#[track_caller]
fn check(package: &str) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(package).join("src");
    let mut files = Vec::new();
    for entry in walkdir::WalkDir::new(&folder) {
        let path = entry.unwrap().into_path();
        if path.extension().is_some_and(|extension| extension == "rs") {
            let name = path.strip_prefix(&folder).unwrap().to_str().unwrap().replace('\\', "/");
            files.push((name, fs::read_to_string(&path).unwrap()));
        }
    }
    let imports = imports(&files);
    assert!(imports.iter().any(|(module, used)| module != ROOT && !used.is_empty()));
    if let Some(cycle) = cycle(&imports) {
        panic!("the modules of {package} import each other: {cycle}");
    }
}

/// Reads files, each given as its path under `src` and its text.
fn imports(files: &[(String, String)]) -> Imports {
    let mut named = Imports::new();
    for (path, code) in files {
        let path = path.trim_end_matches(".rs").trim_end_matches("/mod");
        let module = path.split('/').next().unwrap();
        let depth = path.split('/').count();
        names_at_root(code.parse().unwrap(), depth, named.entry(module.to_owned()).or_default());
    }

    let modules: BTreeSet<String> = named.keys().cloned().collect();
    named.insert(ROOT.to_owned(), modules.clone());
    let owner = |name: String| if modules.contains(&name) { name } else { ROOT.to_owned() };
    let resolve = |(module, names): (String, BTreeSet<String>)| {
        let others = names.into_iter().map(owner).filter(|other| *other != module).collect();
        (module, others)
    };
    named.into_iter().map(resolve).collect()
}

/// Collects what the paths in some code name in the crate's root, which is `depth` modules up.
fn names_at_root(code: TokenStream, depth: usize, names: &mut BTreeSet<String>) {
    let trees = Vec::from_iter(code);
    let word = |at: usize| match trees.get(at) {
        Some(TokenTree::Group(_)) | None => String::new(),
        Some(tree) => tree.to_string(),
    };
    let is_prefix =
        |at: usize, name: &str| word(at) == name && word(at + 1) == ":" && word(at + 2) == ":";
    for (at, tree) in trees.iter().enumerate() {
        if let TokenTree::Group(group) = tree {
            match at.checked_sub(2).map(word).as_deref() {
                // Paths in generated code belong to the user's crate.
                Some("quote" | "quote_spanned") if word(at - 1) == "!" => {}
                Some("mod") => names_at_root(group.stream(), depth + 1, names),
                _ => names_at_root(group.stream(), depth, names),
            }
        } else if is_prefix(at, "crate") {
            names.extend(trees.get(at + 3).into_iter().flat_map(first_segments));
        } else if (0..depth).all(|level| is_prefix(at + 3 * level, "super")) {
            names.extend(trees.get(at + 3 * depth).into_iter().flat_map(first_segments));
        }
    }
}

/// `a` for `a`, and `a` and `c` for `{a::b, c}`.
fn first_segments(tree: &TokenTree) -> Vec<String> {
    match tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
            let trees = Vec::from_iter(group.stream());
            let paths = trees.split(|tree| tree.to_string() == ",");
            paths.filter_map(<[_]>::first).flat_map(first_segments).collect()
        }
        _ => vec![tree.to_string()],
    }
}

/// Some cycle, as `a -> b -> a`.
fn cycle(imports: &Imports) -> Option<String> {
    fn visit<'a>(
        module: &'a str,
        imports: &'a Imports,
        path: &mut Vec<&'a str>,
        done: &mut BTreeSet<&'a str>,
    ) -> Option<String> {
        if let Some(start) = path.iter().position(|&each| each == module) {
            return Some(format!("{} -> {module}", path[start..].join(" -> ")));
        }
        if !done.insert(module) {
            return None;
        }
        path.push(module);
        let found = imports[module].iter().find_map(|next| visit(next, imports, path, done));
        path.pop();
        found
    }
    let mut done = BTreeSet::new();
    imports.keys().find_map(|module| visit(module, imports, &mut Vec::new(), &mut done))
}

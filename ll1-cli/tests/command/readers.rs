//! What the readers of EBNF, yacc and pest have in common, and how their tests read a grammar.

use ll1_cli::notation::{Notation, Purpose};
use ll1_runtime::__private::{Strategy, Tables, tree};

use crate::support::{feed, json, run, scratch, textbook};

/// A grammar that has been read and can run.
pub struct Parser {
    tables: &'static Tables,
    /// Each message as its line and its title.
    pub said: String,
}

/// The messages about a text, each as its line and its title, and its tables if it has no error.
fn read(notation: Notation, text: &str) -> (Option<&'static Tables>, String) {
    let (translation, messages) = notation.translate(text, Purpose::Run);
    let line = |offset: usize| text[..offset].matches('\n').count() + 1;
    let said = messages.iter().map(|each| format!("{}: {}\n", line(each.span.start), each.title));
    let tables = translation.map(|translation| {
        let compilation = translation.compile();
        let errors = Vec::from_iter(compilation.diagnostics.iter().map(|each| &each.message));
        compilation.plan().unwrap_or_else(|| panic!("{text}\n{errors:?}")).packed.leak()
    });
    (tables, said.collect())
}

/// Checks that a text is refused, with a message that begins so.
#[track_caller]
pub fn refuses(notation: Notation, text: &str, complaint: &str) {
    let (tables, said) = read(notation, text);
    assert!(tables.is_none() && said.lines().any(|it| it.starts_with(complaint)), "{text}\n{said}");
}

impl Parser {
    #[track_caller]
    pub fn new(notation: Notation, text: &str) -> Self {
        let (tables, said) = read(notation, text);
        Self { tables: tables.unwrap_or_else(|| panic!("{text}\n{said}")), said }
    }

    /// The tree of an input that has no error.
    pub fn tree(&self, input: &str) -> Option<String> {
        let tree = tree(self.tables, 0, input, Strategy::Repair, &mut |_, _| false);
        tree.errors().is_empty().then(|| tree.to_string())
    }

    #[track_caller]
    pub fn takes(self, good: &[&str], bad: &[&str]) -> Self {
        good.iter()
            .for_each(|input| assert!(self.tree(input).is_some(), "{input:?}\n{}", self.said));
        bad.iter().for_each(|input| assert_eq!(self.tree(input), None, "{input:?}"));
        self
    }

    /// Checks that there are just these messages, by their beginnings.
    #[track_caller]
    pub fn says(self, beginnings: &[&str]) -> Self {
        assert_eq!(self.said.lines().count(), beginnings.len(), "{}", self.said);
        for (said, beginning) in self.said.lines().zip(beginnings) {
            assert!(said.starts_with(beginning), "{beginning:?} in\n{}", self.said);
        }
        self
    }
}

/// Writes a file for a test, and gives its path.
pub fn file(name: &str, text: impl AsRef<[u8]>) -> String {
    let path = scratch(name);
    std::fs::write(&path, text).unwrap();
    path
}

/// Lists of `x`, with the extension and the name of their notation.
const LISTS: [(&str, &str, &str); 3] = [
    ("ebnf", "ebnf", "(* Größe *)\nlist = item, { ',', item } ;\nitem = 'x' | 'é' ;\n"),
    ("y", "yacc", "%%\n/* Größe */\nlist : item | list ',' item ;\nitem : 'x' | 'é' ;\n"),
    ("pest", "pest", "// Größe\nlist = { item ~ (\",\" ~ item)* }\nitem = { \"x\" | \"é\" }\n"),
];

#[test]
fn each_encoding_and_line_end_gives_the_same_table() {
    for (extension, name, text) in LISTS {
        let table = run(&["table", &file(&format!("lists.{extension}"), text)]).with(0);
        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        for bytes in [
            windows.clone().into_bytes(),
            windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().map(|character| character as u8).collect(),
            text.replace('\n', "\r").replace(' ', "\u{a0}").into_bytes(),
        ] {
            assert_eq!(feed(&["table", "-", "--notation", name], bytes).with(0), table, "{name}");
        }
    }
}

#[test]
fn each_is_printed_as_a_call_with_its_comments() {
    for (_, name, text) in LISTS {
        let call = feed(&["rewrite", "-", "--notation", name, "--to", "rust"], text).with(0);
        assert!(call.contains("// Größe"), "{call}");
        feed(&["parse", "-", "x,é,x"], &call).with(0);
        feed(&["parse", "-", "x,"], &call).with(1);
    }
}

#[test]
fn plain_bnf_is_read_as_that_under_any_name() {
    for text in [textbook("expression.bnf"), "%% Sums\nS -> S + x | x * S | \"{\"\n".to_owned()] {
        let sets = json(&feed(&["sets", "-", "--json"], &text).with(0));
        for extension in ["ebnf", "y", "pest", "g4"] {
            let path = file(&format!("plain.{extension}"), &text);
            assert_eq!(json(&run(&["sets", &path, "--json"]).with(0)), sets, "{extension}");
        }
    }
    // These are terminals in plain BNF, but here the name says otherwise.
    for text in ["S -> a { b }", "S -> a [ b ]", "S -> a ( b | ε )", "S -> a B*\nB -> b"] {
        run(&["parse", &file("faint.ebnf", text), "a"]).with(0);
        run(&["parse", &file("faint.bnf", text), "a"]).with(1);
    }
}

#[test]
fn what_is_too_deep_or_too_large_is_an_error() {
    let nested = |open: &str, inner: &str, close: &str| {
        [open.repeat(20_000), inner.to_owned(), close.repeat(20_000)].concat()
    };
    let many = |rule: &dyn Fn(usize) -> String| String::from_iter((0..10_001).map(rule));
    for (name, text, complaint) in [
        ("ebnf", format!("a = {} ;", nested("[", "'x'", "]")), "more than 64"),
        ("ebnf", format!("a = {} ;", "'x' ".repeat(1_001)), "1000"),
        ("ebnf", "a = 4000000000 * 'x' ;".to_owned(), "too large"),
        ("ebnf", many(&|n| format!("a{n} = 'x' ;\n")), "more than 10000"),
        ("pest", format!("a = {{ {} }}", nested("(", "ANY", ")")), "deep"),
        ("pest", format!("a = {{ {} }}", nested("!", "ANY", "?")), "more than 64"),
        ("pest", "a = { \"x\"{4000000000} }".to_owned(), "too large"),
        ("pest", many(&|n| format!("a{n} = {{ ANY }}\n")), "more than 10000"),
        ("yacc", format!("%%\n{}", many(&|n| format!("a{n} : 'x' ;\n"))), "more than 10000"),
    ] {
        feed(&["check", "-", "--notation", name], text).says(1, &[complaint]);
    }
    let action = format!("%%\na : 'x' {} ;", nested("{", "", "}"));
    feed(&["check", "-", "--notation", "yacc"], action).with(0);
}

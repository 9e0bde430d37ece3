//! A GraphQL schema like that of a large public API: most of its parts have a description, and
//! some fields are named like keywords.

use std::fmt::Write;

use super::pick;

const NOUNS: &[&str] = &[
    "Account",
    "Branch",
    "Comment",
    "Connection",
    "Edge",
    "Event",
    "Invoice",
    "Label",
    "Member",
    "Order",
    "Payload",
    "Project",
    "Release",
    "Review",
    "Team",
    "Thread",
];
const FIELDS: &[&str] = &[
    "after",
    "author",
    "body",
    "createdAt",
    "cursor",
    "first",
    "id",
    "input",
    "name",
    "nodes",
    "orderBy",
    "pageInfo",
    "query",
    "state",
    "totalCount",
    "type",
    "updatedAt",
    "url",
];
const SCALARS: &[&str] = &["Boolean", "DateTime", "ID", "Int", "String"];
const WORDS: &[&str] = &[
    "a",
    "after",
    "belongs",
    "by",
    "created",
    "elements",
    "for",
    "given",
    "identifies",
    "in",
    "list",
    "object",
    "of",
    "returns",
    "that",
    "the",
    "this",
    "to",
    "was",
    "when",
];

/// A schema of at least so many bytes.
pub fn schema(seed: u64, bytes: usize) -> String {
    let mut schema = Schema { random: fastrand::Rng::with_seed(seed), text: String::new() };
    while schema.text.len() < bytes {
        schema.definition();
    }
    schema.text
}

struct Schema {
    random: fastrand::Rng,
    text: String,
}

impl Schema {
    fn definition(&mut self) {
        self.description("");
        let (name, other) = (self.type_name(), self.type_name());
        match self.random.u8(..20) {
            0 => self.line("", &format!("union {name} = {other} | {other}Edge\n")),
            1 => self.block(&format!("interface {name}"), Self::field),
            2..5 => self.block(&format!("enum {name}"), Self::enum_value),
            5..9 => self.block(&format!("input {name}"), |schema| schema.input_value("  ")),
            9..13 => self.block(&format!("type {name} implements Node & {other}"), Self::field),
            _ => self.block(&format!("type {name}"), Self::field),
        }
    }

    fn block(&mut self, head: &str, member: fn(&mut Self)) {
        self.line("", &format!("{head} {{"));
        (0..self.random.u8(1..12)).for_each(|_| member(self));
        self.line("", "}\n");
    }

    fn field(&mut self) {
        self.description("  ");
        let (mut head, kind) = (pick(&mut self.random, FIELDS), self.kind());
        if self.random.u8(..8) == 0 {
            self.line("  ", &format!("{head}("));
            (0..self.random.u8(1..7)).for_each(|_| self.input_value("    "));
            head = ")";
        }
        let is_deprecated = self.random.u8(..20) == 0;
        let directive = if is_deprecated { r#" @deprecated(reason: "Use `id`.")"# } else { "" };
        self.line("  ", &format!("{head}: {kind}{directive}\n"));
    }

    fn input_value(&mut self, indent: &str) {
        self.description(indent);
        let (name, kind) = (pick(&mut self.random, FIELDS), self.kind());
        let defaults = [" = 10", " = false", " = {field: NAME, direction: ASC}", " = [OPEN]"];
        let default = defaults.get(self.random.usize(..30)).unwrap_or(&"");
        self.line(indent, &format!("{name}: {kind}{default}\n"));
    }

    fn enum_value(&mut self) {
        self.description("  ");
        let name = pick(&mut self.random, NOUNS).to_uppercase();
        self.line("  ", &format!("{name}\n"));
    }

    fn kind(&mut self) -> String {
        let name = match self.random.bool() {
            true => pick(&mut self.random, SCALARS).to_owned(),
            false => self.type_name(),
        };
        match self.random.u8(..8) {
            0 => format!("[{name}!]"),
            1..4 => format!("{name}!"),
            _ => name,
        }
    }

    fn type_name(&mut self) -> String {
        (0..self.random.u8(1..4)).map(|_| pick(&mut self.random, NOUNS)).collect()
    }

    fn description(&mut self, indent: &str) {
        let words = (0..self.random.u8(4..16)).map(|_| pick(&mut self.random, WORDS));
        let sentence = Vec::from_iter(words).join(" ") + ".";
        [r#"""""#, &sentence, r#"""""#].into_iter().for_each(|line| self.line(indent, line));
    }

    fn line(&mut self, indent: &str, line: &str) {
        writeln!(self.text, "{indent}{line}").expect("a string takes any text");
    }
}

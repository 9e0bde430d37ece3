//! The `sql` example against the sqlparser crate, on the public queries that both accept.

use crate::harness::contest::{self, enter};
use crate::inputs;

#[path = "../../examples/sql/ast/mod.rs"]
mod ast;

mod descent {
    include!("../../examples/sql/grammar.rs");
}

mod driven {
    // Makes the example's `ll1::grammar!` the one that picks the table back end.
    mod ll1 {
        pub(super) use crate::harness::contest::by_table as grammar;
    }
    include!("../../examples/sql/grammar.rs");
}

pub fn run() {
    use descent::sql::script;

    let (title, mut texts) = queries();
    texts.retain(|text| script(text).is_ok() && peers::sql::sqlparser(text).is_some());
    assert!(!texts.is_empty(), "no query is accepted by both");
    let texts = texts.as_slice();
    for text in texts {
        assert!(script(text) == driven::sql::script(text), "the back ends differ");
    }
    let contestants = [
        enter("**ll1, descent**", texts, |text| script(text).ok()),
        enter("**ll1, table**", texts, |text| driven::sql::script(text).ok()),
        enter("**ll1, `recover`**", texts, |text| script::recover(text).value),
        enter("**ll1, lossless `tree`**", texts, |text| contest::sound(script::tree(text))),
        enter("sqlparser", texts, peers::sql::sqlparser),
    ];
    contest::hold(&format!("SQL, {} {title}", texts.len()), texts, contestants);
}

/// The queries under `LL1_CORPORA`, or without it copies of the statements of the example's sample.
fn queries() -> (&'static str, Vec<String>) {
    let Some(folder) = inputs::corpus("sql") else {
        let sample = include_str!("../../examples/sql/sample.sql").repeat(100);
        return ("statements of the sample", sample.split(';').map(str::to_owned).collect());
    };
    let mut texts = Vec::new();
    for path in inputs::files(&folder, &["sql"]) {
        let text = inputs::read(&path);
        if path.ends_with("spider.sql") {
            texts.extend(text.lines().map(str::to_owned));
        } else {
            texts.push(text);
        }
    }
    ("queries", texts)
}

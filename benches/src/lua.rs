//! The `lua` example against full_moon, on real files.

use crate::harness::contest::{self, enter};
use crate::inputs;

#[path = "../../examples/lua/ast.rs"]
mod ast;
#[path = "../../examples/lua/literals.rs"]
mod literals;

pub mod descent {
    include!("../../examples/lua/grammar.rs");
}

mod driven {
    // Makes the example's `ll1::grammar!` the one that picks the table back end.
    mod ll1 {
        pub(super) use crate::harness::contest::by_table as grammar;
    }
    include!("../../examples/lua/grammar.rs");
}

pub fn run() {
    use descent::lua::chunk;

    let (title, texts) = files();
    let texts = texts.as_slice();
    for text in texts {
        assert!(chunk(text) == driven::lua::chunk(text), "the back ends differ");
    }
    let contestants = [
        enter("**ll1, descent**", texts, |text| chunk(text).ok()),
        enter("**ll1, table**", texts, |text| driven::lua::chunk(text).ok()),
        enter("**ll1, `recover`**", texts, |text| chunk::recover(text).value),
        enter("**ll1, lossless `tree`**", texts, |text| contest::sound(chunk::tree(text))),
        enter("full_moon", texts, peers::lua::full_moon),
    ];
    contest::hold(&format!("Lua, {title}"), texts, contestants);
    contest::print_tree_heap(texts, chunk::tree);
}

/// The Lua files under `LL1_LUA`, or without it copies of the example's sample.
pub fn files() -> (String, Vec<String>) {
    let Some(folder) = std::env::var_os("LL1_LUA") else {
        let sample = include_str!("../../examples/lua/sample.lua");
        return ("the sample repeated".to_owned(), vec![sample.repeat(10); 100]);
    };
    let paths = inputs::files(folder.as_ref(), &["lua", "nse"]);
    (format!("{} files", paths.len()), paths.iter().map(inputs::read).collect())
}

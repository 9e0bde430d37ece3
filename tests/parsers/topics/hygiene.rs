//! Generated code means the same whatever lies around it.

#![forbid(
    unused_imports,
    unused_variables,
    unused_mut,
    dead_code,
    non_snake_case,
    unreachable_patterns
)]
#![forbid(clippy::unwrap_used, clippy::too_many_arguments)]

use super::grammar;

#[no_implicit_prelude]
mod bare {
    super::grammar! {
        #[lookahead(*)]
        pub mod every_part;

        skip " +";
        token NAME = "[a-z]+";
        token NUM = "[0-9]+";
        contextual "let";

        pub rule list -> usize = all:item ** "," { all.len() };
        rule item = "let" NAME | NAME "(" list ")" | #[when(next == "a")] NAME | NAME NUM? | number;
        rule number -> u8 = n:NUM {? n.parse::<u8>() };
    }
}

#[test]
fn it_needs_no_prelude() {
    assert_eq!(crate::support::in_every_form!(bare::every_part::list, "let b, f(a, 1)"), Ok(2));
}

#[expect(non_upper_case_globals, non_camel_case_types, reason = "they are to be in the way")]
mod crowded {
    pub static parser: u8 = 1;
    pub const list: u8 = 2;
    pub const start: u8 = 3;
    pub struct value;
    pub struct Parser(pub u8);
    pub struct Some(pub u8);
    pub mod token {
        pub type Number = u8;
    }

    pub fn push(number: u8) -> u8 {
        number + parser + list + start + Some(0).0
    }

    super::grammar! {
        pub mod sums;

        token NUM = "[0-9]";
        pub(in super::super) rule sum -> Parser = expect:term+ { let value = value; Parser(expect.iter().sum()) };
        rule term -> token::Number = n:NUM {? n.parse().map(push) } | "(" all:sum ")" { all.0 };
    }
}

#[test]
fn names_around_it_keep_their_meaning() {
    assert_eq!(crowded::sums::sum("1(2)").map(|sum| sum.0), Ok(15));
}

macro_rules! with_parts {
    ($visibility:vis $argument:ident, $binding:ident, $condition:expr, $action:block) => {
        grammar! {
            mod assembled($argument: usize, own: usize);

            token NAME = "[a-z]+";
            $visibility rule size -> usize = #[when($condition)] $binding:NAME { $action } | name:NAME { name.len() + own };
        }
    };
}

with_parts!(pub(super) scale, word, next.starts_with('a'), { word.len() * scale });

#[test]
fn a_macro_can_put_a_grammar_together() {
    assert_eq!(["abc", "bc"].map(|text| assembled::size(text, 10, 1)), [Ok(30), Ok(3)]);
}

//! Generated code without `std`, under strict lints.
//!
//! The grammars are written out, since some lints pass over the output of `macro_rules!`.

#![no_std]
#![forbid(unsafe_code, missing_docs)]
#![deny(warnings, rust_2018_idioms, unreachable_pub, unused_qualifications, unused_results)]
#![deny(missing_debug_implementations, trivial_casts, trivial_numeric_casts, unused_lifetimes)]
#![deny(clippy::all, clippy::pedantic)]

extern crate alloc;

use alloc::vec::Vec;

ll1::grammar! {
    /// Nested sums, on the descent back end.
    #[backend(descent)]
    pub mod descent(scale: u32, names: &mut Vec<usize>);

    skip r"\s+|/\*.*?\*/";
    /// Decimal digits.
    token NUM = "[0-9]+";
    token NAME = r"\p{XID_Start}\p{XID_Continue}*";

    /// Adds up a list of terms.
    pub rule sum -> u32 = terms:term ++? "+" { terms.iter().sum::<u32>() * scale };
    rule term -> u32
        = digits:NUM {? digits.parse::<u32>() }
        | "-" inner:term { inner.wrapping_neg() }
        | "(" sum ")"
        | name:@NAME note? { names.push(name.span.start); 0 };
    rule note = ":" (NAME | NUM) tail;
    rule tail = "." NAME tail | ();

    pub rule undocumented -> (&str, Vec<&str>) = #[text(text)] all:NAME* { (text, all) };
}

ll1::grammar! {
    /// Nested sums, on the table back end.
    #[backend(table)]
    pub mod table(scale: u32, names: &mut Vec<usize>);

    skip r"\s+|/\*.*?\*/";
    /// Decimal digits.
    token NUM = "[0-9]+";
    token NAME = r"\p{XID_Start}\p{XID_Continue}*";

    /// Adds up a list of terms.
    pub rule sum -> u32 = terms:term ++? "+" { terms.iter().sum::<u32>() * scale };
    rule term -> u32
        = digits:NUM {? digits.parse::<u32>() }
        | "-" inner:term { inner.wrapping_neg() }
        | "(" sum ")"
        | name:@NAME note? { names.push(name.span.start); 0 };
    rule note = ":" (NAME | NUM) tail;
    rule tail = "." NAME tail | ();

    pub rule undocumented -> (&str, Vec<&str>) = #[text(text)] all:NAME* { (text, all) };
}

ll1::grammar! {
    /// Each of these has a loop that is left only by going on with the loop around it.
    #[rewrite]
    pub mod loops;

    pub rule factored = "a" "b"* "c" factored | "a" "b"* "d" factored | "e";
    pub rule count -> u8 = n:inner "x" { n + 1 } | "y" { 0 };
    rule inner -> u8 = n:count "z" { n } | n:inner "w" { n + 1 };
}

#[test]
fn both_back_ends_parse() {
    for sum in [descent::sum, table::sum] {
        let mut names = Vec::new();
        assert_eq!(sum("1 + (2 + é: a.b) /* c */", 10, &mut names), Ok(210));
        assert_eq!(names, [9]);
    }
}

#[test]
fn a_loop_can_be_left_for_the_one_around_it() {
    assert_eq!(loops::factored("abbcadabce"), Ok(()));
    assert_eq!(loops::count("yzwwxzx"), Ok(4));
}

/// A byte.
#[derive(Debug, PartialEq, Eq)]
pub struct Byte(pub u8);

/// What other crates include.
pub mod shared {
    use alloc::vec::Vec;

    use crate::Byte;

    fn inverse(byte: u8) -> Byte {
        Byte(!byte)
    }

    ll1::rules! {
        /// Digits.
        pub mod digits;
        token NUM = "[0-9]+";
    }

    ll1::rules! {
        /// Bytes.
        pub mod bytes;
        include digits;
        // Only this crate is built without `test`.
        #[cfg(not(test))]
        skip "_";
        rule byte -> Byte = digits:NUM {? digits.parse().map(inverse) };
        rule counted<item -> T> -> (Byte, Vec<T>) = all:item ++ "," { (crate::Byte(0), all) };
    }
}

ll1::grammar! {
    /// A grammar with shared rules.
    pub mod including;
    include shared::bytes;
    /// Some bytes.
    pub rule all -> (Byte, Vec<Byte>) = counted<byte>;
}

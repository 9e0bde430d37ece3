//! The user's names and the generated code's never clash.

use super::grammar;

#[expect(dead_code, non_camel_case_types, reason = "these exist only to shadow")]
mod shadowed {
    pub struct Result;
    pub struct Option;
    pub struct Ok;
    pub struct Err;
    pub struct Some;
    pub struct None;
    pub struct Vec;
    pub struct Box;
    pub struct Default;
    pub struct str;
    pub struct usize;
    pub struct bool;
    pub struct u8;
    mod core {}
    mod std {}
    mod ll1 {}

    super::grammar! {
        pub mod list;
        skip " +";
        token NUM = "[0-9]+";
        pub rule sum -> u32 = "[" items:item ** "," "]" extra:@item? {
            items.into_iter().sum::<u32>() + u32::from(extra.span.is_empty())
        };
        rule item -> u32 = digits:NUM {? digits.parse::<u32>() } | "(" sum ")";
    }
}

#[test]
fn the_prelude_can_be_shadowed() {
    assert_eq!(shadowed::list::sum("[1, 2] 5"), Ok(3));
}

#[test]
fn bindings_can_have_the_names_of_a_parsers_locals() {
    grammar! {
        mod locals(depth: usize, stack: usize);
        token D = "[0-9]";
        pub rule digits -> String
            = #[span(start)] #[text(value)] input:D pos:D state:D parser:D token:D r#type:D {
                format!("{type}{token}{parser}{state}{pos}{input} {value} {start:?} {depth}{stack}")
            };
    }
    assert_eq!(locals::digits("123456", 7, 8).unwrap(), "654321 123456 0..6 78");
}

#[test]
fn an_argument_can_be_called_input() {
    grammar! {
        mod argument(input: u8, parser: u8);
        pub rule sum -> u8 = "x" { input + parser };
    }
    assert_eq!(argument::sum("x", 1, 2), Ok(3));
}

#[test]
fn rules_can_have_awkward_names() {
    grammar! {
        mod awkward;
        pub rule type -> u8 = "y" r#match;
        pub rule r#match -> u8 = "m" Error;
        pub rule Error -> u8 = "e" tree;
        pub rule tree -> u8 = "t" Parser;
        rule Parser -> u8 = "p" skip;
        rule skip -> u8 = "s" new;
        rule new -> u8 = "n" { 1 };
    }
    assert_eq!(awkward::r#type("ymetpsn"), Ok(1));
    assert_eq!(awkward::r#match("metpsn"), Ok(1));
    assert_eq!(awkward::Error("etpsn"), Ok(1));
    assert_eq!(awkward::tree("tpsn"), Ok(1));
    assert!(awkward::GRAMMAR.rule("match").is_some());
}

fn number(digits: &str) -> usize {
    digits.len()
}

struct Value(usize);

struct Parser(Value);

#[test]
fn generated_items_hide_none_of_the_parents() {
    grammar! {
        mod parent;
        token NUM = "[0-9]+";
        pub rule length -> Parser = value:number { Parser(value) };
        rule number -> Value = digits:NUM { Value(number(digits)) };
    }
    assert_eq!(parent::length("123").unwrap().0.0, 3);
}

/// Each entry point's function lies in a module of its own, which must not show.
#[test]
fn paths_in_a_signature_keep_their_meaning() {
    assert_eq!(outer::inner::paths::input("x", outer::Far(1)).unwrap().0.0, 1);
}

mod outer {
    pub struct Far(pub u8);

    pub mod inner {
        #[expect(dead_code, non_upper_case_globals, reason = "it exists only to shadow")]
        const input: u8 = 0;

        super::super::grammar! {
            pub mod paths(far: super::super::Far);
            pub rule input -> (self::Alias, u8) = "x" { (super::super::Far(far.0), 0) };
            pub rule other = "y";
            use super::super::Far as Alias;
        }
    }
}

macro_rules! list_of {
    ($name:ident, $pattern:literal, $separator:literal, $item:ty, $convert:expr) => {
        grammar! {
            mod $name;
            token ITEM = $pattern;
            pub rule list -> Vec<$item> = item ** $separator;
            rule item -> $item = text:ITEM { $convert(text) };
        }
    };
}

list_of!(lengths, "[a-z]+", ",", usize, str::len);
list_of!(shouts, "[a-z]+", ";", String, str::to_uppercase);

#[test]
fn a_macro_can_write_a_grammar() {
    assert_eq!(lengths::list("a,bc"), Ok(vec![1, 2]));
    assert_eq!(shouts::list("a;bc").unwrap(), ["A", "BC"]);
}

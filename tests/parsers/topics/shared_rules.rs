//! `rules!` and `include`.

use std::error::Error as _;
use std::num::ParseIntError;

use super::grammar;

mod common {
    use std::collections::BTreeSet as Set;

    #[derive(Debug, PartialEq)]
    pub struct Word<'a>(pub &'a str);

    const FACTOR: u32 = 2;

    fn scaled(number: u8) -> u32 {
        u32::from(number) * FACTOR
    }

    pub(super) fn count<T>(items: &[T]) -> usize {
        items.len()
    }

    fn to_quote(_: &str, rest: &str) -> Option<usize> {
        rest.find('\'').map(|at| at + 1)
    }

    ll1::rules! {
        /// Numbers.
        pub(crate) mod numbers;
        skip " +";
        token NUM = "[0-9]+";
        rule byte -> u8 = n:NUM {? n.parse() };
        rule double -> u32 = n:byte { scaled(n) };
        rule set -> Set<u8> = "{" all:byte* "}" { all.into_iter().collect() };
    }

    ll1::rules! {
        pub(super) mod words;
        skip " +";
        token WORD = "[a-z]+";
        #[extend(to_quote)]
        token QUOTED = "'";
        pub rule word -> Word<'_> = text:WORD { Word(text) } | text:QUOTED { Word(text) };
    }

    ll1::rules! {
        mod lists;
        use std::convert::identity as same;
        rule list<item -> T> -> Vec<T> = "[" all:item ** "," "]" { same(all) };
        rule length<item -> T> -> usize = #[span(span)] all:list<item> { count(&all) + span.start };
        rule counts<item -> T> -> [usize; 2] = all:list<item> { [self::count(&all), super::count(&all)] };
        rule again -> (u8, u8) = "again" own:OWN { (own.len() as u8, 0) };
    }

    ll1::rules! {
        pub(crate) mod all;
        include numbers;
        include self::words;
        include lists;
        rule entry -> (usize, u32) = #[text(text)] (key, n):pair {
            macro_rules! sum { ($($term:expr),*) => { 0 $(+ $term)* } }
            (sum!(key.0.len(), text.len()), scaled(n))
        };
        rule pair -> (Word<'_>, u8) = word "=" byte;
    }
}

// The grammar's own names are not those of the shared rules.
#[expect(dead_code)]
const FACTOR: u32 = 100;
#[expect(dead_code)]
struct Word;
#[expect(dead_code)]
fn count<T>(_: &[T]) -> usize {
    100
}

grammar! { mod list; include common::numbers; pub rule all -> Vec<u8> = "[" byte ** "," "]"; }
grammar! { mod pair; include self::common::numbers; pub rule both -> (u8, u8) = byte ":" byte; }

#[test]
fn grammars_share_rules() {
    assert_eq!((list::all("[1, 2]"), pair::both("3:4")), (Ok(vec![1, 2]), Ok((3, 4))));
    let error = pair::both("3: 400").unwrap_err();
    assert_eq!(error.span(), 3..6);
    assert!(error.source().unwrap().is::<ParseIntError>());
}

grammar! {
    mod wide(scaled: u32);
    include common::numbers;
    include common::all;
    skip " +";
    token OWN = "!+";
    pub rule twice -> u32 = n:double { n + scaled };
    pub rule distinct -> usize = all:set { all.len() };
    pub rule sizes -> (usize, usize) = length<word> length<byte>;
    pub rule by_paths -> [usize; 2] = counts<byte>;
    pub rule one -> (usize, u32) = entry;
    pub rule open -> (u8, u8) = again;
}

#[test]
fn shared_code_sees_the_names_where_it_is_written() {
    assert_eq!(wide::twice("4", 1), Ok(9));
    assert_eq!(wide::distinct("{1 2 1}", 0), Ok(2));
    assert_eq!(wide::word("'a b'", 0), Ok(common::Word("'a b'")));
    assert_eq!(wide::one("ab=3", 0), Ok((6, 6)));
    assert_eq!(wide::by_paths("[1, 2]", 0), Ok([2, 2]));
}

#[test]
fn shared_rules_take_parameters_and_the_names_of_the_grammar() {
    assert_eq!(wide::sizes("[a,b] [1]", 0), Ok((2, 7)));
    assert_eq!(wide::open("again !!!", 0), Ok((3, 0)));
}

ll1::rules! {
    #[rewrite]
    mod sums<T: From<u8> + std::ops::Add<Output = T>>(seen: &mut Vec<u8>, most: usize);
    include atoms;
    rule sum -> T = a:sum "+" b:atom { a + b } | atom;
    rule noted<item -> I> -> I = value:item { seen.push(0); value };
    rule end -> bool = #[when(seen.len() > most)] "." { true } | "." { false };
}

ll1::rules! {
    mod atoms<T: From<u8>>(seen: &mut Vec<u8>);
    include sums;
    include common::numbers;
    rule atom -> T = n:byte { seen.push(n); T::from(n) } | "(" inner:sum ")" { inner };
}

grammar! {
    mod cyclic<T: From<u8> + std::ops::Add<Output = T>>(most: usize, seen: &mut Vec<u8>);
    include sums;
    pub rule total -> (T, bool) = noted<sum> end;
}

#[test]
fn shared_rules_include_each_other_and_take_arguments() {
    let mut seen = Vec::new();
    assert_eq!(cyclic::total("1 + (2 + 3).", 3, &mut seen), Ok((6_i64, true)));
    assert_eq!(seen, [1, 2, 3, 0]);
    assert_eq!(cyclic::total("1.", 3, &mut Vec::new()), Ok((1.0_f32, false)));
}

grammar! {
    mod named;
    token include = "[0-9]";
    pub rule rules -> usize = all:include+ { all.len() };
}

grammar! {
    mod directive;
    pub rule file = include include;
    rule include = "#include";
}

#[test]
fn a_grammar_in_a_function_can_include_rules() {
    grammar! { mod local; include common::numbers; pub rule one -> u32 = double; }
    assert_eq!(local::one("2"), Ok(4));
}

#[test]
fn include_is_still_a_name() {
    assert_eq!(named::rules("12"), Ok(2));
    assert_eq!(directive::file("#include#include"), Ok(()));
}

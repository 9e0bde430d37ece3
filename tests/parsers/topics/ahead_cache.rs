//! What a thread has read ahead before does not change any result.

use fastrand::Rng;

use super::grammar;
use crate::support::{on_small_stack, streamed};

grammar! {
    #[lookahead(*)]
    #[allow(ambiguous)]
    mod typed;

    skip " +";
    contextual ">>", "of";
    token NAME = "[a-z]+";

    pub rule stmt -> String
        = t:ty NAME ";" { format!("let {t}") }
        | e:expr ";" { e }
        | "?" a:stmt b:(":" stmt)? { format!("if({a}, {b:?})") };
    rule ty -> String = NAME t:("<" ty ">")? { format!("T{t:?}") };
    rule expr -> String
        = #[left(1)] a:expr op:("<" | ">" | ">>") b:expr { format!("({a}{op}{b})") }
        | #[prefix(2)] "(" t:ty ")" e:expr { format!("{e} as {t}") }
        | #[prefix(2)] "of" e:expr { format!("of {e}") }
        | "(" expr ")"
        | x:NAME { x.into() };
}

/// Each new thread has an empty cache. A stream that gets a byte at a time has no use for one, as
/// its choices must wait for their tokens.
#[test]
fn a_warm_cache_an_empty_one_and_none_agree() {
    let mut random = Rng::with_seed(1);
    let mut accepted = 0;
    for text in typed::GRAMMAR.sentences("stmt", 1).unwrap().take(150) {
        let text = text.replace("> >", ">>");
        let at = random.usize(..text.len());
        let word = random.choice([" of ", ">", "<", ")", ":", " a "]).unwrap();
        for text in [format!("{}{word}{}", &text[..at], &text[at..]), text] {
            let parse = || (typed::stmt(&text), typed::stmt::tree(&text));
            let warm = parse();
            assert!(warm == on_small_stack(parse), "{text}");
            assert_eq!(
                streamed!(typed::stmt::stream(), text, 1).ok(),
                warm.0.clone().ok(),
                "{text}"
            );
            accepted += usize::from(warm.0.is_ok());
        }
    }
    assert!((100..280).contains(&accepted), "{accepted}");
}

#[test]
fn a_cache_that_overflows_changes_nothing() {
    grammar! {
        #[lookahead(*)]
        mod bits;
        // The readings differ for each sequence of the last 17 bits.
        pub rule line -> bool = bit* "1" four four four four "." { true } | bit* "!" { false };
        rule four = bit bit bit bit;
        rule bit = "0" | "1";
    }
    let mut random = Rng::with_seed(1);
    let mut bits = |count: usize| String::from_iter((0..count).map(|_| random.digit(2)));
    // The second choice fits once the cache is emptied, and the third not even then.
    for count in [9_000, 11_000, 24_000] {
        let text = bits(count);
        assert_eq!(bits::line(&format!("{text}!")), Ok(false));
    }
    let (start, end) = (bits(40), bits(16));
    assert_eq!(bits::line(&format!("{start}1{end}.")), Ok(true));
    assert!(bits::line(&format!("{start}0{end}.")).is_err());
}

fn statement(_: &str, rest: &str) -> Option<usize> {
    let length = rest.find(';')? + 1;
    typed::stmt(&rest[..length]).ok().map(|_| length)
}

#[test]
fn the_lexer_can_begin_another_parse_while_one_reads_ahead() {
    grammar! {
        #[lookahead(*)]
        mod quoting;
        #[extend(statement)]
        token QUOTE = "'";
        pub rule line -> u8 = QUOTE* "x" { 1 } | QUOTE* "y" { 2 };
    }
    let quotes = "'a<b<c<d>>> e;'a<b<c<d>>e;".repeat(4);
    assert_eq!(quoting::line(&format!("{quotes}y")), Ok(2));
}

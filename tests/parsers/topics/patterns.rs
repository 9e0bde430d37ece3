//! Lazy quantifiers, and fragments in classes and verbose patterns.

use super::grammar;

#[test]
fn a_lazy_alternative_does_not_cut_the_others_short() {
    grammar! {
        mod g;
        skip r"\s+|//[^\n]*|/\*.*?\*/";
        token WORD = "[a-z]+";
        pub rule words -> Vec<&str> = WORD*;
    }
    assert_eq!(g::words("a // note here\nb /* c */ d /* e */"), Ok(vec!["a", "b", "d"]));
}

#[test]
fn a_lazy_pattern_prefers_its_earlier_alternatives() {
    grammar! { mod g; token STRING = r#""(\\.|.)*?""#; pub rule strings -> Vec<&str> = STRING*; }
    assert_eq!(g::strings(r#""a\"b""c""#), Ok(vec![r#""a\"b""#, r#""c""#]));
    // The preferred way never closes, so the other one counts.
    assert_eq!(g::strings(r#""a\""#), Ok(vec![r#""a\""#]));
}

#[test]
fn what_follows_a_lazy_quantifier_stays_greedy() {
    grammar! { mod g; token QUOTED = "'.*?'[a-z]*"; pub rule one = QUOTED; }
    assert_eq!(g::one("'x'abc"), Ok(()));
}

#[test]
fn every_kind_of_quantifier_can_be_lazy() {
    grammar! {
        mod g;
        token LAZY = "a+?|bx??|c{2,3}?";
        token LONGEST = "d|dx";
        pub rule all -> Vec<&str> = (LAZY | LONGEST | "x" | "c")*;
    }
    assert_eq!(g::all("aabxcccdx").unwrap(), ["a", "a", "b", "x", "cc", "c", "dx"]);
}

#[test]
fn a_lazy_loop_in_a_greedy_one_stays_lazy() {
    grammar! { mod g; token RUN = "(?:[ab]*?)*a"; pub rule all -> Vec<&str> = RUN*; }
    assert_eq!(g::all("baba").unwrap(), ["ba", "ba"]);
}

#[test]
fn a_fragment_in_a_class_is_its_characters() {
    grammar! {
        mod g;
        fragment BLANK = r"\s";
        fragment STOP = ",|;";
        fragment EITHER = "(?&BLANK)|(?&STOP)";
        token WORD = "[^](?&EITHER)]+";
        pub rule word = WORD;
    }
    assert_eq!(g::word("BANK(?&)"), Ok(()));
    assert!(["a b", "a;", "a]"].iter().all(|text| g::word(text).is_err()));
}

#[test]
fn a_comment_in_a_verbose_pattern_holds_no_fragment_and_opens_no_class() {
    grammar! {
        mod g;
        fragment D = "[0-9]";
        token NUM = "(?x) # see [1, was (?&OLD) (?=\n (?&D)+";
        pub rule number = NUM;
    }
    assert_eq!(g::number("12"), Ok(()));
}

#[test]
fn flags_do_not_reach_into_a_fragment_but_fold_a_whole_class() {
    grammar! {
        mod g;
        fragment PAIR = "a b";
        fragment LETTER = "c";
        token WORD = "(?ix) x (?&PAIR) [(?&LETTER)]";
        pub rule word = WORD;
    }
    assert_eq!(g::word("Xa bC"), Ok(()));
    assert!(g::word("xA bc").is_err() && g::word("xabc").is_err());
}

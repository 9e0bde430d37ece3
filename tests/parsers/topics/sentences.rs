//! Random sentences: the parser takes each, and together they use every alternative.

use std::collections::BTreeSet;

use super::grammar;

/// The sentences up to the one that completes the cover, then some more.
fn sentences(grammar: ll1::Grammar, rule: &str, seed: u64) -> (Vec<String>, Vec<String>) {
    let mut sentences = grammar.sentences(rule, seed).unwrap();
    let mut cover = Vec::new();
    while !sentences.covers_all() {
        cover.push(sentences.next().unwrap());
    }
    let more: Vec<String> = sentences.take(40).collect();
    assert_eq!(more.len(), 40);
    (cover, more)
}

fn check(grammar: ll1::Grammar, rule: &str, parse: fn(&str) -> Result<(), ll1::Error>) -> String {
    let mut all = String::new();
    for seed in 0..5 {
        let (cover, more) = sentences(grammar, rule, seed);
        for sentence in cover.iter().chain(&more) {
            assert_eq!(parse(sentence), Ok(()), "{sentence:?}");
        }
        all = cover.join("\n");
    }
    all
}

grammar! {
    mod marked(used: &mut BTreeSet<u8>);

    skip r"\s+";
    token NAME = "[a-c]{1,2}";
    token TEXT = r#""([^"\\\n]|\\["\\])*""#;

    pub rule statement
        = "ab" value ";" { used.insert(0); }
        | "{" statement* "}" { used.insert(1); }
        | "a" "1" "2" rare { used.insert(2); };
    rule value = NAME { used.insert(3); } | TEXT { used.insert(4); };
    rule rare = "x" rarer { used.insert(5); } | () { used.insert(6); };
    rule rarer = "y" rarest { used.insert(7); } | "p" | "q" | "r" | "s" | "t" | "u";
    rule rarest = "z" { used.insert(8); } | "p" | "q" | "r" | "s" | "t" | "u";
    pub rule lone = "!" { used.insert(9); };
}

#[test]
fn the_first_sentences_use_every_alternative() {
    for seed in 0..20 {
        let (cover, more) = sentences(marked::GRAMMAR, "statement", seed);
        let mut used = BTreeSet::new();
        cover.iter().for_each(|text| marked::statement(text, &mut used).unwrap());
        assert_eq!(used, (0..=8).collect(), "{cover:?}");
        more.iter().for_each(|text| marked::statement(text, &mut used).unwrap());
    }
}

#[test]
fn a_seed_settles_the_sentences() {
    let with = |seed: u64| sentences(marked::GRAMMAR, "statement", seed);
    assert_eq!(with(1), with(1));
    assert_ne!(with(1), with(2));
}

#[test]
fn only_entry_points_have_sentences() {
    assert_eq!(marked::GRAMMAR.sentences("lone", 0).unwrap().next().unwrap(), "!");
    assert!(marked::GRAMMAR.sentences("value", 0).is_none());
    assert!(marked::GRAMMAR.sentences("nothing", 0).is_none());
}

#[test]
fn tokens_that_would_run_together_are_kept_apart() {
    grammar! {
        mod tight;
        skip "#[0-9]*#";
        token WORD = r"\p{Greek}+";
        pub rule pairs = (WORD WORD | "<" "<" | "<<" "!")*;
    }
    assert!(check(tight::GRAMMAR, "pairs", tight::pairs).contains("<#"));
}

#[test]
fn settled_conflicts_go_the_parsers_way() {
    grammar! {
        #[max_depth(6)]
        #[allow(lost_input, reason = "no sentence may be such input")]
        mod settled;
        skip " +";
        #[lookahead(2)]
        pub rule statement
            = "if" expr statement #[greedy] ("else" statement)?
            | "x" "=" expr ";"
            | "x" #[greedy] "?"? "?" "?"
            | "x" ":" statement;
        rule expr
            = #[nonassoc(1)] expr "==" expr
            | #[left(2)] expr "+" expr
            | #[prefix(3)] "-" expr
            | "(" expr ")"
            | "1";
    }
    let all = check(settled::GRAMMAR, "statement", settled::statement);
    for token in ["else", "==", "+", "-", ":", "? ? ?"] {
        assert!(all.contains(token), "{token} in {all}");
    }
}

#[test]
fn raw_text_gets_no_blanks_between_its_tokens() {
    grammar! {
        mod template;
        skip " +";
        #[raw]
        token TEXT = "[a-z ]+";
        token NAME = "[a-z]+";
        pub rule string = "'" (TEXT | "{" NAME NAME string? "}")* "'";
    }
    assert!(check(template::GRAMMAR, "string", template::string).contains('{'));
}

#[test]
fn a_grammar_with_no_sentence_in_reach_gives_none() {
    grammar! {
        mod huge;
        pub rule top = ten<ten<ten<ten<ten<ten<"x">>>>>>;
        rule ten<x> = x x x x x x x x x x;
    }
    assert_eq!(huge::GRAMMAR.sentences("top", 0).unwrap().next(), None);
}

#[test]
fn a_derivation_that_the_parser_never_lets_finish_is_given_up() {
    // After `fn`, every comma is an operator, and the list cannot go on.
    grammar! {
        #[lookahead(*)]
        #[allow(ambiguous)]
        mod lists;
        skip " +";
        pub rule list = #[level(2)] expr ** ",";
        rule expr
            = #[prefix(0)] "fn" expr
            | #[left(1)] expr "," expr
            | #[right(2)] expr "?" expr ":" expr
            | #[left(3)] expr "+" #[level(5)] expr
            | #[postfix(4)] expr "(" (#[level(2)] expr)? ")"
            | "x";
    }
    assert!(check(lists::GRAMMAR, "list", lists::list).contains("fn"));
}

//! ANTLR 4, and the `grammar!` call that it becomes.

use std::collections::BTreeSet;

use ll1_cli::notation::Notation;

use crate::readers::{Parser, file, refuses};
use crate::support::{feed, json, run};

/// The rules begin on line 2.
#[track_caller]
fn antlr(rules: &str) -> Parser {
    Parser::new(Notation::Antlr, &format!("grammar G;\n{rules}\nWS : ' '+ -> skip ;"))
}

#[test]
fn an_earlier_operator_binds_tighter() {
    let parser = antlr(
        "e : e '!' | <assoc=right> e '^' e | '-' e | l=e op=('*' | '/') r=e | e '+' e # Sum | 'x' ;",
    );
    let brackets =
        |input: &str| parser.tree(input).unwrap().replace(['e', ' ', '"'], "").replace("(x)", "x");
    assert_eq!(brackets("x + x * x + x"), "((x+(x*x))+x)");
    assert_eq!(brackets("-x ^ x ^ x! / x"), "((-(x^(x^(x!))))/x)");
}

#[test]
fn a_binary_operator_goes_before_a_postfix_one_that_also_fits() {
    let tree = antlr("e : e argument | '-' e | e '-' e | 'x' ; argument : e ;").tree("x - x");
    assert_eq!(tree.unwrap(), r#"(e (e "x") "-" (e "x"))"#);
}

#[test]
fn operators_past_the_limit_share_levels_or_lose_them() {
    let rule = |shape: &str| {
        let operators = (0..70).map(|n| shape.replace('@', &format!("'o{n}'")) + " | ");
        antlr(&format!("e : {} e '+' e | 'x' ;", String::from_iter(operators)))
    };
    rule("e @").takes(&["x o69 o0 + x"], &["o1"]).says(&[]);
    rule("e @ e")
        .takes(&["x o69 x + x"], &["x o1"])
        .says(&["2: the precedence in `e` is left out"]);
}

#[test]
fn tokens_have_antlrs_priority() {
    // A literal without a rule comes first, also where the start does not reach it.
    antlr("s : 'if' ID ; other : 'do' ; ID : [a-z]+ ;").takes(&["if iffy"], &["if if", "if do"]);
    // One with a rule has that rule's place.
    antlr("s : 'if' ID | IF ; IF : 'if' ; ID : [a-z]+ ;").takes(&["if x", "if"], &["x"]).says(&[]);
    antlr("s : 'if' | ID '!' ; ID : [a-z]+ ;\nIF : 'if' ;").takes(&["if!"], &["if"]).says(&["3: "]);
    // A token that no rule uses still takes its text.
    antlr("s : ID ; NO : 'no' ; ID : [a-z]+ ;").takes(&["not"], &["no"]).says(&[]);
}

#[test]
fn a_token_that_never_comes_is_named() {
    antlr("tokens { A }\ns : A | 'x' (B | F | WS)? ; fragment F : 'f' ;")
        .takes(&["x"], &["A", "x f", "xB", "\u{ffff}A\u{ffff}"])
        .says(&["2: no lexer rule gives `A`", "3: no lexer", "3: no lexer", "4: `WS` is skipped"]);
    let sets = feed(&["sets", "-", "--notation", "antlr", "--json"], "grammar G; s : A | 'x' ;");
    assert_eq!(json(&sets.with(0))["sets"]["s"]["first"].as_array().unwrap().len(), 2);
    antlr("s : 'x' | t ;\nt : 'y' t ;").takes(&["x"], &["y"]).says(&["3: `t` never ends"]);
    refuses(Notation::Antlr, "grammar G;\ns : A ;", "2: no text matches `s`");
}

#[test]
fn no_pattern_takes_the_place_of_a_token_that_never_comes() {
    let grammar = "grammar G; s : (TEXT | INDENT | IF)* ; TEXT : ~[,]+ ; IF : 'if' ;";
    let call = feed(&["rewrite", "-", "--notation", "antlr", "--to", "rust"], grammar)
        .says(0, &["IF can never"]);
    feed(&["parse", "-", "if"], call).with(0);
    feed(&["check", "-", "--notation", "antlr"], grammar)
        .says(0, &["no lexer rule gives `INDENT`"]);
}

#[test]
fn commands() {
    antlr(
        "s : A+ ; A : 'a' ; B : 'b' -> type(A) ; C : 'c' -> Channel(X) ; D : 'd' -> channel(0) ;",
    )
    .takes(&["a b c", "b"], &["c", "a d"])
    .says(&[]);
    antlr("s : A ; A : 'a' | 'b' -> skip ;").takes(&["bab"], &["b"]);
}

#[test]
fn letter_case() {
    antlr("options { caseInsensitive = true; } s : 'go' ID X? ; ID : L+ ; fragment L : [a-f] ; X options { caseInsensitive = false; } : 'x' ;")
        .takes(&["GO aB", "gO F x"], &["go a X"]);
    antlr("s : K 'z' ; K options { caseInsensitive = true; } : 'k' ~[a] ;")
        .takes(&["Kbz"], &["kAz", "kbZ"]);
}

#[test]
fn characters() {
    antlr(r"s : T ; T : '\u0041\u{42}\uD83D\uDE00\'' [\]\-a-c^&&(-] 'x'..'z' ~('0' | [\p{L}]) | '\uD800' ;")
        .takes(&["AB😀']x1", "AB😀'-z?", "AB😀'&y\n"], &["AB😀'dx1", "AB😀']x0", "AB😀']xé"]);
    for (set, complaint) in
        [("[z-a]", "2: this range"), (r"'\q'", "2: ANTLR has no"), ("~'ab'", "2: in a token")]
    {
        refuses(Notation::Antlr, &format!("grammar G;\ns : T ; T : {set} ;"), complaint);
    }
}

#[test]
fn wildcards_over_tokens() {
    antlr("s : ~('a' | B) . ; B : 'b' ; C : 'c' ; t : 'd' ;")
        .takes(&["c a", "d b"], &["a c", "b c", "c"]);
    let lazy = antlr("s : t+ ; t : '<' .*? '>' ;").tree("<> <>").unwrap();
    assert_eq!(lazy.matches("(t ").count(), 2, "{lazy}");
}

#[test]
fn lazy_loops_end_early_and_other_ways_go_on() {
    antlr("s : C C ; C : '<' .*? '>' ;").takes(&["<a\n> <>"], &["<a>"]);
    antlr(r#"s : S ; S : 'r'? (SHORT | LONG) ; fragment SHORT : '"' ~'"'* '"' ; fragment LONG : '"""' .*? '"""' ;"#)
        .takes(&[r#""""#, r#"r"""a"b""""#], &[r#""""a""" """b""""#]);
}

#[test]
fn recursive_lexer_rules() {
    antlr("s : N ; N : [0-9] N? ;").takes(&["12345678901234567890"], &[""]).says(&[]);
    let nested = |depth: usize| format!("x {} {}", "/* ".repeat(depth), "*/ ".repeat(depth));
    antlr("s : 'x' ;\nC : '/*' (C | .)*? '*/' -> skip ;")
        .takes(&[&nested(1), &nested(3), "/**/ x /**/"], &["x /* */ */"])
        .says(&["3: `C` is a recursive lexer rule"]);
}

#[test]
fn recursion_is_followed_less_deep_where_the_automaton_would_be_too_large() {
    let branches = String::from_iter((0..200).map(|n| format!("'<{n}:' T '{n}>' | ")));
    antlr(&format!("s : T ; T : {branches} 'x' ;"))
        .takes(&["x"], &[])
        .says(&["2: `T` is a recursive lexer rule"]);
}

#[test]
fn an_input_that_is_no_text_is_named() {
    let path = file("Bytes.g4", "grammar Bytes; s : B+ ; B : '\\u0000'..'\\u00ff' ;");
    feed(&["parse", &path, "-"], b"\x01\x02\x03\0\x04\0\x05\0").says(1, &["read as UTF-16"]);
}

#[test]
fn the_end_of_input_in_a_token() {
    antlr(r"s : L+ ; L : 'a' END ; fragment END : '\n' | EOF ;")
        .takes(&["a\na"], &["aa"])
        .says(&[]);
    antlr("s : 'x' ;\nC : '<' (C | ~[<>])* ('>' | EOF) -> skip ;")
        .takes(&["x <a<b>", "<<>> x"], &["< x"])
        .says(&["3: `C` is a recursive", "3: this end of input"]);
    antlr("s : L ; L : 'a' (';' | EOF)+ ;").takes(&["a", "a;;"], &["aa"]);
}

#[test]
fn the_start_is_the_rule_that_reaches_the_end() {
    antlr("a : 'x' ; b : a a EOF ;").takes(&["x x"], &["x"]);
    antlr("a : 'x' EOF ; b : 'y' a ; c : 'z' EOF ;").takes(&["x"], &["z"]);
    let path = file("Start.g4", "grammar Start; a : 'x' ; b : a a EOF ;");
    run(&["parse", &path, "x", "--start", "a"]).with(0);
    run(&["parse", &path, "x", "--start", "c"]).says(2, &["no rule `c`"]);
}

#[test]
fn a_note_says_where_the_other_tool_could_have_stopped() {
    for (name, grammar, input, is_noted) in [
        ("Open.g4", "grammar Open; s : 'x'+ 'y' ;", "xyx", true),
        ("Open.g4", "grammar Open; s : 'x'+ 'y' ;", "yx", false),
        ("Either.g4", "grammar Either; s : ('x' ('y' | EOF))+ ;", "xyy", true),
        ("Closed.g4", "grammar Closed; s : t ; t : 'x'+ 'y' EOF ;", "xyx", false),
        ("open.pest", r#"s = { "x"+ ~ "y" }"#, "xyx", true),
        ("closed.pest", r#"s = { "x"+ ~ "y" ~ EOI }"#, "xyx", false),
        ("whole.ebnf", "s ::= 'x'+ 'y'", "xyx", false),
    ] {
        let outcome = run(&["parse", &file(name, grammar), input]);
        assert_eq!(outcome.err.contains("may stop there"), is_noted, "{grammar} on {input}");
        outcome.with(1);
    }
}

#[test]
fn what_is_lost_is_named_at_its_line() {
    antlr("@members { if (a) { '}'; /* } */ } }\ns[int[] a] returns [int b] locals [int c] @init { } : {p}? t[\"]\"] ;\nt : T ; finally { }\nT : 't' { skip(); } ;")
        .takes(&["t"], &[])
        .says(&["2: this action is left out, and 2 more", "3: this predicate", "5: this lexer action"]);
    for (rules, complaint) in [
        ("s : A ; A : 'a' -> pushMode(M) ;\nmode M; B : 'b' ;", "3: a lexer mode"),
        ("s : A ;\nA : 'a' -> more ;", "3: the lexer command `more`"),
        ("s : t ;", "2: `t` is not defined"),
        ("s : 'a' ;\ns : 'b' ;", "3: `s` is defined twice"),
        ("s : 'a' | ( ;", "2: expected"),
    ] {
        refuses(Notation::Antlr, &format!("grammar G;\n{rules}"), complaint);
    }
}

#[test]
fn a_grammar_can_be_in_several_files() {
    file(
        "SplitBase.g4",
        "lexer grammar SplitBase; import SplitLexer; ID : [a-z]+ ; NUM : 'none' ;",
    );
    let lexer = "lexer grammar SplitLexer; import SplitBase; options { caseInsensitive = true; }
        LET : 'let' ; NUM : [0-9]+ ; WS : ' ' -> skip ;";
    let lexer = file("SplitLexer.g4", lexer);
    file("SplitValues.g4", "parser grammar SplitValues;\n\nvalue : NUM | NUM ID ; name : NUM ;");
    let parser =
        "parser grammar SplitParser; options { tokenVocab = SplitLexer; } import SplitValues;
        s : 'let' name value EOF ; name : ID ;";
    let parser = file("SplitParser.g4", parser);
    run(&["parse", &parser, "LET Ab 1 c"]).says(0, &["`#[lookahead(*)]` is added"]);
    run(&["parse", &parser, "let 1 1"]).says(1, &["expected ID"]);
    run(&["check", &parser]).says(1, &["conflict", "SplitValues.g4:3:"]);
    run(&["report", &parser, "-o", &lexer]).says(2, &["would overwrite"]);
    run(&["check", &lexer]).says(1, &["tokenVocab = SplitLexer"]);
    let lost = file("Lost.g4", "grammar Lost;\nimport Nowhere;\ns : 'x' ;");
    run(&["check", &lost]).says(1, &["Lost.g4:2:8", "Nowhere.g4"]);
}

#[test]
fn every_command_takes_it() {
    let path = file("Pairs.g4", "grammar Pairs;\nself : pair | pair ',' self ;\npair : '(' ')' ;");
    run(&["check", &path]).says(1, &["Pairs.g4:2:", "rule `self`"]);
    assert_eq!(json(&run(&["table", &path, "--json"]).with(0))["ll1"], false);
    assert!(run(&["sets", &path]).with(0).contains("self"));
    assert!(run(&["trace", &path, "(),()"]).with(0).contains("match \",\""));
    assert!(run(&["rewrite", &path]).says(0, &["the result is LL(1)"]).contains("_rest"));
    assert!(run(&["expand", &path]).says(0, &["`#[rewrite]` is added"]).contains("pub fn r_self"));
    assert!(run(&["report", &path, "()"]).with(0).contains("pair"));
    for sentence in run(&["generate", &path, "-n", "3"]).with(0).lines() {
        run(&["parse", &path, sentence]).with(0);
    }
}

#[test]
fn each_encoding_and_line_end_gives_the_same_call() {
    let text = "// Größe\ngrammar G; // all\ns : 'é' // one\n  | 'x' ;\n";
    let call =
        |bytes: Vec<u8>| run(&["rewrite", &file("Encoded.g4", bytes), "--to", "rust"]).with(0);
    let (plain, windows) = (call(text.into()), format!("\u{feff}{}", text.replace('\n', "\r\n")));
    assert_eq!(call(windows.encode_utf16().flat_map(u16::to_le_bytes).collect()), plain);
    assert_eq!(call(text.chars().map(|character| character as u8).collect()), plain);
    assert_eq!(call(text.replace('\n', "\r").into()), plain);
}

#[test]
fn what_is_too_deep_or_too_large_is_an_error() {
    let nested = |depth: usize| format!("s : {}'x'{} ;", "(".repeat(depth), ")".repeat(depth));
    let doubling = (0..40).map(|n| format!("fragment F{n} : F{0}? F{0}? ;", n + 1));
    let chain = (0..3_000).map(|n| format!("F{n} : 'a' .*? F{} ;", n + 1));
    for (rules, complaint) in [
        (nested(20_000), "deep"),
        (nested(70), "deep"),
        (format!("s : {} ;", "'x' ".repeat(1_001)), "1000"),
        ((0..10_001).map(|n| format!("a{n} : 'x' ;")).collect(), "more than 10000"),
        (
            format!("s : T ; T : F0 ; {} fragment F40 : 'x' ;", String::from_iter(doubling)),
            "4000 automaton states",
        ),
        (format!("s : F0 ; {} F3000 : 'x' ;", String::from_iter(chain)), "64"),
    ] {
        feed(&["check", "-", "--notation", "antlr"], format!("grammar G; {rules}"))
            .says(1, &[complaint]);
    }
    antlr(&nested(40)).takes(&["x"], &[]);
}

/// The texts of up to four letters that an expression matches.
type Language = BTreeSet<String>;

fn product(first: &Language, second: &Language) -> Language {
    let all = first.iter().flat_map(|a| second.iter().map(move |b| format!("{a}{b}")));
    all.filter(|text| text.len() <= 4).collect()
}

/// A random expression and its language, in which `F` stands for the given one.
fn expression(random: &mut fastrand::Rng, depth: u32, fragment: &Language) -> (String, Language) {
    let of = |texts: &[&str]| Language::from_iter(texts.iter().map(|text| (*text).to_owned()));
    let shape = if depth == 0 { random.u32(..6) } else { random.u32(3..12) };
    let mut inner = || expression(random, depth.saturating_sub(1), fragment);
    match shape {
        0 => ("'ab'".to_owned(), of(&["ab"])),
        1 => ("~'a'".to_owned(), of(&["b"])),
        2 => (".".to_owned(), of(&["a", "b"])),
        3 => ("'a'".to_owned(), of(&["a"])),
        4 => (String::new(), of(&[""])),
        5 => ("F".to_owned(), fragment.clone()),
        6..=8 => {
            let ((first, a), (second, b)) = (inner(), inner());
            match shape {
                6 => (format!("({first} | {second})"), &a | &b),
                _ => (format!("{first} {second}"), product(&a, &b)),
            }
        }
        _ => {
            let (text, once) = inner();
            let optional = &once | &of(&[""]);
            let any = (0..3).fold(optional.clone(), |so_far, _| product(&so_far, &optional));
            match shape {
                9 => (format!("({text})?"), optional),
                10 => (format!("({text})*"), any),
                _ => (format!("({text})+"), product(&once, &any)),
            }
        }
    }
}

#[test]
fn random_lexer_rules_keep_their_language() {
    let letters = Language::from_iter(["", "a", "b"].map(str::to_owned));
    let texts = (0..3).fold(letters.clone(), |so_far, _| product(&so_far, &letters));
    let mut compared = 0;
    for seed in 0..150 {
        // The fragment can use itself, so its language is the least that this gives back.
        let with =
            |language: &Language| expression(&mut fastrand::Rng::with_seed(seed), 2, language);
        let (fragment, language) =
            (0..8).fold(with(&Language::new()), |(_, so_far), _| with(&so_far));
        let (token, language) = expression(&mut fastrand::Rng::with_seed(!seed), 3, &language);
        let rules = format!("grammar G; s : T | '0' ; T : {token} ; fragment F : {fragment} ;");
        let parser = Parser::new(Notation::Antlr, &rules);
        if parser.said.contains("recursive") && !parser.said.contains("8 deep") {
            continue;
        }
        for text in &texts {
            let is_token = language.contains(text) && !text.is_empty();
            assert_eq!(parser.tree(text).is_some(), is_token, "{text:?} in {rules}");
            compared += usize::from(is_token);
        }
    }
    assert!(compared > 500, "{compared}");
}

mod descent {
    include!("files/awkward_antlr.rs");
}

mod table {
    /// Stands in for the crate, to put one more attribute on the call's header.
    mod ll1 {
        macro_rules! with_table {
            ($($call:tt)*) => { ::ll1::grammar! { #[backend(table)] $($call)* } };
        }
        pub(super) use with_table as grammar;
    }
    include!("files/awkward_antlr.rs");
}

#[test]
fn the_call_compiles_and_runs_on_both_back_ends() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/command/files/Awkward.g4");
    let call = run(&["rewrite", path, "--to", "rust"]).with(0);
    assert_eq!(call, include_str!("files/awkward_antlr.rs"));
    for (input, is_good) in [
        ("-1 ^ 2 ^ '''it's''' + 'a' (* b *) - 34", true),
        (r##"BEGIN a b c d e f g h i j k l m N "# \ End <1 +> <> ! a + !"##, true),
        ("1 +", false),
        ("! 1 !", false),
    ] {
        assert_eq!(descent::awkward::r#type(input).is_ok(), is_good, "{input}");
        assert_eq!(table::awkward::r#type(input), descent::awkward::r#type(input));
        let tree = run(&["parse", path, "--format", "sexp", "--", input]).with(i32::from(!is_good));
        for compiled in [descent::awkward::r#type::tree(input), table::awkward::r#type::tree(input)]
        {
            let compiled =
                compiled.to_string().replace("r_self_2", "self").replace("(r_error", "(error");
            let renamed = ["pub", "mut", "crate"].iter();
            let compiled =
                renamed.fold(compiled, |all, name| all.replace(&format!("r_{name}"), name));
            assert!(!is_good || compiled == tree.trim_end(), "{compiled}\n{tree}");
        }
    }
}

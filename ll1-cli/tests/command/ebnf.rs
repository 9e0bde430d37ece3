//! EBNF in each of its dialects.

use fastrand::Rng;
use ll1_cli::notation::Notation::Ebnf;

use crate::readers::{Parser, file, refuses};
use crate::support::{json, run};

#[track_caller]
fn read(text: &str) -> Parser {
    Parser::new(Ebnf, text)
}

/// A rule's FIRST set, sorted and without quotes.
fn first(path: &str, rule: &str) -> Vec<String> {
    let sets = json(&run(&["sets", path, "--json"]).with(0));
    let tokens = sets["sets"][rule]["first"].as_array().unwrap().iter();
    let mut first = Vec::from_iter(tokens.map(|it| it.as_str().unwrap().replace('"', "")));
    first.sort();
    first
}

#[test]
fn a_courses_brackets_are_operators_only_under_the_name_of_ebnf() {
    let text = "<total> ::= [<op>] <item> {<op> <item>}\n<op> ::= + | -\n<item> ::= k\n";
    assert_eq!(first(&file("totals.ebnf", text), "total"), ["+", "-", "k"]);
    let plain = file("totals.bnf", text);
    assert_eq!(first(&plain, "total"), ["["]);
    run(&["check", &plain]).says(0, &["warning", "EBNF"]);
}

#[test]
fn the_w3cs_notation() {
    let text =
        "/* Products */\nProduct ::= Unit ( ( '*' | '/' ) Unit )*\nUnit ::= 'k' | '(' Product ')'";
    let path = file("products.ebnf", text);
    assert_eq!(first(&path, "Product"), ["(", "k"]);
    run(&["parse", &path, "k*(k/k)"]).with(0);
    run(&["parse", &path, "k*(k/k"]).with(1);

    read("[1] tag ::= '<' Name (S Name)* S? '>' [WFC: Unique]\n[2a] Name\n ::= [a-z_] [^#x20<>]*\nS ::= (#x20 | #x9)+")
        .takes(&["<a>", "<a_1 b\t>"], &["< a>", " <a>", "<1>"])
        .says(&["1: this constraint is left out", "2: rules that spell words", "4: `S` says where"]);
    read(r#"s ::= '\' ["'] [\n] #x41"#).takes(&[r#"\"\A"#, r"\'nA"], &["\\'\nA"]);
    read(r#"s ::= '\t' [^\]\n]+"#).takes(&["\tn"], &["\t]", r"\tn"]);
}

#[test]
fn isos_notation() {
    let text = "(* Moves (* of a pen *) *)\nscript = 'UP' , { move , \";\" } , 'DOWN' ;\n\
        move = \"y\" , \"+=\" , [ \"-\" ] , bit ;\nbit = \"0\" | \"1\" ;\n";
    let path = file("moves.ebnf", text);
    run(&["parse", &path, "UP y+=-1; DOWN"]).with(0);
    run(&["parse", &path, "UP y+=-1 DOWN"]).with(1);

    read("long run = 2 * short run, {'c'}- . short run = (/ 'a' /), (: 'b' :), 'x' / 'y' ! ;")
        .takes(&["a b b x y c", "c c"], &["x y", "y y y c"]);
    read("s = 'a', ? any letter ? ;")
        .takes(&["a any letter"], &["a b"])
        .says(&["1: a special sequence"]);
}

#[test]
fn wirths_notation() {
    read(
        r#"letter = "a" | "b" | … | "z".
        digit = "0" … "9".
        ident = letter {letter | digit}.
        text = """ {letter} """.
        block = BEGIN [ident "=" (text | `\`)] END "."."#,
    )
    .takes(&[r#"BEGIN x1 = "ab" END."#, r"BEGIN x=\ END ."], &["BEGIN x 1 = \\ END.", "BEGIN END"])
    .says(&["3: rules that spell words", "5: `block` is taken for the start"]);
    read("S = tab | other .\ntab = /* U+0009 */ .")
        .says(&["1: `other` has no rule", "2: `tab` is defined only in a comment"]);
    read("S = \"a\" T .\nT = /* empty */ .").takes(&["a"], &["a T"]).says(&[]);
}

#[test]
fn a_bare_sign_is_an_operator_only_where_no_terminal_makes_sense() {
    read("Products\n1. <p> → <f> {(* | /) <f>}\n2. <f> → ( <p> ) | id + id | <g>*\n3. <g> → !")
        .takes(&["(id + id) * !! / ()", ""], &["id id", "(!"])
        .says(&["1: this line begins no rule", "3: parentheses without"]);
    read("<s> ::= if <s> [else <s>] | x := y ;\n<s> ::= \"{\" {<s>}+ \"}\"")
        .takes(&["if x := y ; else { x := y; }"], &["{ }", "x := y"]);
    read("E -> T E'\nE' -> { , T } | ε\nT -> a..c").takes(&["a, c"], &["a c", "d"]);
    read("<e> ::= {id}\nwhere id is a name").says(&["2: this line is read as more"]);
    read("e ::= t + 'x'\nt ::= 'y'").says(&["1: this sign is read as a repetition"]);
}

#[test]
fn a_loop_can_have_empty_rounds() {
    read("block = '{', {statement, {nothing}}, '}' ;\nstatement = ['x'], [';'] | block ;\nnothing = ;")
    .takes(&["{}", "{x;;{x}x}"], &["{", "x"])
    .says(&["1: a loop here can go round on nothing"]);
}

#[test]
fn words_are_tokens() {
    let numbers = "<sum> ::= <number> {+ <number>}\n<number> ::= <digit> | <number> <digit>\n<digit> ::= 0 | 1";
    assert_eq!(read(numbers).takes(&[], &["1 0"]).tree("10 + 1").unwrap(), r#"(sum "10" "+" "1")"#);
    // By the way that they are named.
    read("call ::= VAR NAME\nVAR ::= '$' NAME\nNAME ::= [a-z]+").takes(&["$a b"], &["$ a b"]);
    // A keyword is one only where it can come.
    read("s ::= 'let' Name '=' Name\nName ::= [a-z]+").takes(&["let let = let"], &["let = a"]);

    let marked = "s ::= pair+\n@terminals\npair ::= 'a' 'b'\n@pass [#x20] | '%' [^#xA]*";
    read(marked).takes(&["ab ab % c"], &["a b", "ab\tab"]).says(&[]);
    run(&["parse", &file("pairs.ebnf", marked), "ab", "--start", "pair"]).with(0);
}

#[test]
fn exceptions_are_carried_over_or_named() {
    read("s ::= Id | 'if' '!'\nId ::= Word - ('if' | 'in')\nWord ::= [a-z]+")
        .takes(&["i", "iff", "if!"], &["if", "in"]);
    read("s ::= Raw+\nRaw ::= '[[' Body ']]'\nBody ::= [^!]* - ([^!]* ']]' [^!]*)")
        .takes(&["[[a]b]]", "[[]][[a]]]"], &["[[a]]b]]", "[[!]]"]);
    read("s = t - '()' ;\nt = '(', [t], ')' ;")
        .says(&["1: this exception is left out, because it has a"]);
}

/// A regular expression as EBNF, and which of some texts it matches.
fn expression(rng: &mut Rng, depth: u32, texts: &[String]) -> (String, Vec<bool>) {
    let each = |holds: &dyn Fn(&str) -> bool| texts.iter().map(|text| holds(text)).collect();
    if depth == 0 {
        let (written, members) =
            [("'a'", "a"), ("'b'", "b"), ("[a-b]", "ab"), ("[^a]", "b")][rng.usize(..4)];
        return (written.to_owned(), each(&|text| text.len() == 1 && members.contains(text)));
    }
    let [(left, in_left), (right, in_right)] = [0; 2].map(|_| expression(rng, depth - 1, texts));
    let has = |set: &[bool], text: &str| set[texts.iter().position(|each| each == text).unwrap()];
    match rng.u8(..5) {
        0 => (format!("({left} | {right})"), each(&|it| has(&in_left, it) || has(&in_right, it))),
        1 => (format!("({left} - {right})"), each(&|it| has(&in_left, it) && !has(&in_right, it))),
        2 => {
            let splits = |it: &str| {
                (0..=it.len()).any(|at| has(&in_left, &it[..at]) && has(&in_right, &it[at..]))
            };
            (format!("({left} {right})"), each(&splits))
        }
        _ => {
            // Shorter texts come first.
            let mut rounds = vec![true];
            for text in &texts[1..] {
                rounds.push(
                    (1..=text.len())
                        .any(|at| has(&in_left, &text[..at]) && has(&rounds, &text[at..])),
                );
            }
            (format!("({left})*"), rounds)
        }
    }
}

#[test]
fn an_exception_takes_what_its_definition_says() {
    let spell = |bits: u32| format!("{bits:b}")[1..].replace('0', "a").replace('1', "b");
    let texts = Vec::from_iter((1..64).map(spell));
    let (mut rng, mut taken) = (Rng::with_seed(0), 0);
    for _ in 0..60 {
        let [(all, in_all), (but, in_but)] =
            [3, 2].map(|depth| expression(&mut rng, depth, &texts));
        let grammar = format!("s ::= T\n@terminals\nT ::= '<' ({all} - {but}) '>' | '!'");
        let parser = read(&grammar).says(&[]);
        for (position, text) in texts.iter().enumerate() {
            let is_taken = parser.tree(&format!("<{text}>")).is_some();
            assert_eq!(is_taken, in_all[position] && !in_but[position], "{text:?} by {grammar}");
            taken += usize::from(is_taken);
        }
    }
    assert!(taken > 300, "{taken}");
}

#[test]
fn mistakes_are_named() {
    for (text, complaint) in [
        ("Only a title", "1: there is no rule"),
        ("a = 'x' ;\nb = { 'y' ;", "2: no `}` closes"),
        ("if part ::= 'x'\nb ::= 'y'", "1: this looks like a rule"),
        ("b ::= 'y'\nif part ::= 'x'", "2: no head comes before this"),
        ("a = 'x' ) ;", "1: nothing opens"),
        ("a = 'x' ; 'y' ;", "1: `;` cannot stand here"),
        ("a = 'x ;", "1: this quote never closes"),
        ("a = 'x' ; (* b", "1: this comment never closes"),
        ("a = 'z' .. 'a' ;", "1: a range goes"),
        ("a = 'x' | 'y' | ... ;", "1: these dots"),
        ("a ::= [#x20-#x10]", "1: a range in this class"),
        ("a ::= #xD800", "1: no character has this code"),
        ("<a> ::= x [ ]", "1: these brackets hold nothing"),
        ("<a> ::= x || y", "1: `||` may be a terminal"),
        ("a ::= 'x' \0", "1: a character here is not text"),
    ] {
        refuses(Ebnf, text, complaint);
    }
}

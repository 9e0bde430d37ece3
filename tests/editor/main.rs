//! Grammars in a real rust-analyzer, which `LL1_ANALYZER` must name.

mod editor;
mod server;

use std::process::Command;

use editor::{PROJECT, open};

const FILE: &str = r#"
pub struct Env { pub scale: i64 }

ll1::grammar! {
    #[backend(descent)]
    pub mod calc(env: &Env);

    skip BLANK = r"\s+";
    /// Decimal digits.
    token NUM = "[0-9]+";
    token WORD = "[a-z]+";

    /// Adds up its terms.
    pub rule sum -> i64 = first:term rest:("+" term)* { first + rest.len() as i64 };
    /// An operand.
    rule term -> i64
        = digits:NUM {? let number = digits.parse::<i64>()?; Ok(number * env.scale) }
        | "-" small:NUM {? small.parse::<i64>() }
        | "(" sum ")"
        | "[" words:list<WORD> "]" { words.len() as i64 }
        | "!" word:WORD { word.len() as i64 };
    rule list<term -> T> -> Vec<T> = term ** ",";
}

pub fn caller(env: &Env) -> bool {
    let kinds = [calc::sum::kind::sum, calc::sum::kind::term, calc::sum::kind::NUM];
    calc::sum("1", env).is_ok() && calc::sum::recover("1", env).errors.len() < kinds.len()
}
"#;

/// What to replace in the file to make a mistake, and a part of the error.
const MISTAKES: [(&str, &str, &str); 8] = [
    (r#""(" sum ")""#, r#""!" sum ")""#, "[conflict]"),
    ("first:term", "first:trem", "`trem`"),
    ("list<WORD>", "list<WROD>", "`WROD`"),
    ("word.len() as i64 };", "word.len() as i64 }", "`;`"),
    (r#"word:WORD"#, r#"word:WORD other:"#, "expected a literal"),
    (r#"rest:("+" term)*"#, r#"("+" rest:term)*"#, "`rest`"),
    ("rule term -> i64", "rule term ->", "expected a type"),
    (r#""[0-9]+""#, r#""[0-9+""#, "regex"),
];

/// The file with one change.
fn with(old: &str, new: &str) -> String {
    change(FILE, old, new)
}

fn change(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "no `{old}` in {text}");
    text.replacen(old, new, 1)
}

/// The file with the cursor at the `$` of this excerpt.
fn at(excerpt: &str) -> String {
    with(&excerpt.replace('$', ""), excerpt)
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no `{part}` in:\n{text}");
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_sound_grammar_has_no_diagnostics() {
    let two_errors =
        with("Ok(number * env.scale)", "Ok(number + i64::from(u8::try_from(number)?))");
    for file in [FILE, &with("descent", "table"), &two_errors] {
        assert_eq!(open(file).diagnostics(), [""; 0]);
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_mistake_causes_no_other_errors() {
    for (old, new, error) in MISTAKES {
        let diagnostics = open(&with(old, new)).diagnostics();
        // A conflict also marks the other alternative.
        assert_eq!(diagnostics.len(), 1 + usize::from(error == "[conflict]"), "{diagnostics:#?}");
        assert_has(&diagnostics.concat(), error);
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn actions_keep_completion_hover_and_type_errors() {
    let mistakes = MISTAKES.map(|(old, new, _)| with(old, new));
    for file in mistakes.iter().map(String::as_str).chain([FILE]) {
        let typing = |code: &str| open(&change(file, "word.len()", code));
        assert!(typing("word.$").completions().contains(&"trim".to_owned()), "{file}");
        assert!(typing("env.s$").completions().contains(&"scale".to_owned()), "{file}");
        assert_has(&typing("wo$rd.len()").hover(), "word: &");
        let diagnostics = typing("i64::abs(word)").diagnostics();
        assert_has(&diagnostics.concat(), "expected i64, found &");
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn fallible_actions_complete() {
    for (old, new, offered) in [
        ("small.parse::<i64>()", "small.$", "parse"),
        ("env.scale", "env.$", "scale"),
        ("Ok(number * env.scale)", "num$", "number"),
        ("Ok(number * env.scale)", "$", "digits"),
        ("Ok(number * env.scale)", "Ok($)", "number"),
    ] {
        assert!(open(&with(old, new)).completions().contains(&offered.to_owned()), "{new}");
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn names_lead_to_their_declarations() {
    for file in [FILE, &with("first:term", "first:trem")] {
        for (excerpt, declaration, comment) in [
            (r#""+" te$rm"#, "rule term", "An operand."),
            (r#""(" s$um"#, "rule sum", "Adds up its terms."),
            ("digits:N$UM", "token NUM", "Decimal digits."),
            ("words:li$st", "rule list", "rule list -> Vec<T>"),
            ("list<WO$RD>", "token WORD", "WORD"),
        ] {
            let mut editor = open(&change(file, &excerpt.replace('$', ""), excerpt));
            assert_eq!(editor.definitions(), [declaration]);
            assert_has(&editor.hover(), comment);
        }
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn references_are_found() {
    let of_term = ["first:term", r#"rest:("+" term"#, "calc::sum::kind::term"];
    assert_eq!(open(&at("rule te$rm")).references(), of_term);
    assert_eq!(open(&at("first:te$rm")).references(), of_term);
    let of_token = ["digits:NUM", "small:NUM", "calc::sum::kind::NUM"];
    assert_eq!(open(&at("token N$UM")).references(), of_token);
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_rename_reaches_the_grammar_its_callers_and_kinds() {
    // The parameter of `list` is another name, and comments stay.
    let term = FILE.replace("term", "new").replace("its news", "its terms");
    let term = term.replace("list<new", "list<term").replace("new **", "term **");
    for (excerpts, renamed) in [
        (["rule te$rm", "first:te$rm"], term),
        (["rule s$um", r#""(" s$um"#], FILE.replace("sum", "new")),
        (["token N$UM", "small:N$UM"], FILE.replace("NUM", "new")),
    ] {
        for excerpt in excerpts {
            assert_eq!(open(&at(excerpt)).renamed("new"), renamed, "{excerpt}");
        }
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn names_complete_where_an_element_is_typed() {
    for (old, new) in [
        ("first:term", "first:te$"),
        ("first:term", "first:term$"),
        ("first:term", "first: $"),
        (r#""(" sum"#, r#""(" $ sum"#),
        (r#"("+" term)"#, r#"("+" term | N$)"#),
        ("list<WORD>", "list<W$>"),
        (r#"** ",";"#, r#"** ","; rule last = $"#),
        (r#"** ",";"#, r#"** ","; rule last = NUM s$"#),
    ] {
        let mut offered = open(&with(old, new)).completions();
        offered.retain(|name| name != "last");
        assert_eq!(offered, ["NUM", "WORD", "list", "sum", "term"], "{new}");
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn callers_see_the_entry_points_own_signature() {
    let mut editor = open(&at(r#"calc::s$um("1""#));
    assert_eq!(editor.definitions(), ["rule sum"]);
    let hover = editor.hover();
    drop(editor);
    let signature = "pub fn sum<'input>(input: &'input str, env: &Env) -> Result<i64, ll1::Error>";
    assert_has(&hover, signature);
    assert_has(&hover, "Adds up its terms.");
    assert!(!hover.contains("__parse"), "{hover}");
    assert_has(&open(&at("sum::rec$over")).hover(), "pub fn recover<'input>(");
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_definition_in_a_fallible_action_has_one_target() {
    for (excerpt, target) in [
        ("dig$its.parse", "= digits"),
        ("Ok(num$ber", "let number"),
        ("env.sc$ale", "pub scale"),
        ("sm$all.parse", r#""-" small"#),
        ("O$k(number", "result.rs"),
    ] {
        assert_eq!(open(&at(excerpt)).definitions(), [target]);
    }
}

/// `tests/ui` has the lines that rustc shows.
#[test]
#[ignore = "needs rust-analyzer"]
fn notes_have_no_wrong_lines() {
    let conflict =
        open(&with(r#""(" sum"#, "sum2").replace("rule list", "rule sum2 = NUM;\nrule list"))
            .diagnostics()
            .concat();
    assert_has(&conflict, "NUM comes from `sum2`");
    let duplicate =
        open(&with("token WORD", "token NUM = \"0\"; token WORD")).diagnostics().concat();
    assert_has(&duplicate, "`NUM`");
    for message in [conflict, duplicate] {
        assert!(!message.contains("line "), "{message}");
    }
}

#[test]
fn the_macro_does_not_turn_on_span_locations() {
    let arguments = ["tree", "--offline", "--format", "{p} {f}"];
    let output =
        Command::new(env!("CARGO")).args(arguments).current_dir(&*PROJECT).output().unwrap();
    let packages = String::from_utf8(output.stdout).unwrap();
    assert_has(&packages, "proc-macro2 v");
    assert!(!packages.contains("span-locations"), "{packages}");
}

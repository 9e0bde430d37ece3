//! Compile errors, and what the manual says of them.
//!
//! `TRYBUILD=overwrite cargo test --test ui` rewrites the `.stderr` files.

use std::fs;

use ll1_grammar::diagnostic::Code;
use ll1_grammar::limits;

const MANUAL: &str = include_str!("../docs/diagnostics.md");

#[test]
fn compile_errors() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}

#[test]
fn every_code_has_a_case() {
    let files = fs::read_dir("tests/ui").unwrap().map(|entry| entry.unwrap().path());
    let outputs = files.filter(|path| path.extension().is_some_and(|each| each == "stderr"));
    let all: String = outputs.map(|path| fs::read_to_string(path).unwrap()).collect();
    for code in Code::ALL {
        let shown = if code.is_warning() {
            format!("::{}`", code.name())
        } else {
            format!(" [{}]", code.name())
        };
        assert!(all.contains(&shown), "no case draws `{}`", code.name());
    }
}

/// As doctests the failing examples only have to fail. Here they must fail for the right reason.
#[test]
fn the_manual_shows_each_code_and_its_fix() {
    for &code in Code::ALL {
        let (_, section) = MANUAL.split_once(&format!("\n## `{}`\n", code.name())).unwrap();
        let mut examples = section.split("ll1::grammar! {").skip(1).map(|rest| {
            let body = rest.split_once("}\n```").unwrap().0;
            let mut codes: Vec<Code> = ll1_grammar::compile(body.parse().unwrap())
                .diagnostics
                .iter()
                .map(|each| each.code)
                .collect();
            codes.dedup();
            codes
        });
        assert_eq!([examples.next(), examples.next()], [Some(vec![code]), Some(vec![])]);
    }
}

#[test]
fn each_limit_is_named_when_it_is_passed() {
    let each =
        |count: usize, item: &dyn Fn(usize) -> String| (0..=count).map(item).collect::<String>();
    let check = |limit: usize, items: String| {
        let diagnostics =
            ll1_grammar::compile(format!("mod g; {items}").parse().unwrap()).diagnostics;
        let message = &diagnostics.iter().find(|each| each.code == Code::Limit).unwrap().message;
        assert!(message.contains(&format!(" {limit} ")), "{message}");
        assert!(MANUAL.contains(&format!("| {limit} |")), "the manual lacks {limit}");
    };
    check(limits::RULES, each(limits::RULES, &|n| format!("rule r{n} = \"a\";")));
    check(limits::TOKENS, each(limits::TOKENS, &|n| format!("contextual \"w{n}\";")));
    check(limits::ELEMENTS, format!("rule a = {};", "\"a\" ".repeat(limits::ELEMENTS + 1)));
    check(limits::NESTING, format!("rule a = {}\"a\";", "@".repeat(100_000)));
    check(limits::NESTING, format!("rule a = \"a\"{};", "? ".repeat(100_000)));
    check(limits::NESTING, each(1000, &|n| format!("fragment F{n} = \"(?&F{})\";", n + 1)));
    let operators = each(limits::OPERATOR_LEVELS, &|n| format!("| #[left({n})] e \"o{n}\" e"));
    check(limits::OPERATOR_LEVELS, format!("rule e = \"a\" {operators};"));
    check(limits::PATTERN_STATES, "token T = \"(x{1000}){1000}\";".to_owned());
    check(
        limits::LEXER_STATES,
        each(16, &|n| format!("token T{n} = \"[a-z]*{}[a-z]*{n}\";", char::from(b'a' + n as u8))),
    );
}

#[test]
fn pages_quote_real_errors() {
    for (page, case) in [("README.md", "readme"), ("docs/tutorial.md", "tutorial")] {
        let stderr = fs::read_to_string(format!("tests/ui/{case}.stderr")).unwrap();
        let stderr = stderr.replace(&format!("tests/ui/{case}.rs"), "src/main.rs");
        let quoted = format!("```text\n{stderr}```");
        assert!(
            fs::read_to_string(page).unwrap().contains(&quoted),
            "{page} should hold\n{quoted}"
        );
    }
    let (grammar, _) = include_str!("ui/tutorial.rs").split_once("\nfn main").unwrap();
    assert!(
        include_str!("../docs/tutorial.md").contains(grammar),
        "the case is not the tutorial's"
    );
}

//! The grammar of the `lua` example, on inputs of our own and against Lua's compiler.

use std::borrow::Cow;

use fastrand::Rng;
use ll1::ErrorKind;

use crate::luac;
use crate::mutation::{check_agreement, mutate};
use crate::support::{nested, on_small_stack};
use ast::{Exp, Stat};
use example::lua;

#[path = "../../../examples/lua/ast.rs"]
mod ast;
#[path = "../../../examples/lua/literals.rs"]
mod literals;
#[path = "../../../examples/lua/print.rs"]
mod print;

mod example {
    // Makes the example's `ll1::grammar!` the one that picks a back end.
    mod ll1 {
        pub(super) use super::super::super::grammar;
    }
    include!("../../../examples/lua/grammar.rs");
}

const SAMPLE: &str = include_str!("../../../examples/lua/sample.lua");

/// Tokens for mutations to bring in, with some that are cut short or malformed.
const WORDS: &str = r#"and break do else elseif end false for function goto if in local nil not or
    repeat return then true until while + - * / // % ^ # & ~ | << >> == ~= <= >= < > = ( ) { } [ ]
    :: ; : , . .. ... x 1 0x.8p1 1e 3x 1..2 "s" 's' "\q" "\256" " [[s]] [=[ --[[ -- ! é"#;

/// Chunks, and their trees as printed on one line.
const VALID: &[(&str, &str)] = &[
    ("", ""),
    (";;return;", "return;"),
    ("a, b.c, d[1], f().x = 1, ...", "a, b.c, d[1], f().x = 1, ...;"),
    ("f'a'{b}[[c]]:m()", r#"f("a")({b})("c"):m();"#),
    ("a = b\n(c)()", "a = b(c)();"),
    ("a = b; (c)()", "a = b; (c)();"),
    ("a = 1 (c)()", "a = 1; (c)();"),
    ("f()\n(g).x = 1", "f()(g).x = 1;"),
    ("::top:: do goto top end", "::top::; do goto top; end;"),
    ("while a do break end repeat until b", "while a do break; end; repeat until b;"),
    ("if a then elseif b then f() else end", "if a then elseif b then f(); else end;"),
    ("for i = 1, 2, 3 do end", "for i = 1, 2, 3 do end;"),
    ("for i in a do end for k, v in a, b do end", "for i in a do end; for k, v in a, b do end;"),
    ("function a.b:c(d, ...) end", "function a.b:c(d, ...) end;"),
    ("local function f(...) return end", "local function f(...) return; end;"),
    ("local a <const>, b<close>, c", "local a <const>, b <close>, c;"),
    ("t = {a, a = 1; [a] = 2, a == 3, a.b,}", "t = {a, a = 1, [a] = 2, a == 3, a.b};"),
    ("--[==[ ]] ]==] f() --[=x\ng() --[\nh() --", "f(); g(); h();"),
    ("endx, _if = nil, true", "endx, _if = nil, true;"),
];

/// Expressions, and their trees as printed.
const EXPRESSIONS: &[(&str, &str)] = &[
    ("a or b and c < d | e ~ f & g", "a or (b and (c < (d | (e ~ (f & g)))))"),
    ("a & b << c .. d + e * -f ^ g", "a & (b << (c .. (d + (e * (-(f ^ g))))))"),
    ("a - b + c // d % e", "(a - b) + ((c // d) % e)"),
    ("a .. b .. c ^ d ^ e", "a .. (b .. (c ^ (d ^ e)))"),
    ("a <= b ~= c >= d > e", "(((a <= b) ~= c) >= d) > e"),
    ("not a == #b >> ~c / 2 ^ -d", "(not a) == ((#b) >> ((~c) / (2 ^ (-d))))"),
    ("(f()), function() end", "(f()), function() end"),
    ("3, 007, 0xfF, 0xe+1", "3, 7, 255, 14 + 1"),
    ("3., .5, 1e2, 25E-1, 1.e+1, 1e999", "3.0, 0.5, 100.0, 2.5, 10.0, 1e999"),
    ("9223372036854775807, 9223372036854775808", "9223372036854775807, 9.223372036854776e18"),
    ("0xffffffffffffffff, 0x10000000000000002", "0xffffffffffffffff, 2"),
    ("0x.8, 0xA.p1, 0X1P-1074, 0x0p99999999999", "0.5, 20.0, 5e-324, 0.0"),
    ("0x1.00000000000008, 0x1.00000000000008000001", "1.0, 1.0000000000000002"),
    (r#"'\a\b\f\n\r\t\v\\\"\''"#, r#""\x07\x08\x0c\n\r\t\x0b\\\"\'""#),
    (r"'\0\65\0651\255\xfe'", r#""\x00AA1\xff\xfe""#),
    (r"'\u{41}\u{0e9}\u{D800}'", r#""A\xc3\xa9\xed\xa0\x80""#),
    (r"'\u{7FF}\u{800}\u{7FFFFFFF}'", r#""\xdf\xbf\xe0\xa0\x80\xfd\xbf\xbf\xbf\xbf\xbf""#),
    ("'a\\z \n\t b\\\r\nc\\\nd'", r#""ab\nc\nd""#),
    ("[==[\n]] ]=] \\n]==], [[]], [=[]]=]", r#""]] ]=] \\n", "", "]""#),
    ("[[\r\n\r\na\n\rb\rc\n\n]]", r#""\na\nb\nc\n\n""#),
];

const INVALID: &[&str] = &[
    "a",
    "a.b",
    "f() = 1",
    "(a) = 1",
    "a, f() = 1",
    "a:b = 1",
    "'s':len()",
    "return 1 f()",
    "return;;",
    "function a:b.c() end",
    "function f(a,) end",
    "function f(..., a) end",
    "for a, b = 1, 2 do end",
    "local a.b",
    "local a <const>= 1",
    "f(1,)",
    "t = {,}",
    "t = {a.b = 1}",
    "goto end",
    "a = 1..2",
    "a = 3b = 4",
    "a = 1e",
    "a = 0x",
    "a = 0x1p",
    "a = 0x1p1.5",
    r"a = '\q'",
    r"a = '\256'",
    r"a = '\xf'",
    r"a = '\u{80000000}'",
    "a = 'b\nc'",
    "a = [=[ ]]",
    "--[[ a",
    "é = 1",
];

fn valid() -> impl Iterator<Item = (String, String)> {
    let chunks = VALID.iter().map(|&(text, printed)| (text.to_owned(), printed.to_owned()));
    let returns = EXPRESSIONS
        .iter()
        .map(|(text, printed)| (format!("return {text}"), format!("return {printed};")));
    chunks.chain(returns)
}

/// Whether a text is accepted, by all three entry points.
#[track_caller]
fn accepts(text: &str) -> bool {
    let plain = lua::chunk(text);
    let accepted = plain.is_ok();
    check_agreement(text, plain, lua::chunk::recover(text), &lua::chunk::tree(text));
    accepted
}

fn mutants(text: &str, count: usize, random: &mut Rng) -> Vec<String> {
    let (tree, words) = (lua::chunk::tree(text), Vec::from_iter(WORDS.split_whitespace()));
    (0..count).map(|_| mutate(&tree, &words, " ", random)).collect()
}

#[test]
fn every_form_has_its_tree() {
    for (text, expected) in valid() {
        let printed =
            lua::chunk(&text).unwrap_or_else(|error| panic!("{text}: {error}")).to_string();
        assert_eq!(Vec::from_iter(printed.lines().map(str::trim)).join(" "), expected);
    }
}

#[test]
fn near_misses_are_refused() {
    for text in INVALID {
        assert!(!accepts(text), "{text:?}");
    }
}

#[test]
fn statements_have_spans_and_strings_are_borrowed() {
    let block = lua::chunk(" break --x\n return 'é' ").unwrap();
    assert_eq!((&block.stats[0].value, block.stats[0].span.clone()), (&Stat::Break, 1..6));
    let values = block.ret.unwrap();
    assert_eq!(values.span, 12..23);
    assert!(matches!(values.value[..], [Exp::String(Cow::Borrowed(b"\xC3\xA9"))]));
}

#[test]
fn a_tree_shows_the_rules_of_the_manual() {
    let expected = concat!(
        r#"(chunk (block (stat (functioncall (prefixexp (var (prefixexp (var "a")) "." "b")) "#,
        r#"(args "(" (explist (exp "1")) ")")))))"#,
    );
    assert_eq!(lua::chunk::tree("a.b(1)").to_string(), expected);
}

#[test]
fn nesting_is_admitted_as_far_as_lua_admits_it() {
    for (open, inner, close) in [("(", "1", ")"), ("{", "", "}"), ("f(", "", ")")] {
        assert!(lua::chunk(&format!("a = {}", nested(open, inner, close, 195))).is_ok(), "{open}");
    }
    assert!(lua::chunk(&nested("do ", "", "end ", 195)).is_ok());
    assert_eq!(lua::chunk(&"(".repeat(100_000)).unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn a_long_chain_is_printed_and_dropped_on_a_small_stack() {
    let links = 30_000;
    let suffixes = ".b[1]():m()".repeat(links / 4);
    let chains = [
        ("1 + ".repeat(links) + "1 + 1", nested("(", "1 + 1", ") + 1", links)),
        ("a .. ".repeat(links) + "a .. a", nested("a .. (", "a .. a", ")", links)),
        ("not ".repeat(links) + "not a", nested("not (", "not a", ")", links)),
        (format!("a{suffixes}"), format!("a{suffixes}")),
    ];
    on_small_stack(|| {
        for (chain, printed) in chains {
            let block = lua::chunk(&format!("x = {chain}")).map(|block| block.to_string());
            assert!(block == Ok(format!("x = {printed};\n")), "{chain:.20}");
            // Here it is the parser that drops the chain.
            assert!(lua::chunk(&format!("x = {chain} end")).is_err());
        }
    });
}

#[test]
fn recovery_finds_each_mistake() {
    let text = "if a f() end\nlocal t = {1, 2 3}\nwhile b do g(1,) end\nreturn t";
    let recovered = lua::chunk::recover(text);
    let places = recovered.errors.iter().map(|error| (error.line(), error.column()));
    assert_eq!(Vec::from_iter(places), [(1, 6), (2, 17), (3, 16)]);
    assert_eq!(recovered.value.unwrap().stats.len(), 3);
}

#[test]
fn the_entry_points_agree_on_mutants() {
    let mutants = mutants(SAMPLE, 100, &mut Rng::with_seed(1));
    let accepted = mutants.iter().filter(|text| accepts(text)).count();
    assert!((1..50).contains(&accepted), "{accepted} accepted");
}

#[test]
#[ignore = "needs LL1_LUA"]
fn corpus_compiler_confirms_our_cases() {
    for (text, printed) in valid() {
        assert_eq!(luac::code(&text).unwrap(), luac::code(&printed).unwrap(), "{text}");
    }
    for text in INVALID {
        assert_eq!(luac::accepts(text), Some(false), "{text}");
    }
}

#[test]
#[ignore = "needs LL1_LUA"]
fn corpus_printed_trees_compile_to_the_same_code() {
    for luac::File { path, text, code } in &*luac::FILES {
        let block = lua::chunk(text).unwrap_or_else(|error| panic!("{}:{error}", path.display()));
        assert!(
            !code.is_empty() && luac::code(&block.to_string()).as_ref() == Ok(code),
            "{path:?}"
        );
    }
}

#[test]
#[ignore = "needs LL1_LUA"]
fn corpus_trees_give_back_their_files() {
    for luac::File { path, text, .. } in &*luac::FILES {
        let tree = lua::chunk::tree(text);
        assert!(tree.errors().is_empty() && tree.text() == *text, "{path:?}");
    }
}

#[test]
#[ignore = "needs LL1_LUA"]
fn corpus_mutants_are_judged_as_the_compiler_judges_them() {
    let each = std::env::var("LL1_MUTANTS").map_or(2, |count| count.parse().unwrap());
    let mut random = Rng::with_seed(1);
    let [mut valid, mut invalid, mut not_syntax] = [0; 3];
    // A mutant of a long file costs more and tests no more.
    let texts = luac::FILES.iter().map(|file| &file.text).filter(|text| text.len() < 10_000);
    for (index, text) in texts.flat_map(|text| mutants(text, each, &mut random)).enumerate() {
        // Recovery takes most of the time, so only some go through it.
        let ours = if index % 16 == 0 { accepts(&text) } else { lua::chunk(&text).is_ok() };
        // The line break keeps the compiler from taking a first "#" for a shebang.
        let theirs = luac::accepts(&format!("\n{text}"));
        assert!(theirs.is_none_or(|theirs| theirs == ours), "luac says {theirs:?} of {text}");
        *theirs.map_or(&mut not_syntax, |ok| if ok { &mut valid } else { &mut invalid }) += 1;
    }
    println!("{valid} valid, {invalid} invalid, {not_syntax} with a fault that is not syntax");
    assert!(valid > 50 && invalid > 500 && not_syntax < valid);
}

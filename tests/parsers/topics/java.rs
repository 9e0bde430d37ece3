//! The grammar of the `java` example, on inputs of our own and on the sources of `java.base`.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use fastrand::Rng;
use ll1::{ErrorKind, NodeKind, Tree};

use crate::mutation::{check_agreement, mutate};
use crate::support::{files_under, nested, on_small_stack};
use example::java::{self, CompilationUnit};
use outline::outline;

#[path = "../../../examples/java/outline.rs"]
mod outline;

mod example {
    // Makes the example's `ll1::grammar!` the one that picks a back end.
    mod ll1 {
        pub(super) use super::super::super::grammar;
    }
    include!("../../../examples/java/grammar.rs");
}

const SAMPLE: &str = include_str!("../../../examples/java/sample.java");

const MODULE: &str = "import a.B; @B open module to.module {
    requires transitive; requires static transitive transitive.a; exports to to to, with;
    opens open; uses uses; provides with with with, a.B;
}";

/// Tokens for mutations to bring in, with some that are cut short or malformed.
const WORDS: &str = r#"class if else new int final return this case var record yield goto ( ) { }
    [ ] ; , . ... @ :: -> = < > >> ? : + ++ & x 1 09 0x "s" 'c' "\q" " /* #"#;

/// Statements, a rule, and the texts of its nodes from the outside in.
const PHRASES: &[(&str, &str, &[&str])] = &[
    ("x = a - b - c * d;", "AdditiveExpression", &["a - b - c * d", "a - b", "a"]),
    ("if (a) if (b) c(); else d();", "IfThenElseStatement", &["if (b) c(); else d();"]),
    ("if (a) if (b) ; else ; else {}", "IfThenElseStatementNoShortIf", &["if (b) ; else ;"]),
    ("x = (a) - b + (int) - c + (d) e;", "CastExpression", &["(int) - c", "(d) e"]),
    ("f((a), (b) -> c, (d) (e) -> g);", "LambdaExpression", &["(b) -> c", "(e) -> g"]),
    ("a<b<c>> d = e < f >> g;", "TypeArguments", &["<b<c>>", "<c>"]),
    ("f(a < b, c > d, e<g, h>::i);", "TypeArguments", &["<g, h>"]),
    ("a[] b; c[d] = e;", "LocalVariableDeclaration", &["a[] b"]),
    ("yield (1); yield = 2; a.yield(3);", "YieldStatement", &["yield (1);"]),
    ("record a() {} record = 1; record();", "MethodName", &["record"]),
    ("var var = 1; module open; with(to);", "LocalVariableType", &["var", "module"]),
    ("non-sealed class A {} x = non-sealed;", "ClassModifier", &["non-sealed"]),
    (r"int \u0061b, $é_1;", "VariableDeclaratorId", &[r"\u0061b", "$é_1"]),
];

const LITERALS: &str = r#"0 0_7L 1__0 0xA_fl 0B1_0 1. .1 1e1 09.0 09f 1D 1.e-1_0F 0x1p1 0x.8P-1d
    'a' '"' '\'' '\s' '\377' '\uuu0041' '\u005c'' "" "'//" "\400" "\\u" "\u005c\u005c""#;

const NOT_LITERALS: &str = r#"09 1_ 0x 0x_1 0b2 1e 1._1 0x1.8 1.0L '' 'ab' ''' '\400' '😀' '\u0027'
    '\u000a' "\q" "\u00" "\u0022" "\u005c" "a """a""""#;

const WRONG_STATEMENTS: &[&str] = &[
    "a;",
    "a + b;",
    "f() = 1;",
    "f(1,);",
    "int goto;",
    "int _;",
    "yield(1, 2);",
    "var[] a;",
    "class record {}",
    "List<int> a;",
    "x = a > > b;",
    "x = new int[1] {2};",
    "x = (a, int b) -> c;",
    "if (a) int b;",
    "if (a) ; else ; else ;",
    "try {}",
    "switch (a) { case 1 -> b(); case 2: }",
    "this();",
    "/* a",
];

const WRONG_FILES: &[&str] = &[
    "void f() {}",
    "import a;; package b;",
    "package a; module b {}",
    "class A extends B, C {}",
    "class A { var b = 1; }",
    "interface A { A() {} }",
    "enum A { B C }",
    "record A {}",
];

fn in_method(statements: &str) -> String {
    format!("class A {{ void f() {{ {statements} }} }}")
}

/// Whether a text is accepted, by all three entry points.
#[track_caller]
fn accepts(text: &str) -> bool {
    let plain = java::CompilationUnit(text);
    let accepted = plain.is_ok();
    check_agreement(text, plain, CompilationUnit::recover(text), &CompilationUnit::tree(text));
    accepted
}

/// The tree of a text that must be valid.
#[track_caller]
fn valid_tree(text: &str) -> Tree {
    assert_eq!(java::CompilationUnit(text), Ok(()), "{text:.200}");
    let tree = CompilationUnit::tree(text);
    assert!(tree.errors().is_empty() && tree.text() == text, "{text:.200}");
    tree
}

fn phrases<'tree>(tree: &'tree Tree, rule: &'static str) -> Vec<&'tree str> {
    let nodes = tree.root().descendants().filter(|node| node.kind() == NodeKind::Rule(rule));
    nodes.map(|node| node.text()).collect()
}

fn mutants(text: &str, count: usize, random: &mut Rng) -> Vec<String> {
    let (tree, words) = (CompilationUnit::tree(text), Vec::from_iter(WORDS.split_whitespace()));
    (0..count).map(|_| mutate(&tree, &words, " ", random)).collect()
}

#[test]
fn the_samples_use_every_rule_that_can_win() {
    // `GRAMMAR` has only the rules that are left after rewriting.
    let rules = include_str!("../../../examples/java/grammar.rs").split("\n    rule ").skip(1);
    let mut unused = BTreeSet::from_iter(rules.filter_map(|rule| rule.split_whitespace().next()));
    assert!(unused.len() > 200);
    for text in [SAMPLE, MODULE, "@A package a;"] {
        for node in valid_tree(text).root().descendants() {
            if let NodeKind::Rule(name) = node.kind() {
                unused.remove(name);
            }
        }
    }
    // Wherever these can stand, an earlier alternative takes the same text.
    unused.retain(|&name| !matches!(name, "UnannInterfaceType" | "UnannTypeVariable"));
    assert_eq!(unused, BTreeSet::new());
}

#[test]
fn look_alikes_are_told_apart() {
    for &(statements, rule, expected) in PHRASES {
        let text = in_method(statements);
        let tree = valid_tree(&text);
        assert_eq!(phrases(&tree, rule), expected, "{statements}");
    }
}

#[test]
fn literals_are_those_of_the_specification() {
    for literal in LITERALS.split_whitespace().chain(["\"\"\" \r\n\"\"a\\\n\\\"\"\"\""]) {
        assert_eq!(
            phrases(&valid_tree(&in_method(&format!("f({literal});"))), "Literal"),
            [literal]
        );
    }
    for text in NOT_LITERALS.split_whitespace() {
        assert!(java::CompilationUnit(&in_method(&format!("f({text});"))).is_err(), "{text}");
    }
}

#[test]
fn near_misses_are_refused() {
    for statement in WRONG_STATEMENTS {
        assert!(java::CompilationUnit(&in_method(statement)).is_err(), "{statement}");
    }
    for text in WRONG_FILES {
        assert!(java::CompilationUnit(text).is_err(), "{text}");
    }
}

#[test]
fn an_outline_has_the_headings_of_declarations() {
    let text = "@B public class A<T> /* c */ extends\n  B { int x; private A() {}
        static <U> U f(int a) throws E { record R(int b) { R {} } }
        interface I { void g(); } enum E { X } @interface N { int v() default 1; } }";
    let expected = [
        "class A<T> extends B",
        "  A()",
        "  <U> U f(int a) throws E",
        "    record R(int b)",
        "      R",
        "  interface I",
        "    void g()",
        "  enum E",
        "  @interface N",
        "    int v() default 1",
    ];
    assert_eq!(Vec::from_iter(outline(&valid_tree(text)).lines()), expected);
    assert_eq!(outline(&valid_tree(MODULE)), "open module to.module\n");
    assert_eq!(outline(&valid_tree("")), "");
}

#[test]
fn lists_and_chains_cost_no_depth() {
    // More than the grammar's `max_depth`.
    let links = 2_100;
    let chains = [
        ("int[] a = {", "1, ", "};", "Literal"),
        ("x = ", "1 + ", "a;", "Literal"),
        ("a", ".b()", ";", "MethodInvocation"),
        ("", "if (true) ; else ", "{}", "IfThenElseStatement"),
    ];
    on_small_stack(|| {
        for (start, link, end, rule) in chains {
            let text = in_method(&[start, &link.repeat(links), end].concat());
            let tree = CompilationUnit::tree(&text);
            assert_eq!(tree.errors(), [], "{link}");
            assert_eq!(phrases(&tree, rule).len(), links, "{link}");
            assert_eq!(outline(&tree), "class A\n  void f()\n");
        }
    });
}

#[test]
fn nesting_is_admitted_up_to_a_limit() {
    on_small_stack(|| {
        for (open, inner, close) in [("(", "1", ")"), ("f(", "", ")")] {
            valid_tree(&in_method(&format!("x = {};", nested(open, inner, close, 100))));
        }
        valid_tree(&in_method(&nested("if (a) {", "", "}", 100)));
        let endless = in_method(&format!("x = {}", "(".repeat(100_000)));
        assert_eq!(java::CompilationUnit(&endless).unwrap_err().kind(), ErrorKind::TooDeep);
    });
}

#[test]
fn recovery_finds_each_mistake() {
    let text = "class A {\nint a = 1\nvoid f() { if (a > 1 g(); }\nvoid g() { h(1,); }\n}";
    let tree = CompilationUnit::tree(text);
    let places = tree.errors().iter().map(|error| (error.line(), error.column()));
    assert_eq!(Vec::from_iter(places), [(3, 1), (3, 22), (4, 16)]);
    assert_eq!(outline(&tree), "class A\n  void f()\n  void g()\n");
}

#[test]
fn the_entry_points_agree_on_mutants() {
    let text = &SAMPLE[..SAMPLE.find("@Unit(value").unwrap()];
    let mutants = mutants(text, 6, &mut Rng::with_seed(1));
    let accepted = mutants.iter().filter(|text| accepts(text)).count();
    assert!(accepted < 3, "{accepted} accepted");
}

/// The source files of `java.base`, in a seeded order.
fn shuffled_sources() -> Vec<PathBuf> {
    let root = std::env::var_os("LL1_JAVA").expect("set LL1_JAVA to the folder with java.base");
    let mut paths = files_under(&PathBuf::from(root).join("java.base"));
    paths.retain(|path| path.extension().is_some_and(|end| end == "java"));
    assert!(paths.len() > 3000, "LL1_JAVA holds only {} Java files", paths.len());
    Rng::with_seed(1).shuffle(&mut paths);
    paths
}

#[test]
#[ignore = "needs LL1_JAVA"]
fn corpus_files_are_accepted_and_given_back() {
    let count = match std::env::var("LL1_JAVA_FILES").as_deref() {
        Ok("all") => usize::MAX,
        Ok(count) => count.parse().expect("LL1_JAVA_FILES is a number, or `all`"),
        Err(_) => 20,
    };
    for path in shuffled_sources().iter().take(count) {
        let text = fs::read_to_string(path).unwrap();
        java::CompilationUnit(&text).unwrap_or_else(|error| panic!("{}:{error}", path.display()));
        let tree = CompilationUnit::tree(&text);
        assert!(tree.errors().is_empty() && tree.text() == text, "{path:?}");
    }
}

#[test]
#[ignore = "needs LL1_JAVA"]
fn corpus_mutants_give_one_error() {
    let each = std::env::var("LL1_MUTANTS").map_or(1, |count| count.parse().unwrap());
    let mut random = Rng::with_seed(1);
    let texts = shuffled_sources().into_iter().map(|path| fs::read_to_string(path).unwrap());
    // A mutant of a long file costs more and tests no more.
    let texts = texts.filter(|text| text.len() < 5_000).take(40);
    let (mut wrong, mut with_one_error) = (0, 0);
    for text in texts.flat_map(|text| mutants(&text, each, &mut random)) {
        let tree = CompilationUnit::tree(&text);
        assert_eq!(tree.text(), text);
        let place = java::CompilationUnit(&text).err().map(|error| error.span());
        assert_eq!(tree.errors().first().map(|error| error.span()), place, "{text}");
        wrong += usize::from(place.is_some());
        with_one_error += usize::from(tree.errors().len() == 1);
    }
    println!("{with_one_error} of {wrong} wrong mutants give one error");
    assert!(wrong > 20 * each && with_one_error * 100 >= wrong * 95);
}

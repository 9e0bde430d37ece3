//! The `compiler` example.

use fastrand::Rng;

#[path = "../../../examples/compiler/code.rs"]
mod code;
#[path = "../../../examples/compiler/symbols.rs"]
mod symbols;
#[path = "../../../examples/compiler/translate.rs"]
mod translate;

mod example {
    // Makes the example's `ll1::grammar!` the one that picks a back end.
    mod ll1 {
        pub(super) use super::super::super::grammar;
        pub(super) use ::ll1::Error;
    }
    include!("../../../examples/compiler/grammar.rs");
}

/// `expected` is the instructions before `halt`, or the errors.
#[track_caller]
fn check(text: &str, expected: &[&str]) {
    let lines: Vec<String> = match example::compile(text) {
        Ok(code) => code.to_string().lines().take(code.next() - 1).map(str::to_owned).collect(),
        Err(errors) => errors.iter().map(ToString::to_string).collect(),
    };
    assert_eq!(lines, expected, "{text}");
}

#[test]
fn an_int_becomes_a_float_where_one_is_needed() {
    check(
        "int i; float x = 1; x = i * 2 + x;",
        &["0: x = 1.0", "1: %1 = i * 2", "2: %2 = float %1", "3: %3 = %2 + x", "4: x = %3"],
    );
    check("int i = 1.5;", &["1:1: expected int, found float"]);
}

#[test]
fn constants_are_folded() {
    check("float x = 9 - 5 - 7 / 2 + -0.5 * 3;", &["0: x = -0.5"]);
    check("bool b = 1 < 1.5 && !(2 >= 3) || false;", &["0: b = true"]);
    check("bool b = -0.0 == 0 && true != false;", &["0: b = true"]);
    check("int i; bool b = false && i < 1;", &["0: b = false"]);
    check("int i = 9223372036854775807 + 1;", &["1:9: this does not fit in an int"]);
    check("int i; i = i / (1 - 1);", &["1:12: division by zero"]);
}

#[test]
fn each_comparison_folds_as_rust_compares() {
    for (a, b) in [(1, 2), (2, 2), (3, 2)] {
        let truths = [a == b, a != b, a < b, a <= b, a > b, a >= b];
        for (operator, truth) in ["==", "!=", "<", "<=", ">", ">="].into_iter().zip(truths) {
            check(&format!("bool b = {a} {operator} {b};"), &[&format!("0: b = {truth}")]);
            check(&format!("bool b = {a} {operator} {b}.0;"), &[&format!("0: b = {truth}")]);
        }
    }
}

#[test]
fn arrays_lie_row_by_row() {
    check(
        "int a[2][3]; int i; a[1][2] = a[i][1];",
        &["0: %1 = i * 3", "1: %2 = %1 + 1", "2: %3 = a[%2]", "3: a[5] = %3"],
    );
    check("int a[2]; a[2] = 0;", &["1:11: the index 2 is out of bounds"]);
    check("int a[2]; a = 0;", &["1:11: wrong number of indices: expected 1, found 0"]);
}

#[test]
fn an_else_belongs_to_the_nearest_if() {
    check(
        "bool a; bool b; int i; if (a) if (b) i = 1; else i = 2;",
        &["0: unless a goto 5", "1: unless b goto 4", "2: i = 1", "3: goto 5", "4: i = 2"],
    );
}

#[test]
fn a_loop_runs_its_test_again_and_logic_cuts_it_short() {
    let code = [
        "0: i = 0",
        "1: %1 = i < 2",
        "2: unless %1 goto 6",
        "3: %2 = a[i]",
        "4: %3 = %2",
        "5: goto 7",
        "6: %3 = false",
        "7: unless %3 goto 10",
        "8: i = 2",
        "9: goto 1",
    ];
    check("bool a[2]; int i = 0; while (i < 2 && a[i]) i = 2;", &code);
}

#[test]
fn a_block_has_its_own_names() {
    check("int x; { float x = 1; } x = 1;", &["0: x.2 = 1.0", "1: x = 1"]);
    check("{ int x; } x = 1;", &["1:12: `x` is not declared"]);
}

#[test]
fn all_errors_come_in_one_run_and_none_follows_from_another() {
    let text = "int i = true;\nint i;\nint a[i]\nwhile (i) { bool b; a[7] = y + z; }\nb = -false;";
    let errors = [
        "1:1: expected int, found bool",
        "2:1: `i` is already declared in this block",
        "3:7: an array's length must be a constant int above 0",
        r#"4:1: expected "=", ";" or "[", found "while"; insert `;`"#,
        "4:7: expected bool, found int",
        "4:28: `y` is not declared",
        "4:32: `z` is not declared",
        "5:1: `b` is not declared",
        "5:5: `-` cannot take bool",
    ];
    check(text, &errors);
}

#[test]
fn a_damaged_program_gives_errors_or_jumps_that_land() {
    let sample = include_str!("../../../examples/compiler/sample.txt");
    let (words, mut random) = (["", "", "&& true", "||", "{", "}", "else", ")"], Rng::with_seed(1));
    let mut accepted = 0;
    for _ in 0..200 {
        let (mut text, at) = (sample.to_owned(), random.usize(..sample.len() - 3));
        text.replace_range(at..at + random.usize(..3), words[random.usize(..words.len())]);
        let Ok(code) = example::compile(&text) else { continue };
        accepted += 1;
        for instruction in &code.instructions[..code.next() - 1] {
            match instruction {
                code::Instruction::Goto(target) | code::Instruction::GotoIf(_, _, target) => {
                    assert!(*target < code.next(), "{text}");
                }
                code::Instruction::Halt => panic!("a hole is left in the code of {text}"),
                code::Instruction::Assign(..) => {}
            }
        }
    }
    assert!((1..150).contains(&accepted), "{accepted} accepted");
}

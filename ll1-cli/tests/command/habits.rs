//! How the command behaves in a terminal, a pipe and a script.

use std::io::Read;

use unicode_width::UnicodeWidthStr;

use crate::support::{command, feed, finish, run};

#[test]
fn colour_is_only_for_a_terminal_that_wants_it() {
    let colours = |variables: &[&str]| {
        ["table", "check"].map(|name| {
            let mut command = command(&[name, "dangling-else.bnf"]);
            command.envs(variables.iter().map(|variable| (variable, "1")));
            let outcome = finish(command, b"");
            (outcome.out + &outcome.err).contains('\x1b')
        })
    };
    assert_eq!(colours(&[]), [false; 2]);
    assert_eq!(colours(&["CLICOLOR_FORCE"]), [true; 2]);
    assert_eq!(colours(&["CLICOLOR_FORCE", "NO_COLOR"]), [false; 2]);
}

#[test]
fn wide_characters_line_up() {
    let table = feed(&["table", "-"], "式 -> 数字 式 | 🙂 | x").with(0);
    let widths: Vec<usize> = table.lines().take(5).map(UnicodeWidthStr::width).collect();
    assert_eq!(widths, [widths[0]; 5], "{table}");
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = command(&["generate", "expression.bnf", "-n", "1000000000"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn the_manual_shows_real_output() {
    let examples: Vec<&str> =
        include_str!("../../../docs/cli.md").split("```console\n$ ll1 ").skip(1).collect();
    assert!(!examples.is_empty());
    for example in examples {
        let (call, rest) = example.split_once('\n').unwrap();
        let parts = call.split('\'').enumerate();
        let arguments = parts.flat_map(|(index, text)| {
            if index % 2 == 1 { vec![text] } else { text.split_whitespace().collect() }
        });
        assert_eq!(run(&Vec::from_iter(arguments)).out, rest.split("```").next().unwrap());
    }
}

#[test]
fn a_wrong_call_has_status_2() {
    run(&[]).says(2, &["Usage"]);
    run(&["trace", "expression.bnf", "--recovr"]).says(2, &["no such option"]);
    run(&["trace", "expression.bnf", "--", "--recovr"]).with(1);
    run(&["sets", "absent.bnf"]).says(2, &["cannot read absent.bnf"]);
    run(&["trace", "expression.bnf"]).says(2, &["INPUT"]);
    run(&["parse", "expression.bnf", "id", "--input", "x"]).says(2, &["cannot be used with"]);
    run(&["sets", "expression.bnf", "--grammar", "x"]).says(2, &["is not Rust"]);
    run(&["report", "expression.bnf", "-o", "absent/report.html"]).says(2, &["cannot write"]);
}

#[test]
fn each_command_has_an_example_and_completes() {
    let script = run(&["completions", "bash"]).with(0);
    for name in ["check", "sets", "table", "rewrite", "trace", "parse", "generate", "report", "lsp"]
    {
        assert!(run(&[name, "--help"]).with(0).contains(&format!("\n  ll1 {name} ")), "{name}");
        assert!(script.contains(&format!("ll1,{name})")), "{name}");
    }
}

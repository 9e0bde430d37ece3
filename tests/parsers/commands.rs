//! The examples, run as programs.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::LazyLock;

use serde_json::json;

/// Runs `command` on `input`. Standard error must start with `stderr`, since the
/// operating system words the rest of some messages.
#[track_caller]
fn check(command: &[&str], input: &[u8], (status, stdout, stderr): (i32, &str, &str)) {
    let mut child = spawn(command);
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let complaint = String::from_utf8(output.stderr).unwrap();
    assert!(complaint.starts_with(stderr), "{complaint}");
    assert_eq!(complaint.is_empty(), stderr.is_empty(), "{complaint}");
    assert_eq!(String::from_utf8(output.stdout).unwrap(), stdout);
    assert_eq!(output.status.code(), Some(status));
}

fn spawn(command: &[&str]) -> Child {
    program(command).spawn().unwrap()
}

fn program(command: &[&str]) -> Command {
    static EXAMPLES: LazyLock<Vec<PathBuf>> = LazyLock::new(build_examples);
    let path = EXAMPLES.iter().find(|path| path.file_stem().unwrap() == command[0]);
    let mut program = Command::new(path.unwrap());
    program.args(&command[1..]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    program
}

/// Cargo gives tests no path to an example, and builds none for a filtered run.
fn build_examples() -> Vec<PathBuf> {
    let output = Command::new(env!("CARGO"))
        .args(["build", "--examples", "--profile=test", "--message-format=json"])
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::Deserializer::from_slice(&output.stdout)
        .into_iter::<serde_json::Value>()
        .filter_map(|message| message.unwrap()["executable"].as_str().map(PathBuf::from))
        .collect()
}

#[test]
fn calc_evaluates_its_arguments() {
    check(&["calc", "2 * (3 + 4)"], b"", (0, "14\n", ""));
    check(&["calc", "9", "-", "5", "-", "2"], b"", (0, "2\n", ""));
}

#[test]
fn calc_follows_the_usual_precedence() {
    let input = b"1+2*3\n8/4/2\n-2^2\n2^3^2\n2^-1*4\n1.5e2\n";
    check(&["calc"], input, (0, "7\n1\n-4\n512\n2\n150\n", ""));
}

#[test]
fn calc_reports_a_bad_line_and_goes_on() {
    let message = "error: division by zero\n --> <input>:3:5\n  |\n3 | 2 + 1/0\n  |     ^^^\n";
    check(&["calc"], b"1\n\n2 + 1/0\n3\n", (1, "1\n3\n", message));
}

#[test]
fn json_reads_a_file() {
    let printed = concat!(
        r#"{"name":"Zoë's café 😀","open":true,"owner":null,"position":[48.8566,-2.35e1],"#,
        r#""menu":[{"item":"crème \"brûlée\"","price":7.5},{"item":"thé","price":3}]}"#,
        "\n",
    );
    check(&["json", "examples/json/sample.json"], b"", (0, printed, ""));
}

#[test]
fn json_reads_standard_input() {
    check(&["json"], b"[1, 2]", (0, "[1,2]\n", ""));
    check(&["json", "-"], b"\xEF\xBB\xBF[1,\r\n2]\r\n", (0, "[1,2]\n", ""));
}

#[test]
fn json_shows_every_syntax_error() {
    let message = r#"error: expected "," or "]", found "2"
 --> <stdin>:1:4
  |
1 | [1 2, 3,
  |   -^
  |   |
  |   insert `,`
error: expected "," or "]", found "}"
 --> <stdin>:2:3
  |
1 | [1 2, 3,
  | - this is not closed
2 |  4}
  |   ^ replace `}` with `]`
"#;
    check(&["json"], b"[1 2, 3,\n 4}", (1, "", message));
}

#[test]
fn json_names_a_missing_file() {
    check(&["json", "missing.json"], b"", (2, "", "cannot read missing.json: "));
}

#[test]
fn json_names_a_wrong_encoding() {
    let latin1 = "<stdin> is not UTF-8: line 2 has the byte 0xE9";
    check(&["json"], b"[\n\"caf\xE9\"]", (2, "", latin1));
    let utf16 = "<stdin> is not UTF-8: it looks like UTF-16";
    check(&["json"], b"\xFF\xFE[\0]\0", (2, "", utf16));
    check(&["json"], b"[\0]\0", (2, "", utf16));
}

#[test]
fn json_explains_a_wrong_call() {
    check(&["json", "a", "b"], b"", (2, "", "usage: json [FILE]"));
}

#[test]
fn a_closed_pipe_is_not_an_error() {
    for example in ["calc", "json"] {
        let mut child = spawn(&[example]);
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(b"1\n").unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
        assert!(output.status.success());
    }
}

#[test]
fn a_closed_standard_error_changes_neither_output_nor_status() {
    let run = |command: &[&str], input: &[u8]| {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut child = program(command).stderr(writer).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        let output = child.wait_with_output().unwrap();
        (output.status.code(), String::from_utf8(output.stdout).unwrap())
    };
    assert_eq!(run(&["calc"], b"1 2\n3\n"), (Some(1), "3\n".into()));
    assert_eq!(run(&["calc"], b"\xFF\n"), (Some(2), "".into()));
    assert_eq!(run(&["repl"], b"1 2\n3\n"), (Some(0), "3\n".into()));
    assert_eq!(run(&["repl"], b"\xFF\n"), (Some(2), "".into()));
    for example in
        ["compiler", "indent", "java", "json", "lua", "own_lexer", "sql", "template", "toml"]
    {
        assert_eq!(run(&[example], b"{{ ?"), (Some(1), "".into()), "{example}");
        assert_eq!(run(&[example, "a", "b"], b""), (Some(2), "".into()), "{example}");
    }
}

#[test]
fn java_prints_an_outline_or_its_errors() {
    let text = b"\xEF\xBB\xBFclass A {\r\n  public int f(int b) { return b; }\r\n}\x1A";
    check(&["java"], text, (0, "class A\n  int f(int b)\n", ""));
    let message = "error: expected a name, found \"{\"\n --> <stdin>:1:7";
    check(&["java"], b"class {}", (1, "", message));
}

#[test]
fn lua_prints_its_tree() {
    let printed = "if a then\n  f((1 + (2 * 3)) .. \"b\");\nend;\n";
    check(&["lua"], b"if a then f(1 + 2 * 3 .. 'b') end", (0, printed, ""));
}

#[test]
fn lua_ignores_a_shebang_but_counts_its_line() {
    check(&["lua"], b"\xEF\xBB\xBF#!/bin/lua\r\nf()", (0, "f();\n", ""));
    let message = "error: expected a name, found \"1\"\n --> <stdin>:2:6";
    check(&["lua"], b"#!/bin/lua\ngoto 1", (1, "", message));
}

#[test]
fn sql_prints_its_tree() {
    let printed = "SELECT 1 + (2 * key) AS last FROM t;\n";
    check(&["sql"], b"\xEF\xBB\xBFselect 1 + 2 * key last\r\nfrom t", (0, printed, ""));
}

#[test]
fn long_chains_do_not_overflow_the_stack() {
    let chain = |link: &str| link.repeat(100_000);
    let call = format!("a{}();\n", chain(".b"));
    check(&["lua"], call.as_bytes(), (0, &call, ""));
    for example in ["calc", "repl"] {
        check(&[example], (chain("-") + "1\n").as_bytes(), (0, "1\n", ""));
    }
    let sum = format!("int x = {}0;", chain("1+"));
    check(&["compiler"], sum.as_bytes(), (0, "0: x = 100000\n1: halt\n", ""));
    let million = ["{{", &"1+".repeat(1_000_000), "0}}"].concat();
    check(&["template"], million.as_bytes(), (0, "1000000", ""));
}

#[test]
fn toml_survives_long_keys_in_deep_tables() {
    let key = ["a"; 128].join(".");
    let text = format!("{key}={}1{}", format!("{{{key}=").repeat(500), "}".repeat(500));
    let printed = format!("{} = 1\n", [&*key; 501].join("."));
    check(&["toml"], text.as_bytes(), (0, &printed, ""));
}

/// A search through all variables for each use would take minutes.
#[test]
fn template_copes_with_many_variables() {
    let lets = String::from_iter((1..100_000).map(|n| format!("{{%let v{n}=v0%}}")));
    check(&["template", "v0=a"], (lets + "{{v99999}}").as_bytes(), (0, "a", ""));
}

#[test]
fn toml_reads_a_file() {
    let printed = concat!(
        "1.5 = 1.5\n",
        "2024-02-29 = 2024-02-29T07:30:00+01:00\n",
        "hours.closed = [[\"Sunday\"], [2024-12-25]]\n",
        "hours.weekdays.close = 18:00:00\n",
        "hours.weekdays.open = 07:30:00\n",
        r#"menu = [{item = "crème \"brûlée\"", price = {cents = 750}}, "#,
        "{item = \"thé vert\", price = {cents = 300}}]\n",
        "name = \"Zoë's café\"\n",
        "true = false\n",
    );
    check(&["toml", "examples/toml/sample.toml"], b"", (0, printed, ""));
}

#[test]
fn template_takes_variables_from_its_arguments() {
    let printed = concat!(
        "Dear ADA,\n\nWe have 2 things { or so }:\n",
        "- thé (hot)\n- crème for Ada and 3 friends (cold)\n\n",
    );
    check(&["template", "examples/template/sample.txt", "name=Ada"], b"", (0, printed, ""));
    check(&["template"], "\né {{ name }}".as_bytes(), (1, "", "<stdin>:2:6: name is not set\n"));
}

#[test]
fn own_lexer_parses_the_tokens_of_logos() {
    let printed = "a: List([Number(-1), Text(\"b\")])\nc: Flag(true)\n";
    check(&["own_lexer"], b"a = [-1, \"b\",] c = on", (0, printed, ""));
    check(&["own_lexer"], b"a = ?1", (1, "", "error: \"?\" is no token"));
}

#[test]
fn indent_follows_the_blocks() {
    let printed = "1 x good morning\n3 x knock\n6 x ring\n1 x good night\n";
    check(&["indent", "examples/indent/sample.txt"], b"", (0, printed, ""));
}

#[test]
fn compiler_prints_code_or_every_error() {
    check(&["compiler"], b"float x = 1 + 2;", (0, "0: x = 3.0\n1: halt\n", ""));
    let message = r#"error: `y` is not declared
 --> <stdin>:1:9
  |
1 | int x = y;
  |         ^
error: expected a name, found "="
 --> <stdin>:2:5
"#;
    check(&["compiler"], b"int x = y;\nint = 1;", (1, "", message));
    let sample = spawn(&["compiler", "examples/compiler/sample.txt"]).wait_with_output().unwrap();
    assert!(sample.stdout.ends_with(b": halt\n"));
}

#[test]
fn compiler_is_a_language_server() {
    let mut server = spawn(&["compiler", "--lsp"]);
    let document = json!({ "uri": "file:///a", "version": 1, "text": "int x = true;\nx = 1" });
    let params = json!({ "textDocument": document });
    for message in [
        json!({ "id": 1, "method": "initialize" }),
        json!({ "method": "textDocument/didOpen", "params": params }),
        json!({ "id": 2, "method": "textDocument/documentSymbol", "params": params }),
        json!({ "id": 3, "method": "textDocument/semanticTokens/full", "params": params }),
    ] {
        let (input, body) = (server.stdin.as_mut().unwrap(), message.to_string());
        write!(input, "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }
    let output = String::from_utf8(server.wait_with_output().unwrap().stdout).unwrap();
    for part in ["expected int, found bool", "insert `;`", r#""name":"x""#, "[0,0,3,5,0,"] {
        assert!(output.contains(part), "{part} in {output}");
    }
}

#[test]
fn repl_joins_lines_and_reports_an_unfinished_entry() {
    check(&["repl"], b"let a = (1 +\n2)\n\na * a\na +\n", (0, "3\n9\n", "error: expected a name"));
}

#[test]
fn a_lone_carriage_return_ends_a_line_and_its_comment() {
    check(&["indent"], b"say a # note\rsay b\r", (0, "1 x a\n1 x b\n", ""));
    check(&["template"], b"\r\n\r{{ a }}", (1, "", "<stdin>:3:4: a is not set\n"));
    check(&["compiler"], b"// note\r}", (1, "", "error"));
}

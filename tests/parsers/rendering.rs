//! The features `snippets` and `miette`. They see only an error, so one back end will do.

use miette::{Diagnostic, NarratableReportHandler, Report};

ll1::grammar! {
    mod lists;

    skip r"\s+";
    token WORD = r"\p{L}+";

    pub rule list = "[" (WORD | list) ** "," "]";
}

#[track_caller]
fn check(input: &str, expected: &str) {
    let error = &lists::list::recover(input).errors[0];
    assert_eq!(format!("\n{}", error.snippet(input).path("a.txt")), expected);
}

#[test]
fn the_mark_stands_under_tabs_and_wide_characters() {
    let expected = r#"
error: expected "," or "]", found "$"
 --> a.txt:2:5
  |
2 |     名前 $]
  |          ^ delete `$`"#;
    check("[\r\n\t名前 $]\r\n", expected);
}

#[test]
fn a_byte_order_mark_takes_no_column() {
    let expected = r#"
error: expected "," or "]", found "$"
 --> a.txt:1:3
  |
1 | [a$]
  |   ^ delete `$`"#;
    check("\u{feff}[a$]", expected);
}

#[test]
fn an_unclosed_bracket_is_shown_however_far_back() {
    let expected = r#"
error: expected "," or "]", found end of input
 --> a.txt:9:2
  |
1 | [a,
  | - this is not closed
...
9 | b
  |  ^ insert `]`"#;
    check("[a,\n\n\n\n\n\n\n\nb", expected);
}

#[test]
fn any_error_renders_with_any_text() {
    let mut rng = fastrand::Rng::with_seed(1);
    let long = "名".repeat(200);
    let pieces = [
        "[", "]", ",", "a", "é", &long, "\n", "\r\n", "\r", "\t", " ", "\u{1b}", "\u{feff}",
        "\u{301}",
    ];
    let mut text =
        || String::from_iter((0..rng.usize(..8)).map(|_| pieces[rng.usize(..pieces.len())]));
    for _ in 0..500 {
        let (input, other) = (text(), text());
        for error in lists::list::recover(&input).errors {
            let own = error.snippet(&input).to_string();
            assert!(own.starts_with("error: ") && !own.contains('\u{1b}'), "{own}");
            assert!(error.snippet(&other).color(true).to_string().contains('\u{1b}'));
        }
    }
}

#[test]
fn miette_gets_the_places_and_the_repair() {
    let input = "[a, [b] ";
    let error = lists::list::recover(input).errors.remove(0);
    let labels = error.labels().unwrap().map(|label| (label.offset(), label.primary()));
    assert_eq!(labels.collect::<Vec<_>>(), [(8, true), (0, false), (7, false)]);
    assert_eq!(error.help().unwrap().to_string(), "insert `]`");

    let (report, mut text) = (Report::new(error).with_source_code(input), String::new());
    NarratableReportHandler::new().render_report(&mut text, report.as_ref()).unwrap();
    assert!(text.contains("label at line 1, column 1: this is not closed"), "{text}");
}

//! `check`, `sets` and `table`.

use crate::support::{feed, json, rows, run, textbook, textbook_names};

#[test]
fn sets_and_table_equal_the_textbook() {
    let names = textbook_names();
    assert_eq!(names.len(), 31);
    for name in names {
        let (file, mut expected) =
            (format!("{name}.bnf"), json(&textbook(&format!("{name}.json"))));
        let sets = expected.as_object_mut().unwrap().remove("sets").unwrap();
        let outcome = run(&["sets", &file, "--json"]);
        assert_eq!(outcome.err, "", "{name}");
        assert_eq!(json(&outcome.with(0)), serde_json::json!({ "sets": sets }), "{name}");
        assert_eq!(json(&run(&["table", &file, "--json"]).with(0)), expected, "{name}");
        run(&["check", &file]).with(i32::from(expected["ll1"] == false));
    }
}

#[test]
fn sets_show_epsilon_in_first() {
    let table = run(&["sets", "expression.bnf"]).with(0);
    assert_eq!(rows(&table)[..2], [["E", "no", "( id", ") $"], ["E'", "yes", "+ ε", ") $"]]);
}

#[test]
fn synch_entries_come_from_follow() {
    let table = run(&["table", "expression.bnf", "--synch"]).with(0);
    assert_eq!(rows(&table)[4], ["F", "synch", "synch", "F -> ( E )", "synch", "F -> id", "synch"]);
    assert!(!run(&["table", "expression.bnf"]).with(0).contains("synch"));
    let value = json(&run(&["table", "expression.bnf", "--synch", "--json"]).with(0));
    let expected =
        r#"{"E": ["$", ")"], "E'": [], "T": ["$", ")", "+"], "T'": [], "F": ["$", ")", "*", "+"]}"#;
    assert_eq!(value["synch"], json(expected));
}

#[test]
fn a_conflict_is_marked_in_its_cell() {
    let table = run(&["table", "dangling-else.bnf"]).with(0);
    let column: Vec<&str> = rows(&table).iter().map(|row| row[4]).collect();
    assert_eq!(column, ["", "CONFLICT", "S' -> e S", "S' -> ε", ""]);
    assert!(table.ends_with("The grammar is not LL(1): it has a conflict in 1 cell.\n"));
}

#[test]
fn a_wide_table_is_listed() {
    let words: Vec<String> = (0..30).map(|number| format!("word{number}")).collect();
    let table =
        feed(&["table", "-"], format!("top -> any !\nany -> {}", words.join(" | "))).with(0);
    assert!(table.lines().all(|line| line.chars().count() < 80), "{table}");
    assert_eq!(rows(&table).last().unwrap(), &["", "word29", "any -> word29"]);
}

#[test]
fn why_gives_the_chain() {
    let why = |rule: &str, token: &str| run(&["sets", "expression.bnf", "--why", rule, token]);
    let expected = "\
+ is not in FIRST(F).
+ is in FOLLOW(F):
  line 2: E' -> + T E'    + is in FIRST(E')
  line 1: E -> T E'       + is in FOLLOW(T)
  line 3: T -> F T'       T' can be empty, so + is in FOLLOW(F)
";
    assert_eq!(why("F", "+").with(0), expected);
    assert!(why("E’", "$").with(0).contains("the input can end here, so $ is in FOLLOW(E)"));
    assert_eq!(why("E", "ε").with(0), "ε is not in FIRST(E).\n");
    why("X", "+").says(2, &["no rule `X`"]);
    why("E", "-").says(2, &["no token `-`"]);

    let empty = run(&["sets", "nullable-start.bnf", "--why", "S", "ε"]).with(0);
    let conclusions: Vec<&str> =
        empty.lines().skip(1).map(|line| &line[line.len() - 14..]).collect();
    assert_eq!(conclusions, ["A can be empty", "B can be empty", "S can be empty"]);
}

#[test]
fn why_agrees_with_the_sets() {
    for name in ["mutual-follow", "unproductive", "indirect-left-recursion"] {
        let expected = json(&textbook(&format!("{name}.json")));
        for (rule, sets) in expected["sets"].as_object().unwrap() {
            for token in ["a", "b", "d", "$"] {
                let answer = run(&["sets", &format!("{name}.bnf"), "--why", rule, token]).with(0);
                for set in ["first", "follow"] {
                    let is_member = sets[set].as_array().unwrap().contains(&token.into());
                    let claim = format!("{token} is in {}({rule})", set.to_uppercase());
                    // Once as the heading, and once as the chain's last link.
                    assert_eq!(answer.matches(&claim).count() >= 2, is_member, "{name}: {answer}");
                }
            }
        }
    }
}

#[test]
fn start_changes_what_follows() {
    let sets = json(&run(&["sets", "expression.bnf", "--start", "F", "--json"]).with(0));
    assert_eq!(sets["sets"]["E"]["follow"], json(r#"[")"]"#));
    run(&["sets", "expression.bnf", "--start", "X"]).says(2, &["no rule `X`"]);
}

#[test]
fn advice_on_bnf_does_not_speak_of_attributes() {
    run(&["check", "expression-left-recursive.bnf"])
        .says(1, &["error[left_recursion]", ".bnf:1:6", "`ll1 rewrite` gives"]);
    run(&["check", "dangling-else.bnf"])
        .says(1, &["error[conflict]", "ambiguous", "is not enough"]);
    for name in textbook_names() {
        let advice = run(&["check", &format!("{name}.bnf")]).err;
        assert!(!advice.contains("#[") && !advice.contains("`()`"), "{advice}");
    }
    feed(&["check", "-"], "GRAMMAR -> self\nself -> a\nlost -> b").says(0, &["`lost`", "--start"]);
}

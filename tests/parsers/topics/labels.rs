//! Labels on rules.

use ll1::Status;

use super::grammar;

grammar! {
    mod plain;
    skip " +";
    token WORD = "[a-z]+";
    pub rule lines = line ++ ";";
    rule line = "set" WORD (":" kind)? "=" expr | "?" flags expr | "[" expr ** "," "]";
    #[label("a type")] rule kind = WORD;
    #[label("a flag")] rule flags = ("!" | "~")*;
    #[label("an expression")]
    rule expr = #[left(1)] expr "+" expr | #[prefix(2)] "-" expr | "(" expr ")" | atom;
    #[label("an atom")] rule atom = WORD;
}

fn message(input: &str) -> String {
    plain::lines(input).unwrap_err().message().to_owned()
}

#[test]
fn the_outermost_label_stands_for_its_first_tokens() {
    assert_eq!(message("set a ="), "expected an expression, found end of input");
    assert_eq!(message("set a = b + )"), r#"expected an expression, found ")""#);
    assert_eq!(message("set a = - ("), "expected an expression, found end of input");
    assert_eq!(message("[;"), r#"expected an expression or "]", found ";""#);
    assert_eq!(message("?"), "expected an expression or a flag, found end of input");
    assert_eq!(plain::lines("set a =").unwrap_err().expected(), ["WORD", r#""-""#, r#""(""#]);
}

#[test]
fn a_label_is_shown_only_where_its_rule_could_begin() {
    assert_eq!(message("set"), "expected WORD, found end of input");
    assert_eq!(message("set a:"), "expected a type, found end of input");
    assert_eq!(message("set a = (b"), r#"expected "+" or ")", found end of input"#);
}

#[test]
fn every_entry_point_shows_labels() {
    let (input, wanted) = ("set a = ; set b = c", r#"expected an expression, found ";""#);
    assert_eq!(plain::lines::prefix(input).unwrap_err().message(), wanted);
    assert_eq!(plain::lines::tree(input).errors()[0].message(), wanted);
    let recovered = plain::lines::recover("set a = ; set b: = c");
    let messages = Vec::from_iter(recovered.errors.iter().map(ll1::Error::message));
    assert_eq!(messages, [wanted, r#"expected a type, found "=""#]);
    let completion = plain::lines::complete(input);
    assert!(matches!(completion.status, Status::Wrong(error) if error.message() == wanted));
    let mut stream = plain::lines::stream();
    let error = stream.feed(input).err().or_else(|| stream.finish().err());
    assert_eq!(error.unwrap().message(), wanted);
}

grammar! {
    mod ahead;
    skip " +";
    token WORD = "[a-z]+";
    #[lookahead(3)] pub rule peeks = WORD ":" kind | WORD ":" list<WORD>;
    #[lookahead(*)] pub rule reads = "(" WORD* ":" kind | "(" WORD* ":" list<kind>;
    #[label("a type")] rule kind = WORD | "&" kind;
    #[label("a list")] rule list<item> = "[" item* "]";
}

#[test]
fn labels_cover_all_readings() {
    let wanted = "expected a type or a list, found end of input";
    assert_eq!(ahead::peeks("a:").unwrap_err().message(), wanted);
    assert_eq!(ahead::reads("(a b c d e:").unwrap_err().message(), wanted);
    let error = ahead::reads("(a:[").unwrap_err();
    assert_eq!(error.message(), r#"expected a type or "]", found end of input"#);
}

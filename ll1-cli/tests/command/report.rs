//! `report`, and grammar text in markup.

use crate::support::{command, feed, json, run, scratch};

/// What follows each occurrence of `start`, up to the next quote.
fn values<'p>(page: &'p str, start: &str) -> Vec<&'p str> {
    page.split(start).skip(1).map(|rest| rest.split('"').next().unwrap()).collect()
}

#[test]
fn the_page_has_each_part_and_loads_nothing() {
    let path = scratch("report.html");
    assert_eq!(run(&["report", "expression.bnf", "id + id", "-o", &path]).with(0), "");
    let page = std::fs::read_to_string(path).unwrap();
    assert_eq!(values(&page, "<section id=\""), ["rules", "sets", "table", "lexer", "parse"]);
    assert_eq!(page.matches("class=\"railroad\"").count(), 5);
    assert_eq!(page.matches("<svg").count(), 7);
    assert!(page.contains("prefers-color-scheme: dark") && page.contains("<td>accept</td>"));
    assert!(!page.contains("<script") && !page.contains("src=") && !page.contains("@import"));
    assert_eq!(run(&["report", "expression.bnf", "id + id"]).with(0), page);
}

#[test]
fn each_link_leads_to_a_place_on_the_page() {
    let rust = r#"grammar! { mod g; #[rewrite] pub rule a = b "x" | l<"y">; rule b = a "z"; rule l<i> = i+ "y"; }"#;
    for page in
        [run(&["report", "mutual-follow.bnf"]).with(0), feed(&["report", "-"], rust).with(0)]
    {
        let (ids, links) = (values(&page, " id=\""), values(&page, "href=\""));
        assert!(links.iter().any(|link| link.starts_with("#finding-")));
        for link in links {
            assert!(ids.contains(&link.strip_prefix('#').unwrap()), "{link}");
        }
    }
}

#[test]
fn a_rejected_input_still_gets_its_page() {
    let page = run(&["report", "expression.bnf", "id +"]).says(1, &["end of input"]);
    assert!(page.contains("MISSING") && page.contains("is synch, pop T"));
    let page = run(&["report", "dangling-else.bnf", "a"]).says(1, &["conflict"]);
    assert!(page.contains("The input is not parsed"));
}

#[test]
fn the_report_never_overwrites_its_grammar() {
    let path = scratch("precious.bnf");
    std::fs::write(&path, "S -> a").unwrap();
    run(&["report", &path, "-o", &path]).says(2, &["overwrite"]);
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "S -> a");
}

#[test]
fn the_report_never_overwrites_what_it_read_under_another_name() {
    let [grammar, input, link] = ["linked.bnf", "linked.txt", "linked.html"].map(scratch);
    for (target, text) in [(&grammar, "S -> a"), (&input, "a")] {
        std::fs::write(&grammar, "S -> a").unwrap();
        std::fs::write(&input, "a").unwrap();
        _ = std::fs::remove_file(&link);
        std::fs::hard_link(target, &link).unwrap();
        run(&["report", &grammar, "--input", &input, "-o", &link]).says(2, &["overwrite"]);
        assert_eq!(std::fs::read_to_string(target).unwrap(), text);
    }

    let mut redirected = command(&["report", "-", "-o", &grammar]);
    let output = redirected.stdin(std::fs::File::open(&grammar).unwrap()).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_eq!(std::fs::read_to_string(&grammar).unwrap(), "S -> a");
}

#[test]
fn a_grammars_text_stays_text() {
    let grammar = r#"a<&b -> "</text><i>" "&lt;" "\"];\\" | "</text><i>" x"#;
    let input = r#"</text><i> &lt; "];\"#;
    let sound = grammar.split(" | ").next().unwrap();
    let documented = "grammar! { mod g; token T = \"[<&][i>]\"; /// <i>\npub rule a = T; }";
    for page in [
        feed(&["report", "-"], grammar),
        feed(&["report", "-", input], sound),
        feed(&["report", "-", "<i"], documented),
    ] {
        let page = page.with(0);
        assert!(
            page.contains("&lt;i&gt;") && !page.contains("<i>") && !page.contains("<&"),
            "{page}"
        );
    }

    let dot = feed(&["parse", "-", input, "--format", "dot"], sound).with(0);
    assert!(
        dot.contains(r#"label="&amp;lt;""#) && dot.contains(r#"label="\"\\\"];\\\\\"""#),
        "{dot}"
    );
    let tree = json(&feed(&["parse", "-", input, "--format", "json"], sound).with(0));
    assert_eq!(
        (&tree["tree"]["rule"], &tree["tree"]["children"][2]["text"]),
        (&"a<&b".into(), &"\"];\\".into())
    );
}

//! What errors say about grammars that are not LL(1), checked against naive references.

use std::collections::BTreeSet;

use ll1_grammar::Compilation;
use ll1_grammar::diagnostic::{Code, Diagnostic};
use ll1_grammar::site::Site;
use ll1_test_reference::bnf::{Bnf, Symbol};
use ll1_test_reference::model::Grammar;
use ll1_test_reference::{earley, tangled, textbook};

fn compile(source: &str) -> Compilation {
    ll1_grammar::compile(source.parse().unwrap())
}

fn with_code(compilation: &Compilation, code: Code) -> impl Iterator<Item = &Diagnostic> {
    compilation.diagnostics.iter().filter(move |diagnostic| diagnostic.code == code)
}

/// The rule and position of each alternative that a diagnostic underlines.
fn underlined(compilation: &Compilation, diagnostic: &Diagnostic) -> Vec<(usize, usize)> {
    let find = |site: Site| {
        let mut rules = compilation.grammar.rules.iter().enumerate();
        rules.find_map(|(index, rule)| {
            Some((index, rule.alternatives.iter().position(|each| each.site == site)?))
        })
    };
    let sites =
        [diagnostic.site].into_iter().chain(diagnostic.related.iter().map(|(site, _)| *site));
    sites.map(|site| find(site).expect("a whole alternative is underlined")).collect()
}

/// The lines under the note that begins with these words.
fn lines_of(diagnostic: &Diagnostic, beginning: &str) -> Vec<String> {
    let notes = diagnostic
        .notes
        .iter()
        .map(|note| note.text(|_| 0))
        .filter(|text| text.starts_with(beginning));
    notes.flat_map(|text| text.lines().skip(1).map(str::to_owned).collect::<Vec<_>>()).collect()
}

/// Whether a sentence has a parse in which this alternative begins at the `•`.
fn is_taken_at_point(grammar: &Grammar, (rule, position): (usize, usize), words: &[&str]) -> bool {
    let point = grammar.terminals.len();
    let mut bnf = Bnf::new(grammar);
    let marked = [vec![Symbol::Terminal(point)], bnf.rules[rule][position].clone()].concat();
    bnf.rules[rule].push(marked);
    let token =
        |word: &&str| grammar.terminals.iter().position(|each| each.text == *word).unwrap_or(point);
    earley::recognise(&bnf, 0, &words.iter().map(token).collect::<Vec<usize>>()).is_ok()
}

#[test]
fn every_example_reaches_its_conflict() {
    let (mut examples, mut ambiguities) = (0, 0);
    for grammar in (0..1500).map(tangled::bnf).filter(|grammar| Bnf::new(grammar).is_productive()) {
        let source = grammar.source("grammar");
        let compilation = ll1_grammar::compile_without_cures(source.parse().unwrap());
        for conflict in with_code(&compilation, Code::Conflict) {
            let lines = lines_of(conflict, "at •");
            let mut beginnings = BTreeSet::new();
            for (line, alternative) in lines.iter().zip(underlined(&compilation, conflict)) {
                let words: Vec<&str> =
                    line.split_whitespace().take_while(|word| word.chars().count() == 1).collect();
                assert!(is_taken_at_point(&grammar, alternative, &words), "{line}\n{source}");
                let point = words.iter().position(|word| *word == "•").unwrap();
                beginnings.insert(words[..words.len().min(point + 2)].to_vec());
                examples += 1;
            }
            assert_eq!(beginnings.len(), 1, "one input and one next token in {lines:#?}\n{source}");

            if let [one, other] = &lines_of(conflict, "the grammar is ambiguous")[..] {
                let text = |parse: &str| -> String {
                    parse.chars().filter(|c| ('a'..='h').contains(c)).collect()
                };
                assert!(one != other && text(one) == text(other), "{one}\n{other}\n{source}");
                ambiguities += 1;
            }
        }
    }
    assert!(examples > 500 && ambiguities > 50, "{examples} examples, {ambiguities} ambiguities");
}

#[test]
fn an_offered_attribute_removes_the_only_problem() {
    let mut offers = 0;
    for source in (0..1000).map(|seed| tangled::ebnf(seed).source("grammar")) {
        if ll1_grammar::compile_without_cures(source.parse().unwrap()).diagnostics.len() != 1 {
            continue;
        }
        let [diagnostic] = &compile(&source).diagnostics[..] else { continue };
        for help in diagnostic.notes.iter().map(|note| note.text(|_| 0)) {
            let Some((_, offer)) = help.split_once("put `#") else { continue };
            let [attributes, _, rule, ..] = offer.split('`').collect::<Vec<&str>>()[..] else {
                panic!("{help}")
            };
            let head = if rule == "rule r0" { "pub rule r0" } else { rule };
            let mended = compile(&source.replace(head, &format!("#{attributes} {head}")));
            let is_same = |left: &Diagnostic| {
                left.is_error()
                    && left.message.split('`').nth(1) == diagnostic.message.split('`').nth(1)
            };
            assert!(!mended.diagnostics.iter().any(is_same), "{help}\n{source}");
            offers += 1;
        }
    }
    assert!(offers > 100, "only {offers} offers");
}

#[test]
fn textbook_grammars_are_refused_at_the_right_alternatives() {
    let mut refused = 0;
    for name in textbook::names() {
        let grammar = textbook::grammar(&name);
        let compilation = compile(&grammar.source("grammar"));
        let facts = std::fs::read_to_string(format!("{}/{name}.json", textbook::FOLDER)).unwrap();
        let facts: serde_json::Value = serde_json::from_str(&textbook::identifier(&facts)).unwrap();
        assert_eq!(compilation.has_errors(), facts["ll1"] == false, "{name}");
        refused += usize::from(compilation.has_errors());

        let pointed = |code: Code| -> BTreeSet<(usize, usize)> {
            with_code(&compilation, code).flat_map(|each| underlined(&compilation, each)).collect()
        };
        let recursive = left_recursive(&Bnf::new(&grammar));
        assert_eq!(pointed(Code::LeftRecursion), recursive, "{name}");

        let mut clashing = BTreeSet::new();
        for (index, rule) in grammar.rules.iter().enumerate() {
            let cells = facts["table"][&rule.name].as_object().unwrap().values();
            for cell in cells.map(|cell| cell.as_array().unwrap()).filter(|cell| cell.len() > 1) {
                clashing.extend(
                    cell.iter().map(|position| (index, position.as_u64().unwrap() as usize)),
                );
            }
        }
        clashing.retain(|(rule, _)| recursive.iter().all(|(other, _)| other != rule));
        assert_eq!(pointed(Code::Conflict), clashing, "{name}");
    }
    assert_eq!(refused, 18);
}

/// The alternatives whose first symbol leads back to their rule by first symbols alone. No textbook
/// grammar hides its recursion behind an empty rule.
fn left_recursive(bnf: &Bnf) -> BTreeSet<(usize, usize)> {
    fn leads_to(bnf: &Bnf, body: &[Symbol], goal: usize, fuel: usize) -> bool {
        let Some(&Symbol::Rule(head)) = body.first() else { return false };
        head == goal
            || fuel > 0 && bnf.rules[head].iter().any(|body| leads_to(bnf, body, goal, fuel - 1))
    }
    let all = bnf
        .rules
        .iter()
        .enumerate()
        .flat_map(|(rule, bodies)| (0..bodies.len()).map(move |index| (rule, index)));
    all.filter(|&(rule, index)| leads_to(bnf, &bnf.rules[rule][index], rule, bnf.rules.len()))
        .collect()
}

/// The grammar is LL(4), but each of 70 × 70 × 70 beginnings leaves another stack.
#[test]
fn a_search_that_runs_out_of_budget_says_so_and_claims_nothing() {
    let rule = |name: &str, inner: &str| {
        let alternatives = (0..70).map(|n| format!(r#""k{n}" {inner} "k{n}""#));
        format!("rule {name} = {};", Vec::from_iter(alternatives).join(" | "))
    };
    let rules = [
        rule("p1", "p2") + &rule("p2", "p3") + &rule("p3", r#""x""#),
        rule("q1", "q2") + &rule("q2", "q3") + &rule("q3", r#""y""#),
    ];
    let source = format!("mod g; #[lookahead(4)] pub rule top = p1 | q1; {}", rules.concat());
    let compilation = ll1_grammar::compile_without_cures(source.parse().unwrap());
    let notes = with_code(&compilation, Code::Conflict).flat_map(|conflict| &conflict.notes);
    let notes = String::from_iter(notes.map(|note| note.text(|_| 0)));
    assert!(notes.contains("ran out of budget, so there may be some"), "{notes}");
    assert!(!notes.contains("does not settle it"), "{notes}");
}

fn notes_of(diagnostic: &Diagnostic) -> String {
    diagnostic.notes.iter().map(|note| note.text(|_| 0) + "\n").collect()
}

/// A rule has at most 64 levels.
#[test]
fn more_operators_than_levels_are_offered_levels_that_work() {
    let operators = (0..100).map(|n| format!(r#"e "o{n}" e"#));
    let operators = Vec::from_iter(operators.chain([r#""-" e"#.to_owned()]));
    let grammar = |operators: &[String]| {
        compile(&format!(r#"mod g; pub rule e = {} | "1";"#, operators.join(" | ")))
    };
    let offered = lines_of(&grammar(&operators).diagnostics[0], "give each operator a level");
    assert_eq!(offered.len(), 101);
    assert_eq!(grammar(&offered).diagnostics, []);
}

#[test]
fn conflicts_for_which_no_fix_was_tried_say_so() {
    let pairs = (0..60).map(|n| format!(r#""k{n}" "a" "b" "c" "d" | "k{n}" "a" "b" "c" "e""#));
    let compilation =
        compile(&format!("mod g; pub rule top = {};", Vec::from_iter(pairs).join("|")));
    let notes = Vec::from_iter(with_code(&compilation, Code::Conflict).map(notes_of));
    assert_eq!(notes.len(), 60);
    assert!(notes[0].contains("`#[rewrite]` on the header: that mends all 60"), "{}", notes[0]);
    assert!(notes[..50].iter().all(|notes| notes.contains("write what they share only once")));
    assert!(notes[50..].iter().all(|notes| notes.contains("too many to try fixes for each")));
}

/// Three rules that use up the whole budget for factoring, each with this attribute, and then
/// `late`, which can be factored but needs a good part of that budget.
fn wasteful(attribute: &str) -> String {
    let choice = |name: &str, keys: usize, inner: &str| {
        let alternatives = (0..keys).map(|n| format!(r#""k{n}" {inner} "k{n}""#));
        format!("rule {name} = {};", Vec::from_iter(alternatives).join(" | "))
    };
    let mut source = "#[rewrite] mod g;".to_owned();
    for n in 0..3 {
        source += &format!(r#"{attribute} pub rule waste{n} = p1 | q1;"#);
    }
    source += "pub rule late = p2 | q2;";
    for (side, last) in [("p", r#""x""#), ("q", r#""y""#)] {
        source += &choice(&format!("{side}1"), 20, &format!("{side}2"));
        source += &choice(&format!("{side}2"), 20, &format!("{side}3"));
        source += &choice(&format!("{side}3"), 20, last);
    }
    source
}

#[test]
fn rewriting_hurries_in_a_grammar_that_is_refused_and_says_so() {
    let compilation = ll1_grammar::compile_without_cures(wasteful("").parse().unwrap());
    let is_hurried = |rule: &str| {
        let mut own =
            with_code(&compilation, Code::Conflict).filter(|each| each.message.contains(rule));
        notes_of(own.next().unwrap()).contains("`#[rewrite]` ran out of budget")
    };
    assert!(!is_hurried("`waste0`"));
    assert!(is_hurried("`late`"));
}

#[test]
fn rewriting_does_not_hurry_in_a_grammar_that_builds() {
    let compilation = compile(&wasteful("#[greedy]").replace("p1 | q1", r#"(p1 "z")? q1"#));
    assert!(!compilation.has_errors(), "{:?}", compilation.diagnostics[0]);
}

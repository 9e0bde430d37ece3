//! The example against SQLite itself.

use fastrand::Rng;

use super::{SAMPLE, accepts, cases, keywords, mutants, printed, sql};
use crate::sqlite::{QUERIES, judge};

#[track_caller]
fn check_sqlite_says(accepted: bool, texts: &[impl AsRef<str>]) {
    for (text, verdict) in texts.iter().zip(judge(texts)) {
        assert_eq!(verdict.accepts(), accepted, "{}: {}", text.as_ref(), verdict.message);
    }
}

#[test]
#[ignore = "needs sqlite3"]
fn corpus_sqlite_confirms_our_cases() {
    check_sqlite_says(true, &Vec::from_iter(cases::valid().flat_map(<[String; 2]>::from)));
    check_sqlite_says(true, &Vec::from_iter(SAMPLE.split(';').filter(|text| text.trim() != "")));
    check_sqlite_says(true, cases::ONLY_SQLITE_TAKES);
    check_sqlite_says(false, cases::INVALID);
    check_sqlite_says(false, cases::ONLY_SQLITE_REFUSES);
}

#[test]
#[ignore = "needs sqlite3"]
fn corpus_sqlite_confirms_the_classes_of_keywords() {
    let (texts, allowed): (Vec<_>, Vec<_>) = keywords::statements().into_iter().unzip();
    let verdicts = texts.iter().zip(allowed).zip(judge(&texts));
    let differ = verdicts.filter(|((_, allowed), verdict)| *allowed != verdict.accepts());
    // In these, SQLite commits to the keyword.
    let expected = [
        "SELECT cast, 1 + cast FROM t WHERE cast ORDER BY cast",
    ];
    assert_eq!(Vec::from_iter(differ.map(|((text, _), _)| text.as_str())), expected);
}

#[test]
#[ignore = "needs sqlite3"]
fn corpus_operators_group_as_in_sqlite() {
    const PREFIXES: &[&str] = &["", "", "", "", "not", "-", "~"];
    const LINKS: &str = "or,and,=,<>,is,is not,is distinct from,<,>=,&,<<,+,-,*,%,||,->,like,not glob,\
        like ? escape,between ? and,not between ? = ? and,isnull +,not null *,in (?) <,collate nocase =";
    let (links, mut random) = (Vec::from_iter(LINKS.split(',')), Rng::with_seed(1));
    let texts = Vec::from_iter((0..400).map(|_| {
        let mut pick = |words: &[&'static str]| words[random.usize(..words.len())];
        let chain = [(); 4].map(|()| format!("{} ? {}", pick(PREFIXES), pick(&links)));
        format!("select {} ?", chain.join(" "))
    }));
    let trees = Vec::from_iter(texts.iter().map(|text| printed(text)));
    for (index, (written, grouped)) in judge(&texts).iter().zip(judge(&trees)).enumerate() {
        let (text, tree) = (&texts[index], &trees[index]);
        assert!(!written.code.is_empty(), "{text}: {}", written.message);
        assert!(written.code == grouped.code, "{text} is not {tree}");
    }
}

#[test]
#[ignore = "needs LL1_CORPORA and sqlite3"]
fn corpus_queries_are_judged_as_sqlite_judges_them() {
    let mut trees = Vec::new();
    for (text, verdict) in &*QUERIES {
        assert_eq!(accepts(text), verdict.accepts(), "{text}: {}", verdict.message);
        if verdict.accepts() {
            let tree = printed(text);
            let [first, second] = [text, &tree].map(|text| sql::script(text).unwrap().statements);
            assert_eq!(first[0].value, second[0].value);
            trees.push(tree.clone());
        }
    }
    println!("{} of {} are valid", trees.len(), QUERIES.len());
    assert!(trees.len() > 600);
    check_sqlite_says(true, &trees);
}

#[test]
#[ignore = "needs LL1_CORPORA and sqlite3"]
fn corpus_mutants_are_judged_as_sqlite_judges_them() {
    let valid = QUERIES.iter().filter(|(_, verdict)| verdict.accepts());
    check_mutants(valid.map(|(text, _)| text.clone()), 2);
}

/// The corpus has only queries.
#[test]
#[ignore = "needs sqlite3"]
fn corpus_mutants_of_our_cases_are_judged_as_sqlite_judges_them() {
    check_mutants(cases::valid().map(|(_, printed)| printed), 10);
}

fn check_mutants(texts: impl Iterator<Item = String>, each: usize) {
    let each = std::env::var("LL1_MUTANTS").map_or(each, |count| count.parse().unwrap());
    let mut random = Rng::with_seed(1);
    let texts = Vec::from_iter(texts.flat_map(|text| mutants(&text, each, &mut random)));
    let [mut agreed, mut wrong, mut one_error] = [0; 3];
    for (text, verdict) in texts.iter().zip(judge(&texts)) {
        let errors = sql::script::recover(text).errors;
        assert_eq!(sql::script(text).is_ok(), errors.is_empty(), "{text}");
        if errors.is_empty() == verdict.accepts() {
            agreed += 1;
        } else {
            println!("{text}\n  we: {:?}\n  SQLite: {:?}", errors.first().map(ll1::Error::to_string), verdict.message.lines().next());
        }
        wrong += usize::from(!errors.is_empty());
        one_error += usize::from(errors.len() == 1);
    }
    println!("{agreed} of {} agree; {one_error} of {wrong} wrong ones give one error", texts.len());
    assert!(wrong > texts.len() / 2 && wrong < texts.len());
    assert!(agreed * 100 >= texts.len() * 99);
    assert!(one_error * 100 >= wrong * 95);
}

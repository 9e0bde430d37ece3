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
    for ((text, allowed), verdict) in texts.iter().zip(allowed).zip(judge(&texts)) {
        // At the start of an expression, and after one, SQLite commits to these keywords.
        let committed = [
            "SELECT cast,",
            "SELECT raise,",
            "SELECT t.cast,",
            "SELECT t.raise,",
            "SELECT t.current_",
            "SELECT a glob,",
            "SELECT a like,",
            "SELECT a match,",
            "SELECT a regexp,",
        ];
        let committed = committed.iter().any(|start| text.starts_with(start));
        assert_eq!(verdict.accepts(), allowed && !committed, "{text}");
    }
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
        assert_eq!(sql::script(text).is_ok(), verdict.accepts(), "{text}: {}", verdict.message);
        if verdict.accepts() {
            // The other entry points are slower, so only some go through them.
            assert!(!trees.len().is_multiple_of(8) || accepts(text));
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
    check_verdicts(&mutants_of(valid_queries(), 2));
}

/// The corpus has hardly anything but queries.
#[test]
#[ignore = "needs sqlite3"]
fn corpus_mutants_of_our_cases_are_judged_as_sqlite_judges_them() {
    check_verdicts(&mutants_of(cases::valid().map(|(_, printed)| printed), 10));
}

#[test]
#[ignore = "needs LL1_CORPORA and sqlite3"]
fn corpus_wrong_mutants_give_one_error() {
    // Recovery is slow in a debug build, so only some go through it.
    let mutants = mutants_of(valid_queries().step_by(6), 1);
    let counts = mutants.iter().map(|text| sql::script::recover(text).errors.len());
    let counts = Vec::from_iter(counts.filter(|&count| count > 0));
    let single = counts.iter().filter(|&&count| count == 1).count();
    println!("{single} of {} give one error", counts.len());
    assert!(counts.len() > 50 && single * 100 >= counts.len() * 95);
}

fn valid_queries() -> impl Iterator<Item = String> {
    QUERIES.iter().filter(|(_, verdict)| verdict.accepts()).map(|(text, _)| text.clone())
}

fn mutants_of(texts: impl Iterator<Item = String>, each: usize) -> Vec<String> {
    let each = std::env::var("LL1_MUTANTS").map_or(each, |count| count.parse().unwrap());
    let mut random = Rng::with_seed(1);
    texts.flat_map(|text| mutants(&text, each, &mut random)).collect()
}

#[track_caller]
fn check_verdicts(texts: &[String]) {
    let [mut agreed, mut valid] = [0; 2];
    for (text, verdict) in texts.iter().zip(judge(texts)) {
        let ours = sql::script(text).map(drop).map_err(|error| error.to_string());
        valid += usize::from(ours.is_ok());
        if ours.is_ok() == verdict.accepts() {
            agreed += 1;
        } else {
            println!("{text}\n  we: {ours:?}\n  SQLite: {:?}", verdict.message);
        }
    }
    println!("{agreed} of {} agree, and {valid} are valid", texts.len());
    assert!(valid > texts.len() / 50 && valid < texts.len() / 2);
    assert!(agreed * 100 >= texts.len() * 99);
}

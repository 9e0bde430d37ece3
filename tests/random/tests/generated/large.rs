//! Grammars too large to write out.

include!(concat!(env!("OUT_DIR"), "/large.rs"));

#[test]
fn three_hundred_tokens() {
    let input: String = (0..300).map(|number| format!("w{number} ")).collect();
    for words in [descent0::words, table0::words] {
        assert_eq!(words(&input), Ok((0..300).collect()));
        assert_eq!(words("?").unwrap_err().expected().len(), 301);
    }
}

/// They fill several hash tables, and more code than one function is given.
#[test]
fn three_hundred_keywords() {
    let input: String = (0..600).map(|number| format!("w{number}; ")).collect();
    let expected = Vec::from_iter((0..600).map(|number| number.min(300)));
    for commands in [descent2::commands, table2::commands] {
        assert_eq!(commands(&input), Ok(expected.clone()));
    }
    for recover in [descent2::commands::recover, table2::commands::recover] {
        let recovered = recover(&input.replacen("w299;", "w299", 1));
        assert_eq!((recovered.value, recovered.errors.len()), (Some(expected.clone()), 1));
    }
}

#[test]
fn a_thousand_rules() {
    let input = format!("{}c{}", "a".repeat(999), "b".repeat(999));
    for chain in [descent1::r0, table1::r0] {
        assert_eq!(chain(&input), Ok(()));
        assert_eq!(
            chain(&input[1..]).unwrap_err().to_string(),
            r#"1:999: expected "a", found "c""#
        );
    }
}

/// As byte states, either class alone would need hundreds.
#[test]
fn unicode_classes_need_few_states() {
    for pattern in [r"\p{XID_Start}\p{XID_Continue}*", r"\p{L}{1,10}"] {
        let source = format!("mod grammar; token T = {pattern:?}; pub rule s = T;");
        let states = ll1_grammar::compile(source.parse().unwrap()).lexer.unwrap().dfa.states.len();
        assert!(states < 20, "{pattern} has {states} states");
    }
}

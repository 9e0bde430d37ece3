//! Random operator tables, against a plain parser.

use fastrand::Rng;
use ll1_test_reference::operators::OperatorTable;

type Parser = fn(&str) -> Result<String, ll1::Error>;

include!(concat!(env!("OUT_DIR"), "/operators.rs"));

#[test]
fn levels_group_as_a_plain_parser_groups() {
    let mut rng = Rng::with_seed(1);
    let (mut parsed, mut chained) = (0, 0);
    for (seed, parsers) in (0..).zip(CASES) {
        let table = OperatorTable::random(seed);
        for _ in 0..300 {
            let tokens = table.input(&mut rng);
            let words: Vec<String> =
                tokens.iter().map(|token| token.map_or("x".into(), |n| format!("o{n}"))).collect();
            let input = words.join(" ");
            let expected = table.parse(&tokens);
            *(if expected.is_ok() { &mut parsed } else { &mut chained }) += 1;
            for parse in parsers {
                let outcome =
                    parse(&input).map_err(|error| input[..error.span().start].matches(' ').count());
                assert_eq!(outcome, expected, "on {input} of\n{}", table.source("table"));
            }
        }
    }
    assert!(parsed > 1000 && chained > 100, "{parsed} inputs parsed and {chained} chained");
}

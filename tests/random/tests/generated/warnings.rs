//! The texts that `lost_input` and `ambiguous` show, against Earley's recogniser and the real parser.

use ll1::__private::{Strategy, tree};
use ll1_grammar::Compilation;
use ll1_grammar::diagnostic::Code;
use ll1_test_reference::bnf::{Bnf, Symbol};
use ll1_test_reference::model::Grammar;
use ll1_test_reference::{earley, tangled};

const SEEDS: u64 = 100;

/// The random grammars that build with some attributes on their header and on each rule. Every third
/// ends with an `EOF`, which leaves its language as it is.
fn built(header: &str, on_rules: &str) -> impl Iterator<Item = (Grammar, String, Compilation)> {
    let grammars = (0..SEEDS).flat_map(|seed| [tangled::ebnf(seed), tangled::regular(seed)]);
    grammars.zip(0..).filter_map(move |(grammar, number)| {
        let mut source = format!("{header} {}", grammar.source("grammar"))
            .replace("\npub rule", &format!("\n{on_rules} pub rule"))
            .replace("\nrule", &format!("\n{on_rules} rule"));
        if number % 3 == 0 {
            source = source.replace("pub rule", "rule") + "pub rule whole = r0 EOF;";
        }
        let compilation = ll1_grammar::compile_without_cures(source.parse().unwrap());
        let is_fit = !compilation.has_errors() && grammar.entries().count() == 1;
        is_fit.then_some((grammar, source, compilation))
    })
}

/// The tokens of each warning's text, which is in the second pair of backticks.
fn texts(grammar: &Grammar, compilation: &Compilation, code: Code) -> Vec<Vec<usize>> {
    let token = |word: &str| grammar.terminals.iter().position(|each| each.text == word);
    let warnings = compilation.diagnostics.iter().filter(|each| each.code == code);
    let texts = warnings.map(|warning| warning.message.split('`').nth(3).unwrap().replace('•', ""));
    texts.map(|text| text.split_whitespace().map(|word| token(word).unwrap()).collect()).collect()
}

fn parser(compilation: &Compilation) -> impl Fn(&str) -> bool + use<> {
    let tables = compilation.plan().unwrap().packed.leak();
    move |text| tree(tables, 0, text, Strategy::Repair, &mut |_, _| false).errors().is_empty()
}

/// The sentences of up to `length` tokens, each once for every parse that it has.
fn sentences(bnf: &Bnf, length: usize) -> Vec<Vec<usize>> {
    let (mut found, mut forms) = (Vec::new(), vec![(Vec::new(), vec![Symbol::Rule(0)])]);
    for _ in 0..3_000 {
        let Some((mut tokens, mut rest)) = forms.pop() else { break };
        match rest.pop() {
            _ if tokens.len() > length || rest.len() > 4 * length => {}
            None => found.push(tokens),
            Some(Symbol::Terminal(token)) => {
                tokens.push(token);
                forms.push((tokens, rest));
            }
            Some(Symbol::Rule(rule)) => forms.extend(bnf.rules[rule].iter().map(|body| {
                (tokens.clone(), rest.iter().chain(body.iter().rev()).copied().collect())
            })),
        }
    }
    found
}

/// Whether a sentence has two parses, by counting those of every stretch up to two.
fn has_two_parses(bnf: &Bnf, tokens: &[usize]) -> bool {
    let ends = tokens.len() + 1;
    let mut counts = vec![vec![vec![0; ends]; ends]; bnf.rules.len()];
    loop {
        let before = counts.clone();
        for (rule, bodies) in bnf.rules.iter().enumerate().rev() {
            for start in 0..ends {
                let mut total = vec![0; ends];
                for body in bodies {
                    let mut ways = Vec::from_iter((0..ends).map(|end| usize::from(end == start)));
                    for &symbol in body {
                        let over = |from: usize, to: usize| match symbol {
                            Symbol::Terminal(token) => {
                                usize::from(to == from + 1 && tokens[from] == token)
                            }
                            Symbol::Rule(callee) => counts[callee][from][to],
                        };
                        let reaching = |to: usize| {
                            (start..=to).map(|from| ways[from] * over(from, to)).sum::<usize>()
                        };
                        ways = (0..ends).map(|to| reaching(to).min(2)).collect();
                    }
                    total.iter_mut().zip(ways).for_each(|(sum, more)| *sum = 2.min(*sum + more));
                }
                counts[rule][start] = total;
            }
        }
        if counts[0][0][tokens.len()] == 2 || counts == before {
            return counts[0][0][tokens.len()] == 2;
        }
    }
}

#[test]
fn lost_input_is_derived_and_refused_and_seldom_missed() {
    let (mut warned, mut harmless, mut missed) = (0, 0, Vec::new());
    for header in ["", "#[rewrite]", "#[lookahead(2)]"] {
        for (grammar, source, compilation) in built(header, "#[greedy]") {
            let (bnf, accepts) = (Bnf::new(&grammar), parser(&compilation));
            let lost = texts(&grammar, &compilation, Code::LostInput);
            for tokens in &lost {
                let text = grammar.text(tokens);
                assert!(
                    earley::recognise(&bnf, 0, tokens).is_ok() && !accepts(&text),
                    "{text}\n{source}"
                );
            }
            if !lost.is_empty() {
                warned += 1;
            } else if let Some(tokens) =
                sentences(&bnf, 4).iter().find(|each| !accepts(&grammar.text(each)))
            {
                missed.push(format!("{}\n{source}", grammar.text(tokens)));
            } else {
                harmless += 1;
            }
        }
    }
    println!(
        "{warned} warned of, {harmless} harmless, {} missed: {}",
        missed.len(),
        missed.join("\n")
    );
    assert!(warned > 15 && harmless > 100 && missed.len() * 20 < warned);
}

#[test]
fn an_ambiguous_text_has_two_parses_and_is_seldom_missed() {
    let (mut warned, mut silent, mut missed) = (0, 0, Vec::new());
    for header in ["#[lookahead(*)]", "#[rewrite] #[lookahead(*)]"] {
        for (grammar, source, compilation) in built(header, "") {
            let bnf = Bnf::new(&grammar);
            let shown = texts(&grammar, &compilation, Code::Ambiguous);
            for tokens in shown.iter().take(2) {
                let is_derived = earley::recognise(&bnf, 0, tokens).is_ok();
                assert!(
                    is_derived && has_two_parses(&bnf, tokens),
                    "{}\n{source}",
                    grammar.text(tokens)
                );
            }
            if !shown.is_empty() {
                warned += 1;
                continue;
            }
            let mut all = sentences(&bnf, 4);
            all.sort();
            match all.windows(2).find(|pair| pair[0] == pair[1]) {
                // Rewriting merges parses that have the same tree and the same value.
                Some(_) if header.contains("rewrite") => {}
                Some(pair) => missed.push(format!("{}\n{source}", grammar.text(&pair[0]))),
                None => silent += 1,
            }
        }
    }
    println!("{warned} warned of, {silent} silent, {} missed: {}", missed.len(), missed.join("\n"));
    assert!(warned > 50 && silent > 50 && missed.len() * 20 < warned);
}

#[test]
fn an_eof_neither_hides_a_warning_nor_makes_one() {
    let check = |rules: &str, expected: &[Code]| {
        let compilation = ll1_grammar::compile(rules.parse().unwrap());
        let codes = Vec::from_iter(compilation.diagnostics.iter().map(|each| each.code));
        assert_eq!(codes, expected, "{rules}");
    };
    let dangling = r#"#[lookahead(*)] mod g; skip " "; rule s = "if" s ("else" s)? | "x";"#;
    check(&format!("{dangling} pub rule p = s EOF;"), &[Code::Ambiguous]);
    check(r#"mod g; pub rule a = #[greedy] "a"* "a" EOF;"#, &[Code::LostInput]);
    check(r#"mod g; pub rule a = #[greedy] "a"* ("a" EOF)?;"#, &[]);
}

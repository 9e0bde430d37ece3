//! BNF as people type it gives the clean file's result, or a message that names line and cause.

use fastrand::Rng;
use ll1_cli::bnf::read;
use ll1_cli::{Severity, decode};

use crate::support::{feed, run, textbook};

/// Ways to type `expression.bnf`.
fn spellings() -> Vec<String> {
    let clean = textbook("expression.bnf");
    let lines = |change: &dyn Fn(usize, &str) -> String| {
        clean.lines().enumerate().map(|(index, line)| change(index + 1, line) + "\n").collect()
    };
    let words = |change: &dyn Fn(&str) -> String| {
        lines(&|_, line| line.split(' ').map(change).collect::<Vec<String>>().join(" "))
    };
    let is_head = |word: &str| word.starts_with(char::is_uppercase);
    let quoted = |open: &str, close: &str| {
        words(&|word| match is_head(word) || ["->", "|", "ε"].contains(&word) {
            true => word.to_owned(),
            false => format!("{open}{word}{close}"),
        })
    };

    let mut all = Vec::new();
    all.extend(
        ["→", "::=", "-->", "⟶", "–>", ":==", "=>", "--->"].map(|arrow| clean.replace("->", arrow)),
    );
    all.extend(
        ["ϵ", "eps", "epsilon", "EPSILON", "λ", "", "\"\"", "<empty>"]
            .map(|e| clean.replace('ε', e)),
    );
    all.extend(["’", "′", "`", "´"].map(|prime| clean.replace('\'', prime)));
    all.extend(
        ["\t", "\u{a0}", "   ", "\u{202f}", " \u{200b}"].map(|blank| clean.replace(' ', blank)),
    );
    all.extend(
        ["\r\n", "\r", "\n\n", " \n\t\n", "\n# it's -> a | comment\n"]
            .map(|end| clean.replace('\n', end)),
    );
    all.extend(
        [" # the rule's end\n", " // see below\n", " /* a\nb */\n", "\n; note\n"]
            .map(|end| clean.replace('\n', end)),
    );
    all.extend(
        ["\n   | ", "\n| ", " |\n    ", "\n  -> ", " ∣ "].map(|bar| clean.replace(" | ", bar)),
    );
    all.extend(
        [("\"", "\""), ("'", "'"), ("“", "”"), ("‘", "’")].map(|(open, close)| quoted(open, close)),
    );
    all.extend(
        ["N. ", "N) ", "(N) ", "N\t", "N: ", "N.", "• "]
            .map(|label| lines(&|number, line| label.replace('N', &number.to_string()) + line)),
    );
    all.extend(
        ["Expression grammar\n", "Exercise 4.2: the student's grammar\n=====\n\n", "\u{feff}"]
            .map(|top| format!("{top}{clean}")),
    );
    all.push(words(&|word| if is_head(word) { format!("<{word}>") } else { word.to_owned() }));
    all.push(lines(&|_, line| {
        line.replace(" | ", &format!("\n{} -> ", line.split(' ').next().unwrap()))
    }));
    all.push(format!("%tokens id\n{}", clean.replace(' ', "")));
    all.push(format!(
        "{}%tokens id, num",
        clean.replace(' ', "").replace('\'', "’").replace('|', " | ")
    ));
    all.push(clean.replace("( E )", "(E)").replace("T E'", "TE'"));
    all.push(clean.trim_end().to_owned());
    all
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn each_spelling_gives_the_clean_grammar() {
    let clean = read(&textbook("expression.bnf")).0.unwrap();
    for text in spellings() {
        let (bnf, messages) = read(&decode(text.as_bytes()).unwrap().text);
        assert!(bnf.as_ref() == Some(&clean), "{text}\n{messages:?}");
        assert!(
            messages.iter().all(|each| each.severity == Severity::Note),
            "{text}\n{messages:?}"
        );
    }
}

#[test]
fn each_encoding_gives_the_clean_table() {
    let (clean, table) = (textbook("expression.bnf"), run(&["table", "expression.bnf"]).with(0));
    let windows = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
    let mut files = vec![windows.clone().into_bytes()];
    for text in [&windows, &clean] {
        files.extend([utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]);
    }
    files.iter().for_each(|bytes| assert_eq!(feed(&["table", "-"], bytes).with(0), table));

    let legacy = clean.replace('ε', "eps").into_bytes().into_iter().map(|byte| match byte {
        b'\'' => 0x92,
        b' ' => 0xa0,
        other => other,
    });
    assert_eq!(feed(&["table", "-"], Vec::from_iter(legacy)).says(0, &["Windows-1252"]), table);
    feed(&["table", "-"], b"S -> \xce\xb5\nS -> \xe9").says(2, &["line 2 is not valid UTF-8"]);
    feed(&["table", "-"], b"S -> a\nS -> \xe5").says(2, &["line 2 seems to have ε"]);
}

/// The grammar printed plainly, and each message as its line and its title.
fn reading(text: &str) -> (Option<String>, String) {
    let (bnf, messages) = read(text);
    let line = |offset: usize| text[..offset].matches('\n').count() + 1;
    let said = messages.iter().map(|each| format!("{}: {}\n", line(each.span.start), each.title));
    (bnf.map(|bnf| bnf.to_string()), said.collect())
}

#[test]
fn what_is_plain_is_read_in_silence() {
    for text in [
        "S -> IF E THEN S | x\nE -> e\n",
        "E -> E < E | E > E | E <= E | x\n",
        "<if statement> ::= \"if\" <if statement> | \"|\" | \"->\" | \"ε\" | \"#\" | \"\\\"\" | \"\\n\"\n",
        "value -> valuable := x#y\n",
        "1 -> 0 1 | ε\n",
        "F -> x => F | y :== F | z\n",
        "F => x => F | z\n",
        "L -> a | b | c | d | e\n",
        "T -> T op x | x\nop -> * | / | % | ~\n",
        "T -> T / x | x\n",
        "B -> { L } | [ L ] | ( L )\nL -> B L | ε\n",
        "式 -> 数 式 | ε\n",
    ] {
        assert_eq!(reading(text), (Some(text.to_owned()), String::new()));
    }
}

#[test]
fn a_guess_is_shown() {
    for (text, grammar, remark) in [
        ("S->aSb|ε", "S -> a S b | ε", "1: symbols written without blanks are split"),
        ("s->asb|c", "s -> a s b | c", "1: symbols written without blanks are split"),
        ("F->(F)|id", "F -> ( F ) | i d", "1: symbols written without blanks are split"),
        ("sum->num+sum|(sum)", "sum -> num + sum | ( sum )", "1: symbols written without blanks"),
        ("S -> ( S ) | ()", "S -> ( S ) | ( )", "1: symbols written without blanks are split"),
        ("Sums\nS -> a", "S -> a", "1: this line has no arrow, so it is read as a title"),
        ("S -> a b $", "S -> a b", "1: `$` is read as the end of input"),
        ("S -> a S'", "S -> a S'", "1: `S'` is read as a terminal: it has no rule"),
        ("<s> ::= a\n | <t>", "<s> ::= a | t", "2: `t` is read as a terminal: it has no rule"),
        (
            "expr -> x exrp",
            "expr -> x exrp",
            "1: `exrp` is read as a terminal: it has no rule, but",
        ),
        ("<if> ::= if <if> | x", "<if> ::= \"if\" <if> | x", "1: `if` is read as a terminal"),
        (
            "S -> a S | ?",
            "S -> a S | ?",
            "1: `?` is read as a terminal: it probably means \"empty\"",
        ),
        (
            "S -> a S | e",
            "S -> a S | e",
            "1: `e` is read as a terminal: it probably means \"empty\"",
        ),
        (
            "S -> a S | %",
            "S -> a S | %",
            "1: `%` is read as a terminal: it probably means \"empty\"",
        ),
        (
            "S -> a S | ~",
            "S -> a S | ~",
            "1: `~` is read as a terminal: it probably means \"empty\"",
        ),
        ("S -> a S / b", "S -> a S / b", "1: `/` is read as a terminal: it probably means \"or\""),
        ("S--->a", "S- --> a", "1: the head is read as `S-`"),
        ("S=>aS|b", "S => a S | b", "1: symbols written without blanks are split"),
        ("S -> a S b | ab", "S -> a S b | ab", "1: `ab` is read as a terminal: several are"),
        ("S -> ab | c", "S -> ab | c", "1: `ab` is read as a terminal: nothing in the file"),
        (
            "s -> \"a\" { \"b\" }",
            "s -> a { b }",
            "1: `{` is read as a terminal, but this looks like EBNF",
        ),
        (
            "s -> a t ;\nt -> b ;",
            "s -> a t ;\nt -> b ;",
            "1: `;` is read as a terminal: a rule needs",
        ),
    ] {
        let (printed, said) = reading(text);
        assert_eq!(printed, Some(format!("{grammar}\n")), "{text}\n{said}");
        assert!(said.starts_with(remark), "{text}\n{said}");
    }
    feed(&["sets", "-"], "E->TE'\nE'->+TE'|ε\nT->id").says(0, &["---- + T E'", "`%tokens id`"]);
}

#[test]
fn each_mark_for_empty_or_for_or_is_doubted() {
    let (printed, said) =
        reading("S -> W X Y Z\nW -> w W | e\nX -> x X | %\nY -> y Y | ~\nZ -> z / ∈\n");
    assert!(printed.unwrap().ends_with("Z -> z / ∈\n"));
    let marks = [
        (2, "e", "empty"),
        (3, "%", "empty"),
        (4, "~", "empty"),
        (5, "/", "or"),
        (5, "∈", "empty"),
    ];
    assert_eq!(said.lines().count(), marks.len(), "{said}");
    for (said, (line, mark, meaning)) in said.lines().zip(marks) {
        let doubt =
            format!("{line}: `{mark}` is read as a terminal: it probably means \"{meaning}\"");
        assert!(said.starts_with(&doubt), "{said}");
    }
}

#[test]
fn another_notation_gets_one_message_with_its_name_and_flag() {
    for (text, status, name, flag) in [
        ("<list> ::= [<mark>] x {<mark> x}\n<mark> ::= + | -", 0, "EBNF", "ebnf"),
        ("List ::= Item ( ',' Item )*\nItem ::= 'x'", 0, "EBNF", "ebnf"),
        ("list -> item item*\nitem -> x", 0, "EBNF", "ebnf"),
        ("Name ::= [a-z]\n   [a-z0-9]*", 1, "EBNF", "ebnf"),
        ("list = item , { ',' , item } ;\nitem = 'x' ;", 1, "EBNF", "ebnf"),
        ("list = { item } .\nitem = \"x\" | \"y\" .", 1, "EBNF", "ebnf"),
        ("%token X\n%%\nlist\n  : list X { $$ = $1->next; }\n  | X\n  ;", 1, "yacc", "yacc"),
        ("grammar Lists;\nlist : X+ ;\nX : 'x' ;\nS : ' ' -> skip ;", 1, "ANTLR", "antlr"),
        ("list = { item ~ (\",\" ~ item)* }\nitem = @{ \"x\" }", 1, "pest", "pest"),
    ] {
        let outcome = feed(&["sets", "-"], text);
        assert_eq!(outcome.err.matches("--> <stdin>").count(), 1, "{text}\n{}", outcome.err);
        outcome.says(status, &[&format!("looks like {name}"), &format!("`--notation {flag}`")]);
    }
}

#[test]
fn what_is_ambiguous_is_refused() {
    for (text, complaint) in [
        ("", "1: there is no rule"),
        ("S -> a\nT = b", "2: this line has no arrow"),
        ("S = T b\nT -> b", "1: this looks like a rule, but has no arrow"),
        ("S : a | b\nT -> b", "1: this line has no arrow"),
        ("S -> a\nif part -> b", "2: a rule's head must be one name"),
        ("S -> A, A -> b", "1: a second arrow"),
        ("| a\nS -> b", "1: there is no rule for this to continue"),
        ("S ->\n | a\n | b", "2: this `|` may begin the first alternative"),
        ("S -> a\nS -> S || S", "2: `||` may be a terminal"),
        ("S -> a # S", "1: `#` may be a terminal"),
        ("S -> a S | #", "1: `#` may be a terminal"),
        ("S -> S // num | num", "1: `//` may be a terminal"),
        ("E -> λ x . E | x", "1: a sign for the empty sentence stands among"),
        ("S -> a S | Set", "1: `Set` may be one terminal, or `S e t`"),
        ("S->AB|aAB\nA->a\nB->b\nAB->c", "1: `aAB` may be"),
        ("L -> <L> | a", "1: this may be the nonterminal `L`"),
        ("S -> a $ S", "1: `$` is the end of input"),
        ("S -> a\nS -> \"b", "2: this quote never closes"),
        ("S -> a /* b\nS -> c", "1: this comment never closes"),
        ("S -> a\0", "1: a character here is not text"),
        ("%start S\nS -> a", "1: the only directive is `%tokens`"),
        ("S -> a\n%tokens S", "2: `S` is declared as a terminal"),
    ] {
        let (printed, said) = reading(text);
        assert!(printed.is_none() && said.starts_with(complaint), "{text}\n{printed:?} {said}");
    }
    feed(&["sets", "-"], "S -> a\nT = b").says(1, &["<stdin>:2:1", "no arrow"]);
}

#[test]
fn any_text_is_read_and_what_is_accepted_prints_back() {
    let parts = "S|T|S'|’|″|a|id|<S>|<a b>|<|>|(|)|\"|'|\"a\"|\\|ε|eps|$|#|//|/*|*/|1.|%tokens|é|;|=>|[|]|*|/|->|\n|\nT ->|\n<S> ->";
    let parts: Vec<&str> = parts.split('|').chain(["|", " ", " ", " ", " ", " "]).collect();
    let (mut rng, mut accepted) = (Rng::with_seed(0), 0);
    for _ in 0..4_000 {
        let rest = (0..rng.usize(..9)).map(|_| parts[rng.usize(..parts.len())]);
        let text: String = ["S ->"].into_iter().chain(rest).collect();
        let (bnf, messages) = read(&text);
        messages.iter().for_each(|each| {
            assert!(each.render("f", &text, ll1_cli::Colour::None).contains(" f:"))
        });
        assert_eq!(bnf.is_none(), messages.iter().any(|each| each.severity == Severity::Error));
        if let Some(bnf) = bnf {
            assert!(
                read(&bnf.to_string()).0.as_ref() == Some(&bnf),
                "{text:?} as {:?}",
                bnf.to_string()
            );
            accepted += 1;
        }
    }
    assert!(accepted > 1_000, "{accepted}");
}

//! Grammars of any size, for timing the macro.

const HEAD: &str = r#"
    pub mod subject;

    skip r"[ \t\r\n]+";
    skip r"//[^\n]*";
    token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";
    token NUMBER = r"[0-9]+(\.[0-9]+)?";
"#;

/// A language with Unicode names and this many rules, in groups of five. Each group is a kind of
/// statement with two keywords of its own, a list, an option, a loop of operators and actions.
///
/// The first `conflicts` groups each have one conflict: by turns, two alternatives that begin
/// alike, and an option that begins like what follows its rule.
pub fn language(rules: usize, conflicts: usize) -> String {
    let groups = rules / 5;
    assert!(conflicts <= groups, "a group has at most one conflict");
    let mut text = HEAD.to_owned();
    for n in 0..groups {
        let (visibility, inner) = (if n == 0 { "pub" } else { "" }, (n + 1) % groups);
        let (negation, default) = match (n < conflicts, n % 2) {
            (true, 0) => ("(", "="),
            (true, _) => ("-", ","),
            (false, _) => ("-", "="),
        };
        text += &format!(
            r#"
    {visibility} rule statement{n} -> usize
        = "begin{n}" name:NAME "(" fields:field{n} ** "," ")" body:body{n} {{
            name.len() + fields.len() + body
        }}
        | "print{n}" sum{n} ";";
    rule field{n} -> (&'input str, Option<usize>) = NAME ("{default}" sum{n})?;
    rule body{n} -> usize = "{{" all:statement{inner}* "}}" {{ all.len() }} | ";" {{ 0 }};
    rule sum{n} -> usize = first:atom{n} rest:("+" atom{n})* {{ first + rest.len() }};
    rule atom{n} -> usize
        = n:NUMBER {{ n.len() }}
        | n:NAME {{ n.len() }}
        | "(" sum{n} ")"
        | "{negation}" n:NUMBER {{ n.len() + 1 }};
"#
        );
    }
    text
}

/// This many rules, in chains of five under one loop. Each has an action that makes a `String`.
pub fn chains(rules: usize) -> String {
    let heads = Vec::from_iter((0..rules / 5).map(|chain| format!("link{chain}_0")));
    let mut text = format!("{HEAD} pub rule program -> Vec<String> = ({})*;", heads.join(" | "));
    for chain in 0..rules / 5 {
        text += &format!(
            r#"
    rule link{chain}_0 -> String = "begin{chain}" name:NAME rest:link{chain}_1 {{ rest + name }};
    rule link{chain}_4 -> String = "(" name:NAME ")" {{ name.to_owned() }};"#
        );
        for (link, next) in [(1, 2), (2, 3), (3, 4)] {
            text += &format!(
                r#"
    rule link{chain}_{link} -> String
        = "(" name:NAME rest:link{chain}_{next} {{ rest + name }}
        | number:NUMBER {{ number.to_owned() }};"#
            );
        }
    }
    text
}

/// One rule with an alternative for each of this many keywords.
pub fn keywords(count: usize) -> String {
    let commands = (0..count).map(|n| format!(r#""do{n}" name:NAME ";" {{ name.len() + {n} }}"#));
    format!(
        "{HEAD} pub rule program -> Vec<usize> = command*; rule command -> usize = {};",
        Vec::from_iter(commands).join("\n | ")
    )
}

/// One rule with this many infix operators, none of which has a level.
pub fn operators(count: usize) -> String {
    let operators = String::from_iter((0..count).map(|n| format!(r#" | sum "op{n}" sum"#)));
    format!(r#"{HEAD} pub rule sum = NAME | NUMBER | "(" sum ")" {operators};"#)
}

/// A choice that four tokens settle, but in which each of 70 × 70 × 70 beginnings goes on otherwise.
pub fn too_wide() -> String {
    let mut text = format!("{HEAD} #[lookahead(4)] pub rule top = p1 | q1;");
    let insides =
        [("p1", "p2"), ("p2", "p3"), ("p3", "NAME"), ("q1", "q2"), ("q2", "q3"), ("q3", "NUMBER")];
    for (rule, inside) in insides {
        let alternatives = Vec::from_iter((0..70).map(|n| format!(r#""k{n}" {inside} "k{n}""#)));
        text += &format!("rule {rule} = {};", alternatives.join(" | "));
    }
    text
}

//! What it costs to let keywords be names: one grammar with its 40 keywords reserved, and contextual.
//!
//! Each statement can begin with a keyword or a name, and a name can follow each value as its alias.
//! So nearly every keyword stands where it could be a name.

use std::hint::black_box;

use fastrand::Rng;

use crate::harness::{race, table};

macro_rules! language {
    ($name:ident, $backend:ident, [$($command:literal)*], {$($declaration:tt)*}) => {
        ll1::grammar! {
            #[backend($backend)]
            mod $name;

            skip r"[ \n]+";
            token NAME = "[a-z][a-z0-9]*";
            token NUMBER = "[0-9]+";
            $($declaration)*

            pub rule program -> usize = all:statement* { all.iter().sum() };
            rule statement -> usize
                = ($($command)|*) values:value ++ "," rest:clause* ";" { values.len() + rest.len() }
                | NAME "=" sum ";" { 1 };
            rule clause = ("from" | "into" | "with" | "where") sum;
            rule value = sum NAME?;
            rule sum = #[left(1)] sum "+" sum | #[left(2)] sum "*" sum | "(" sum ")" | NAME | NUMBER;
        }
    };
}

macro_rules! languages {
    ($($command:literal)*) => {
        const COMMANDS: &[&str] = &[$($command),*];
        language!(reserved_descent, descent, [$($command)*], {});
        language!(reserved_table, table, [$($command)*], {});
        language!(soft_descent, descent, [$($command)*], {contextual $($command,)* "from", "into", "with", "where";});
        language!(soft_table, table, [$($command)*], {contextual $($command,)* "from", "into", "with", "where";});
    };
}

languages! {
    "alter" "attach" "begin" "break" "check" "close" "commit" "connect"
    "continue" "create" "declare" "delete" "detach" "drop" "emit" "execute"
    "export" "fetch" "grant" "import" "insert" "listen" "load" "lock"
    "merge" "move" "notify" "open" "prepare" "print" "raise" "release"
    "reset" "revoke" "rollback" "show"
}

const CLAUSES: [&str; 4] = ["from", "into", "with", "where"];
const ROUNDS: usize = 40;

type Parse = fn(&str) -> Result<usize, ll1::Error>;

pub fn run() {
    let text = program(1 << 20);
    let pairs: [(&str, [Parse; 2]); 2] = [
        ("descent", [reserved_descent::program, soft_descent::program]),
        ("table", [reserved_table::program, soft_table::program]),
    ];
    table::head(["40 keywords", "Reserved, MB/s", "Contextual, MB/s", "Time"]);
    for (name, parsers) in pairs {
        let [reserved, soft] = parsers.map(|parse| parse(&text).expect("the text is valid"));
        assert_eq!(reserved, soft);
        let text = text.as_str();
        let times =
            race::best(ROUNDS, &mut parsers.map(|parse| race::lap(move || parse(black_box(text)))));
        let speed = |seconds: f64| format!("{:.0}", text.len() as f64 / seconds / 1e6);
        table::row([
            name.to_owned(),
            speed(times[0]),
            speed(times[1]),
            table::ratio(times[1] / times[0]) + " ×",
        ]);
    }
}

fn program(bytes: usize) -> String {
    let (mut text, random) = (String::new(), &mut Rng::with_seed(1));
    while text.len() < bytes {
        if random.u8(..4) == 0 {
            text += &format!("{} = {};\n", name(random), sum(random, 2));
            continue;
        }
        let values = Vec::from_iter((0..random.usize(1..=3)).map(|_| sum(random, 1)));
        text += &format!("{} {}", COMMANDS[random.usize(..COMMANDS.len())], values.join(", "));
        for _ in 0..random.usize(..=2) {
            text += &format!(" {} {}", CLAUSES[random.usize(..CLAUSES.len())], sum(random, 1));
        }
        text += ";\n";
    }
    text
}

fn sum(random: &mut Rng, depth: usize) -> String {
    match random.u8(..6) {
        0 if depth > 0 => format!("{} + {}", sum(random, depth - 1), sum(random, depth - 1)),
        1 if depth > 0 => format!("{} * ({})", sum(random, depth - 1), sum(random, depth - 1)),
        2 => random.u32(..10_000).to_string(),
        _ => name(random),
    }
}

/// It ends in a digit, so it is no keyword.
fn name(random: &mut Rng) -> String {
    let letters = String::from_iter((0..random.usize(1..=7)).map(|_| random.lowercase()));
    format!("{letters}{}", random.u8(..10))
}

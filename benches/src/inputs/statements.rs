//! Programs in the statement language, laid out as a person would write them.

use fastrand::Rng;

use super::pick;

#[rustfmt::skip]
const NAMES: &[&str] = &[
    "i", "n", "x", "y", "id", "key", "len", "node", "item", "left", "next", "self", "count", "index",
    "total", "value", "input", "format", "buffer", "result", "offset", "letter", "origin", "width",
    "children", "position", "is_empty", "to_string", "max_depth", "_unused", "Point", "LIMIT",
    "line_number2", "remaining_capacity",
];
const WIDE_NAMES: &[&str] = &["größe", "café", "π", "длина", "名前"];
const OPERATORS: &[&str] =
    &["or", "and", "==", "!=", "<", "<=", ">", ">=", "+", "+", "+", "-", "-", "*", "*", "/", "%"];
const WORDS: &[&str] = &["the ", "next ", "value ", "is ", "not ", "checked ", "here ", "naïve "];

/// A correct program of at least this many bytes. One name in twenty is not ASCII.
pub fn generate(seed: u64, bytes: usize) -> String {
    let mut writer = Writer { random: Rng::with_seed(seed), text: String::new() };
    while writer.text.len() < bytes {
        writer.expand(
            &[
                "import N.N;\n",
                "const N = E;\n",
                "struct N { P }\n",
                "/* W\n * W */\nfn N(P) B\n\n",
                "fn N(P) B\n\n",
                "fn N() B\n\n",
            ],
            0,
            0,
        );
    }
    writer.text
}

struct Writer {
    random: Rng,
    text: String,
}

impl Writer {
    /// Writes one of the templates, in which each capital letter stands for a phrase. `blocks` and
    /// `operands` say how deep in each it stands.
    fn expand(&mut self, templates: &[&'static str], blocks: usize, operands: usize) {
        for letter in pick(&mut self.random, templates).chars() {
            let choices: &[&str] = match letter {
                'P' => &["N", "N, N", "N, N, N"],
                'W' => &["TTT", "TTTTT", "TTTTTTTT"],
                'A' => &["", "E", "E", "E, E", "E, E, E"],
                'E' if operands < 3 => &["U", "U", "U", "U O U", "U O U", "U O U O U"],
                'E' => &["N", "D"],
                'U' if self.random.u8(..3) > 0 => &["N", "N", "N", "N", "N.N", "D", "D", "\"W\""],
                'U' => &["N(A)", "N.N(A)", "N[E]", "(E)", "[A]", "-N", "not N", "D.D", "K", "K"],
                'K' => &["true", "false", "nil", r#""\n""#],
                'S' if blocks < 4 && self.random.u8(..4) == 0 => &[
                    "if E B",
                    "if E B",
                    "if E B else B",
                    "if E B else if E B",
                    "while E B",
                    "for N in E B",
                    "loop B",
                ],
                'S' if self.random.u8(..8) == 0 => &["break;", "continue;", "return;"],
                'S' => &["let N = E;", "let N = E;", "N = E;", "N.N(A);", "return E;", "// W"],
                _ => {
                    self.leaf(letter, blocks);
                    continue;
                }
            };
            self.expand(choices, blocks, operands + usize::from(letter == 'E'));
        }
    }

    fn leaf(&mut self, letter: char, blocks: usize) {
        let random = &mut self.random;
        match letter {
            'N' if random.u8(..20) == 0 => self.text.push_str(pick(random, WIDE_NAMES)),
            'N' => self.text.push_str(pick(random, NAMES)),
            'O' => self.text.push_str(pick(random, OPERATORS)),
            'T' => self.text.push_str(pick(random, WORDS)),
            'D' => self.text.push_str(&(random.u16(..) >> random.u8(4..16)).to_string()),
            'B' => {
                self.text.push_str("{\n");
                for _ in 0..self.random.u8(1..6) {
                    self.text.push_str(&"    ".repeat(blocks + 1));
                    self.expand(&["S\n"], blocks + 1, 0);
                }
                self.text.push_str(&("    ".repeat(blocks) + "}"));
            }
            _ => self.text.push(letter),
        }
    }
}

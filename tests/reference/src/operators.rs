//! Random tables of operators, and a plain parser for them in the manner of Pratt.

use fastrand::Rng;

/// The attribute and level of each operator. Operator `n` is the literal `on`.
pub struct OperatorTable(Vec<(&'static str, u32)>);

impl OperatorTable {
    /// The same seed gives the same table.
    pub fn random(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let infix: [&str; 4] = [(); 4].map(|()| ["left", "right", "nonassoc"][rng.usize(..3)]);
        let operator = |_| {
            let level = rng.usize(..4);
            ([infix[level], infix[level], "prefix", "postfix"][rng.usize(..4)], 10 * level as u32)
        };
        Self((0..6).map(operator).collect())
    }

    /// The body of a `grammar!` call whose entry point `e` gives the input with all its brackets.
    pub fn source(&self, name: &str) -> String {
        let mut source =
            format!("mod {name}; skip \" \"; pub rule e -> String = \"x\" {{ \"x\".into() }}\n");
        for (index, (fixity, level)) in self.0.iter().enumerate() {
            let (left, a) = if *fixity == "prefix" { ("", "") } else { ("a:e", "{a} ") };
            let (right, b) = if *fixity == "postfix" { ("", "") } else { ("b:e", " {b}") };
            source += &format!(
                "| #[{fixity}({level})] {left} \"o{index}\" {right} {{ format!(\"({a}o{index}{b})\") }}\n"
            );
        }
        source + ";"
    }

    /// Operands and operators in turn, with `None` for `x`.
    pub fn input(&self, rng: &mut Rng) -> Vec<Option<usize>> {
        let mut tokens = Vec::new();
        let mut wants_operand = true;
        for _ in 0..rng.usize(..14) {
            let operator = rng.usize(..self.0.len());
            let fixity = self.0[operator].0;
            if wants_operand && fixity != "prefix" {
                tokens.push(None);
                wants_operand = false;
            }
            if wants_operand == (fixity == "prefix") {
                tokens.push(Some(operator));
                wants_operand = fixity != "postfix";
            }
        }
        tokens.extend(wants_operand.then_some(None));
        tokens
    }

    /// The bracketed form, or the index of the token at which a non-associative level chains.
    pub fn parse(&self, tokens: &[Option<usize>]) -> Result<String, usize> {
        self.climb(tokens, &mut 0, 0)
    }

    fn climb(
        &self,
        tokens: &[Option<usize>],
        at: &mut usize,
        lowest: u32,
    ) -> Result<String, usize> {
        *at += 1;
        let mut left = match tokens[*at - 1] {
            Some(prefix) => format!("(o{prefix} {})", self.climb(tokens, at, self.above(prefix))?),
            None => "x".to_owned(),
        };
        let next = |at: usize| tokens.get(at).copied().flatten();
        while let Some(operator) = next(*at).filter(|&operator| self.0[operator].1 >= lowest) {
            let (fixity, level) = self.0[operator];
            *at += 1;
            left = match fixity {
                "postfix" => format!("({left} o{operator})"),
                _ => format!(
                    "({left} o{operator} {})",
                    self.climb(tokens, at, self.above(operator))?
                ),
            };
            if fixity == "nonassoc" && next(*at).is_some_and(|other| self.0[other].1 == level) {
                return Err(*at);
            }
        }
        Ok(left)
    }

    /// The lowest level inside an operator's right operand.
    fn above(&self, operator: usize) -> u32 {
        let level = self.0[operator].1;
        level + u32::from(!self.0.contains(&("right", level)))
    }
}

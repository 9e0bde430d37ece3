//! Random grammars whose words are soft keywords, or names.

use fastrand::Rng;

use crate::generate::{self, add_actions};
use crate::model::{Grammar, Terminal};
use crate::tangled;

/// The grammar of [`generate::ebnf`], with soft keywords and a name for most of its tokens.
pub fn ebnf(seed: u64) -> Grammar {
    with_soft_keywords(generate::ebnf(seed), seed)
}

/// The same for [`tangled::ebnf`].
pub fn tangled(seed: u64) -> Grammar {
    with_soft_keywords(tangled::ebnf(seed), seed)
}

fn with_soft_keywords(mut grammar: Grammar, seed: u64) -> Grammar {
    let rng = &mut Rng::with_seed(seed);
    let name = rng.usize(..grammar.terminals.len().max(1));
    for (index, terminal) in grammar.terminals.iter_mut().enumerate() {
        *terminal = if index == name {
            Terminal { name: "NAME".into(), pattern: Some("[a-z][a-z0-9]*"), text: "x".into() }
        } else {
            Terminal::literal(&format!("{}{index}", if rng.u8(..5) > 0 { SOFT } else { "k" }))
        };
    }
    grammar
        .rules
        .iter_mut()
        .flat_map(|rule| &mut rule.alternatives)
        .for_each(|each| each.action = None);
    add_actions(&mut grammar, rng);
    grammar
}

/// The text of each soft keyword begins so.
const SOFT: &str = "soft";

impl Grammar {
    /// The terminals as which a terminal's text can be read, the preferred one first.
    pub fn readings(&self, terminal: usize) -> impl Iterator<Item = usize> + use<> {
        let name = self.terminals.iter().position(|each| each.name == "NAME");
        [terminal]
            .into_iter()
            .chain(name.filter(|_| self.terminals[terminal].text.starts_with(SOFT)))
    }

    /// [`source`](Self::source), with the soft keywords declared.
    pub fn soft_source(&self, name: &str) -> String {
        let keywords = self.terminals.iter().filter(|each| each.text.starts_with(SOFT));
        self.source(name)
            + &String::from_iter(keywords.map(|each| format!("contextual {};\n", each.name)))
    }

    /// The same under `#[lookahead(*)]`.
    pub fn unbounded_source(&self, name: &str) -> String {
        format!("#[lookahead(*)] #[allow(warnings)] {}", self.soft_source(name))
    }
}

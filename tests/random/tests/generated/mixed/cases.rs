//! The parsers that the build script wrote.

use ll1::{Completion, Error, Grammar, Recovered, Tree};
use ll1_test_reference::mixed::Feature;

use super::log::{Log, Node};
pub use generated::CASES;

/// One grammar, on both back ends.
pub struct Case {
    pub seed: u64,
    pub source: &'static str,
    /// The features of its attributes. None of those draws the warning `needless_attribute`.
    pub settled_by: &'static [Feature],
    /// Descent, then the table.
    pub parsers: [Parser; 2],
}

pub type Outcome<T = Node> = Result<T, Error>;

/// The forms of one entry point.
pub struct Parser {
    /// Such as `descent7` or `table7`.
    pub module: &'static str,
    pub grammar: &'static Grammar,
    pub plain: fn(&str, &mut Log) -> Outcome,
    pub prefix: fn(&str, &mut Log) -> Outcome<(Node, usize)>,
    pub recover: fn(&str, &mut Log) -> Recovered<Node>,
    pub tree: fn(&str, &mut Log) -> Tree,
    pub complete: fn(&str, &mut Log) -> Completion,
    /// Feeds the chunks, and finishes.
    pub stream: fn(&[&[u8]], &mut Log) -> Outcome,
}

impl Parser {
    /// What the plain entry point says when no action fails. This defines valid text.
    pub fn syntax(&self, text: &str) -> Outcome {
        (self.plain)(text, &mut Log::lenient())
    }
}

macro_rules! parser {
    ($module:ident) => {
        Parser {
            module: stringify!($module),
            grammar: &$module::GRAMMAR,
            plain: $module::r0,
            prefix: $module::r0::prefix,
            recover: $module::r0::recover,
            tree: $module::r0::tree,
            complete: $module::r0::complete,
            stream: |chunks, log| {
                let mut stream = $module::r0::stream(log);
                for chunk in chunks {
                    stream.feed(chunk)?;
                }
                stream.finish()
            },
        }
    };
}

mod generated {
    #[allow(unused_imports, reason = "a few grammars may have no use for them")]
    use ll1_test_reference::mixed::{long_bracket, nested_comment};

    use super::{Case, Feature, Log, Node, Parser};
    include!(concat!(env!("OUT_DIR"), "/mixed.rs"));
}

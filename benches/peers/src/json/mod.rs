//! JSON as RFC 8259 defines it. `count` gives the number of values, and `tree` builds them.

pub mod by_hand;
pub mod lalrpop_count;
pub mod lalrpop_tree;
pub mod peg_count;
pub mod peg_tree;
pub mod pest;
mod token;
mod value;
pub mod winnow;

pub use value::Value;

/// Whether serde_json accepts the text. It gives no count.
pub fn serde_accepts(text: &str) -> bool {
    serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok()
}

/// The same for a reader, through a buffer.
pub fn serde_reads(reader: impl std::io::Read) -> bool {
    serde_json::from_reader::<_, serde::de::IgnoredAny>(std::io::BufReader::new(reader)).is_ok()
}

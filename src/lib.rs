//! An LL(1) parser generator. Write a grammar inline; get compile errors at its conflicts, or a
//! fast, typed parser.
//!
//! ```
//! ll1::grammar! {
//!     pub mod sums;
//!
//!     skip r"\s+";
//!     token NUM = r"[0-9]+";
//!
//!     pub rule sum -> u64 = terms:term ++ "+" { terms.iter().sum() };
//!     rule term -> u64 = n:NUM {? n.parse::<u64>() } | "(" sum ")";
//! }
//!
//! assert_eq!(sums::sum("1 + (2 + 3)"), Ok(6));
//! let error = sums::sum("1 + )").unwrap_err();
//! assert_eq!(error.to_string(), r#"1:5: expected NUM or "(", found ")""#);
//! ```
//!
//! [`grammar!`] has the reference for the grammar language.

#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod stream;

#[doc = include_str!("../docs/language.md")]
pub use ll1_macros::grammar;
#[doc = include_str!("../docs/sharing.md")]
pub use ll1_macros::rules;
#[cfg(feature = "snippets")]
pub use ll1_runtime::Snippet;
pub use ll1_runtime::{Candidate, Completion, Status};
pub use ll1_runtime::{Engine, Error, ErrorKind, Grammar, Rule, Sentences, Spanned};
pub use ll1_runtime::{MAX_ERRORS, Node, NodeKind, Recovered, Repair, Tree, Visit};
pub use stream::{BoxedStream, LocalBoxedStream, Stream};

#[doc(hidden)]
pub use ll1_runtime::__private;

#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    mod readme {}
    #[doc = include_str!("../docs/tutorial.md")]
    mod tutorial {}
    #[doc = include_str!("../docs/coming-from.md")]
    mod coming_from {}
    #[doc = include_str!("../docs/architecture.md")]
    mod architecture {}
    #[doc = include_str!("../docs/cli.md")]
    mod cli {}
    #[doc = include_str!("../docs/notations.md")]
    mod notations {}
    #[doc = include_str!("../docs/streams.md")]
    mod streams {}
    #[doc = include_str!("../docs/own-lexer.md")]
    mod own_lexer {}
    #[doc = include_str!("../docs/context.md")]
    mod context {}
    #[doc = include_str!("../docs/diagnostics.md")]
    mod diagnostics {}
    #[doc = include_str!("../docs/making-a-grammar-ll1.md")]
    mod making_a_grammar_ll1 {}
    #[doc = include_str!("../docs/errors.md")]
    mod errors {}
    #[doc = include_str!("../docs/language-server.md")]
    mod language_server {}
}

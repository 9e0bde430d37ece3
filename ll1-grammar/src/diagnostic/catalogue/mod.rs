//! The wording of every diagnostic. Passes find and classify; only this module speaks.

mod attributes;
mod choices;
mod conflicts;
mod fixes;
mod habits;
mod names;
mod operators;
mod patterns;
mod recursion;
mod rules;
mod sharing;
mod syntax;
mod tokens;

use crate::collections::IntoVec;
use fixes::offer;
pub(crate) use {
    attributes::*,
    choices::*,
    conflicts::*,
    fixes::{Fix, Greed, HeaderFix, offer_for_header},
    habits::*,
    names::*,
    operators::*,
    patterns::*,
    recursion::*,
    rules::*,
    sharing::*,
    syntax::*,
    tokens::*,
};

/// `a, b or c`, shortened after six.
fn list<T: AsRef<str>>(items: &[T], conjunction: &str) -> String {
    const SHOWN: usize = 6;
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).into_vec();
    match items.as_slice() {
        [] => String::new(),
        [only] => (*only).to_owned(),
        _ if items.len() > SHOWN + 1 => {
            format!("{} {conjunction} {} more", items[..SHOWN].join(", "), items.len() - SHOWN)
        }
        [others @ .., last] => format!("{} {conjunction} {last}", others.join(", ")),
    }
}

//! The skip of a grammar that says nothing about blanks.

use super::characters::{Characters, Member};
use super::model::{Alternative, Kind, Role, Rule};
use super::reading::Place;

/// It takes one blank at a time, so that a terminal which is a blank is as long, and beats it.
pub(super) fn skip() -> Rule {
    let members = vec![Member::Property("White_Space".to_owned())];
    let blank = Kind::Class(Characters { members, is_negated: false }).at(Place::default());
    Rule::new("", Place::default(), Role::Skip, vec![Alternative::of(blank)])
}

//! Edits as text, with the spaces that keep tokens apart.
//!
//! Whether tokens run together depends on the lexer's modes, on all that follows, and on earlier
//! repairs. So a spelling is found by trying: the changed text must read as the edited tokens do.

use alloc::{string::String, vec::Vec};
use core::ops::Range;

use super::reading_back::Check;
use crate::lexer::Lexer;
use crate::machine::{Change, Edit, Machine, State};

/// How many ways to put spaces are tried.
const MAX_ATTEMPTS: usize = 64;
/// One edit as a change to the text.
#[derive(Clone)]
pub(super) struct Splice {
    pub bytes: Range<usize>,
    /// `None` if only the author knows it, or no text would be read as it should.
    text: Option<&'static str>,
    space_before: bool,
    space_after: bool,
}

/// A place where two tokens come to touch: the index of a splice, and which side of it.
#[derive(Clone, Copy)]
enum Joint {
    Before(usize),
    After(usize),
}

/// The text that replaces all from the first splice to the last, if each has a text.
pub(super) fn replacement(text: &str, splices: &[Splice]) -> Option<String> {
    patch(text, splices.first()?.bytes.start..splices.last()?.bytes.end, splices)
}

/// A part of a text, with the splices in it made.
pub(super) fn patch(text: &str, part: Range<usize>, splices: &[Splice]) -> Option<String> {
    let (mut patched, mut at) = (String::new(), part.start);
    let space = |is_wanted: bool| if is_wanted { " " } else { "" };
    for splice in splices {
        let kept = text.get(at..splice.bytes.start)?;
        patched.extend([kept, space(splice.space_before), splice.text?, space(splice.space_after)]);
        at = splice.bytes.end;
    }
    Some(patched + text.get(at..part.end)?)
}

/// The byte that comes before an offset once some earlier splices are made.
pub(super) fn byte_before(lexer: &Lexer<'_>, mut at: usize, splices: &[Splice]) -> u8 {
    for splice in splices.iter().rev() {
        match splice.text.map(|text| text.bytes().next_back()) {
            _ if splice.bytes.end != at => break,
            Some(Some(byte)) if !splice.space_after => return byte,
            Some(None) if !splice.space_after && !splice.space_before => at = splice.bytes.start,
            _ => return b' ',
        }
    }
    lexer.byte_before(at)
}

/// The splices for the last few of `edits`. `earlier` has those of the others.
pub(super) fn spell(
    machine: &Machine,
    lexer: &mut Lexer<'_>,
    edits: &[Edit],
    earlier: &[Splice],
) -> Vec<Splice> {
    let mut splices = earlier.to_vec();
    let joints = add_splices(lexer, &edits[earlier.len()..], &mut splices);
    // The text is read again from a state after the last edit that has no text.
    let unknown = splices.iter().rposition(|splice| splice.text.is_none());
    let is_known = |state: &State| {
        let passed = state.place.edits as usize;
        Some(passed) > unknown
            && passed <= earlier.len()
            && state.place.at <= edits[earlier.len()].at
    };
    match machine.history.iter().map(|checkpoint| checkpoint.state).find(is_known) {
        Some(start) if lexer.pieces.is_none() => {
            let check = Check::new(&machine.frames, start, lexer, edits);
            let is_spelt = subsets(joints.len()).take(MAX_ATTEMPTS).any(|spaced| {
                for (index, &joint) in joints.iter().enumerate() {
                    *joint.space(&mut splices) = spaced >> index & 1 != 0;
                }
                check.passes(lexer, &splices)
            });
            if !is_spelt {
                splices.iter_mut().for_each(|splice| splice.text = None);
            }
        }
        // Of the user's own lexer we know only that words need keeping apart.
        _ => {
            for joint in joints {
                *joint.space(&mut splices) = joint.joins_words(lexer.text, &splices);
            }
        }
    }
    splices.split_off(earlier.len())
}

/// Adds the splices of one repair, without spaces. Gives where those could go.
fn add_splices(lexer: &Lexer<'_>, edits: &[Edit], splices: &mut Vec<Splice>) -> Vec<Joint> {
    let mut joints = Vec::new();
    for (index, edit) in edits.iter().enumerate() {
        let mut span = edit.span();
        // Blanks between two deletions go too.
        if index > 0 && edits[index - 1].span().end == edit.at {
            span.start = edit.at;
        }
        let text = match edit.change {
            Change::Insert(token) => {
                joints.push(Joint::Before(splices.len()));
                lexer.tables.literal(token)
            }
            Change::Delete(_) => Some(""),
        };
        if edits.get(index + 1).is_none_or(|next| next.at != span.end) {
            joints.push(Joint::After(splices.len()));
        }
        splices.push(Splice {
            bytes: lexer.bytes(span),
            text,
            space_before: false,
            space_after: false,
        });
    }
    joints
}

/// The subsets of so many things as bit sets, the smallest first.
fn subsets(count: usize) -> impl Iterator<Item = u32> {
    let of_size = move |size: u32| (0..1_u32 << count).filter(move |set| set.count_ones() == size);
    (0..=count as u32).flat_map(of_size)
}

impl Joint {
    fn space(self, splices: &mut [Splice]) -> &mut bool {
        match self {
            Self::Before(index) => &mut splices[index].space_before,
            Self::After(index) => &mut splices[index].space_after,
        }
    }

    fn joins_words(self, text: &str, splices: &[Splice]) -> bool {
        let (before, mut at, after) = match self {
            Self::Before(index) => {
                (&splices[..index], splices[index].bytes.start, splices[index].text.unwrap_or(""))
            }
            Self::After(index) => {
                let end = splices[index].bytes.end;
                (&splices[..=index], end, &text[end..])
            }
        };
        let mut written = None;
        for splice in before.iter().rev() {
            if splice.bytes.end != at || written.is_some() {
                break;
            }
            written = if splice.space_after { Some(" ") } else { splice.text };
            (written, at) = (written.filter(|text| !text.is_empty()), splice.bytes.start);
        }
        written.unwrap_or(&text[..at]).ends_with(char::is_alphanumeric)
            && after.starts_with(char::is_alphanumeric)
    }
}

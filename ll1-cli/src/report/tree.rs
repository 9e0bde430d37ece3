//! A parse tree as a picture.

use maud::{Markup, html};
use unicode_width::UnicodeWidthStr;

use crate::phrases::{Kind, Phrase};

/// A larger tree is too wide to follow.
const NODES: usize = 2_000;
/// In pixels: one column of text, the space between neighbours, and one level of the tree.
const COLUMN: usize = 9;
const GAP: usize = 24;
const LEVEL: usize = 52;

/// Each phrase has a strip of its own, which its children share.
pub(super) fn drawing(phrases: &[Phrase]) -> Markup {
    if phrases.len() > NODES {
        return html! { p { "With " (phrases.len()) " nodes, the tree is too large to draw. " code { "ll1 parse" } " prints it." } };
    }
    let own = |phrase: &Phrase| phrase.label.width() * COLUMN + GAP;
    let mut below = vec![0; phrases.len()];
    for (index, phrase) in phrases.iter().enumerate().rev() {
        if let Some(parent) = phrase.parent {
            below[parent] += below[index].max(own(phrase));
        }
    }
    // Each node's middle, and where the strip of its next child begins.
    let (mut middles, mut free) = (Vec::new(), Vec::<usize>::new());
    for (phrase, below) in phrases.iter().zip(below) {
        let width = below.max(own(phrase));
        let left = phrase.parent.map_or(0, |parent| {
            free[parent] += width;
            free[parent] - width
        });
        middles.push(left + width / 2);
        free.push(left + (width - below) / 2);
    }

    let y = |phrase: &Phrase| phrase.depth * LEVEL + LEVEL / 2;
    let (width, height) = (2 * middles[0], phrases.iter().map(y).max().unwrap_or(0) + LEVEL / 2);
    html! {
        div.scroll {
            svg.tree width=(width) height=(height) role="img" aria-label="The parse tree" {
                @for (phrase, &x) in phrases.iter().zip(&middles) {
                    @if let Some(parent) = phrase.parent {
                        line x1=(middles[parent]) y1=(y(&phrases[parent]) + 12) x2=(x) y2=(y(phrase) - 12) {}
                    }
                    g.terminal[phrase.kind == Kind::Token].bad[phrase.kind == Kind::Error] {
                        @let width = own(phrase) - GAP / 3;
                        @if matches!(phrase.kind, Kind::Token | Kind::Error) {
                            rect x=(x - width / 2) y=(y(phrase) - 12) width=(width) height="24" rx="12" {}
                        }
                        text x=(x) y=(y(phrase) + 5) { (phrase.label) }
                    }
                }
            }
        }
    }
}

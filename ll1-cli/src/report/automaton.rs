//! The lexer's transition diagram.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use layout::backends::svg::SVGWriter;
use layout::core::base::Orientation;
use layout::core::geometry::{Point, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use ll1_grammar::ids::StateId;
use ll1_grammar::lexer::{Alphabet, Lexer, State};
use maud::{Markup, PreEscaped, html};
use unicode_width::UnicodeWidthStr;

use crate::sheet::Sheet;

/// Past either of these, the diagram is a tangle.
const STATES: usize = 50;
const EDGES: usize = 80;
/// How many characters an edge's label has before it is cut short.
const LABEL: usize = 12;
/// The width of a character, in pixels.
const COLUMN: f64 = 8.0;

pub(super) fn section(sheet: &Sheet<'_>) -> Markup {
    let Some(lexer) = &sheet.source.compilation.lexer else { return html! {} };
    let states = || lexer.dfa.states.entries().filter(|&(id, _)| id != StateId::DEAD);
    let edge_count =
        || states().map(|(_, state)| edges(&lexer.alphabet, state).len()).sum::<usize>();
    html! {
        @if states().count() == 0 {
            p { "The grammar has no tokens." }
        } @else if states().count() > STATES || edge_count() > EDGES {
            p { "The automaton has " (states().count()) " states, and is too large to draw." }
        } @else {
            p.aside { "The lexer follows the arrows as far as it can. The last box that it passed names the token. ↻ marks what a state repeats." }
            div.scroll.automaton { (diagram(sheet, lexer)) }
        }
    }
}

fn diagram(sheet: &Sheet<'_>, lexer: &Lexer) -> Markup {
    let mut graph = VisualGraph::new(Orientation::LeftToRight);
    let look = StyleAttr { font_size: 13, line_width: 1, ..StyleAttr::simple() };
    let mut nodes = BTreeMap::new();
    let states = || lexer.dfa.states.entries().filter(|&(id, _)| id != StateId::DEAD);
    for (id, state) in states() {
        // A state's loop is written in it, which takes far less room than an arrow.
        let repeats = edges(&lexer.alphabet, state).get(&id).map(|own| format!("↻ {}", label(own)));
        let start = lexer.dfa.all_starts().any(|start| start == id).then(|| "start".to_owned());
        let winner = state.winners().next();
        let name = winner.map(|token| sheet.tokens[token].clone()).or(start);
        let text = name.into_iter().chain(repeats).collect::<Vec<String>>().join(" ");
        let width = text.width() as f64 * COLUMN + 18.0;
        let (shape, size) = match winner {
            Some(_) => (ShapeKind::new_box(&text), Point::new(width, 26.0)),
            None => (ShapeKind::new_circle(&text), Point::new(width, width.min(34.0))),
        };
        let mut node = Element::create(shape, look.clone(), Orientation::LeftToRight, size);
        node.pos = Position::new(Point::zero(), size, Point::zero(), Point::new(12.0, 12.0));
        nodes.insert(id, graph.add_node(node));
    }
    for (id, state) in states() {
        for (next, ranges) in edges(&lexer.alphabet, state).iter().filter(|(next, _)| **next != id)
        {
            let arrow = Arrow {
                look: StyleAttr { font_size: 12, ..look.clone() },
                ..Arrow::simple(&label(ranges))
            };
            graph.add_edge(arrow, nodes[&id], nodes[next]);
        }
    }
    let mut writer = SVGWriter::new();
    graph.do_it(false, false, false, &mut writer);
    let document = writer.finalize();
    // The page has its own fonts, and the writer lists its own in no fixed order.
    let start = |mark: &str| document.find(mark).unwrap_or(0);
    let head = &document[start("<svg")..start("<style>")];
    PreEscaped(head.to_owned() + document.split_once("</style>").map_or("", |(_, body)| body))
}

type Ranges = Vec<RangeInclusive<u32>>;

/// The characters that lead from a state to each other.
fn edges(alphabet: &Alphabet, state: &State) -> BTreeMap<StateId, Ranges> {
    let ends = alphabet.starts.iter().skip(1).map(|next| next - 1).chain([char::MAX.into()]);
    let mut edges: BTreeMap<StateId, Ranges> = BTreeMap::new();
    for ((&start, end), &class) in alphabet.starts.iter().zip(ends).zip(&alphabet.classes) {
        let ranges = edges.entry(state.next[class]).or_default();
        let joined = ranges.pop_if(|last| last.end() + 1 == start);
        ranges.push(joined.map_or(start, |last| *last.start())..=end);
    }
    edges.remove(&StateId::DEAD);
    edges
}

/// `a`, `[0-9a-f]`, or `[^"\\]` for a set that runs to the last character.
fn label(ranges: &Ranges) -> String {
    let character = |point: u32| match char::from_u32(point) {
        Some(' ') => "␣".to_owned(),
        Some(quote @ ('"' | '\'')) => quote.to_string(),
        Some(other) => other.escape_debug().to_string(),
        None => format!("\\u{{{point:x}}}"),
    };
    let is_open = ranges.last().is_some_and(|last| *last.end() == u32::from(char::MAX));
    let starts = [0].into_iter().chain(ranges.iter().map(|range| range.end() + 1));
    let gaps = starts
        .zip(ranges)
        .filter(|(start, next)| start < next.start())
        .map(|(start, next)| start..=next.start() - 1);
    let shown: Ranges = if is_open { gaps.collect() } else { ranges.clone() };
    let all = shown.iter().map(|range| match (*range.start(), *range.end()) {
        (start, end) if start == end => character(start),
        (start, end) if start + 1 == end => character(start) + &character(end),
        (start, end) => format!("{}-{}", character(start), character(end)),
    });
    let mut parts = String::new();
    for part in all {
        if !parts.is_empty() && parts.width() + part.width() > LABEL {
            parts.push('…');
            break;
        }
        parts += &part;
    }
    match shown.as_slice() {
        [] => "any".to_owned(),
        _ if is_open => format!("[^{parts}]"),
        [only] if only.start() == only.end() => parts,
        _ => format!("[{parts}]"),
    }
}

//! The lexer's automaton as the runtime's numbers, in the format of its `layout` module.

use ll1_runtime::__private::layout;

use super::writer::{Writer, flag};
use crate::collections::Map;
use crate::ids::TerminalId;
use crate::lexer::{Alphabet, Lexer};

impl Writer {
    pub fn automaton(&mut self, lexer: &Lexer) {
        let Lexer { alphabet, dfa, .. } = lexer;
        let token = |id: Option<TerminalId>| id.unwrap_or(TerminalId::INVALID).0 as u16;
        let ascii_runs = alphabet.starts.partition_point(|&start| start < Alphabet::FIRST_WIDE);
        let open = dfa.open_states(&dfa.graph());
        self.words([alphabet.count as u32]);
        self.shorts(('\0'..='\x7f').map(|character| alphabet.class(character) as u16));
        self.words(alphabet.starts[ascii_runs..].iter().copied());
        self.shorts(alphabet.classes[ascii_runs..].iter().map(|&class| class as u16));
        self.shorts(index(&alphabet.starts[ascii_runs..]).iter().copied());
        self.shorts(dfa.states.iter().flat_map(|state| &state.next).map(|next| next.0 as u16));
        let mut peeks: Vec<u16> = Vec::new();
        let mut rows: Map<&[Option<TerminalId>], u16> = Map::default();
        self.shorts(dfa.states.iter().map(|state| match state.peeks.as_slice() {
            [] => token(state.accepts),
            row => *rows.get_or_insert_with(row, || {
                peeks.extend(row.iter().map(|&winner| token(winner)));
                layout::PEEKS | (peeks.len() / row.len() - 1) as u16
            }),
        }));
        self.shorts(peeks);
        self.shorts(
            dfa.states
                .entries()
                .map(|(id, state)| token(state.attempt) | flag(open[id], layout::OPEN)),
        );
        self.shorts(dfa.starts.iter().map(|start| start.0 as u16));
        self.shorts(dfa.all_starts().skip(dfa.starts.len()).map(|start| start.0 as u16));
    }
}

/// How many ranges begin before each block of the basic plane. A few ranges need no index.
fn index(starts: &[u32]) -> Vec<u16> {
    let (mut index, mut begun) = (Vec::new(), 0);
    if starts.len() > 32 {
        for block in 0..=0x1_0000 / layout::BLOCK {
            while starts.get(begun).is_some_and(|&start| start < block * layout::BLOCK) {
                begun += 1;
            }
            index.push(begun as u16);
        }
    }
    index
}

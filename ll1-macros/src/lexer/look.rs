//! For one mode, the function that skips to the next token and says what it is.

use std::collections::BTreeMap;

use ll1_grammar::ids::{IdVec, ModeId, StateId, TerminalId};
use ll1_grammar::lexer::{Fused, FusedMode};
use ll1_grammar::model::Grammar;
use ll1_grammar::plan::Plan;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::bytes::ByteSet;
use super::keywords::{self, Keyword};
use super::region::{Automaton, Region};
use crate::attributes::inline_always;
use crate::names::number;

struct Look<'a> {
    grammar: &'a Grammar,
    mode: &'a FusedMode,
    id: ModeId,
    automaton: Automaton<'a>,
    names: &'a IdVec<TerminalId, Ident>,
}

/// `look_N`, `pass_N`, and what they need.
pub(super) fn functions(
    plan: &Plan<'_>,
    fused: &Fused,
    id: ModeId,
    names: &IdVec<TerminalId, Ident>,
) -> TokenStream {
    let (grammar, mode) = (plan.grammar, &fused.modes[id]);
    let look = Look {
        grammar,
        mode,
        id,
        automaton: Automaton::new(&mode.dfa, &plan.lexer.alphabet, id),
        names,
    };

    // The table of first bytes holds a token, or this. Blanks are skipped before it is read.
    let unsettled = grammar.terminals.len();
    let mut heads = [TerminalId::INVALID.0 as usize; 256];
    let (mut blanks, mut regions) = (ByteSet::default(), TokenStream::new());
    let edges = look.automaton.edges(mode.dfa.starts[0]);
    let overrunning = mode.dfa.overrunning_states(&look.automaton.successors);
    let mut targets = edges.ascii.clone();
    targets.extend(
        (edges.run.ascii != 0).then(|| (mode.dfa.starts[0], ByteSet { wide: false, ..edges.run })),
    );
    let line_start_bytes = look.automaton.line_start_bytes();
    if !line_start_bytes.is_empty() {
        let (pattern, interpret) = (line_start_bytes.pattern(), look.automaton.interpret());
        regions.extend(quote!(#pattern if cursor.is_after_line_end(start) => #interpret,));
        let members = (0..128).filter(|byte| line_start_bytes.ascii >> byte & 1 != 0);
        members.for_each(|byte| heads[byte] = unsettled);
    }
    for (&state, bytes) in &targets {
        let members = || (0..128).filter(|byte| bytes.ascii >> byte & 1 != 0);
        let settled = members()
            .flat_map(|byte| mode.beginners[byte].iter())
            .next()
            .filter(|t| fused.settled.contains_key(t));
        let head = if let Some(token) = settled {
            token.0 as usize
        } else if look.is_blank(state) {
            blanks.ascii |= bytes.ascii;
            continue;
        } else {
            regions.extend(look.region(state, bytes, overrunning[state]));
            unsettled
        };
        members().for_each(|byte| heads[byte] = head);
    }
    if edges.run.wide || !edges.wide.is_empty() || line_start_bytes.wide {
        heads[0x80..].fill(unsettled);
    }
    heads[0xff] = TerminalId::END.0 as usize;

    let table = format_ident!("__HEADS_{}", id.0);
    let declaration = match u8::try_from(unsettled) {
        Ok(_) => {
            let bytes = Literal::byte_string(&heads.map(|head| head as u8));
            quote!(static #table: [u8; 256] = *#bytes;)
        }
        Err(_) => {
            let heads = heads.map(number);
            quote!(static #table: [u16; 256] = [#(#heads),*];)
        }
    };
    // The test for one blank is inlined after every token, and a longer run is worth a call.
    let more_blanks = format_ident!("blanks_{}", id.0);
    let blanks_function = (!blanks.is_empty()).then(|| {
        let run = blanks.run();
        quote! {
            #[inline(never)]
            fn #more_blanks(cursor: &Cursor<'_>, mut at: usize) -> (usize, u8) {
                #run
                (at, cursor.byte(at))
            }
        }
    });
    let skip_blanks = (!blanks.is_empty()).then(|| {
        let pattern = blanks.pattern();
        quote! {
            if let #pattern = byte {
                at += 1;
                byte = cursor.byte(at);
                if let #pattern = byte {
                    (at, byte) = #more_blanks(cursor, at);
                }
            }
        }
    });
    let resolve = heads.contains(&unsettled).then(|| look.resolve(unsettled, &regions));
    let inline_look = if resolve.is_some() { quote!(#[inline(never)]) } else { inline_always() };
    let needs_last = plan.analysis.cfg.uses_spans() || plan.lexer.contexts.for_doubts.is_some();
    let keep_last = needs_last.then(|| quote!(cursor.last = end;));
    let skip = look.skip(&targets, &overrunning);
    let keywords =
        mode.keywords.iter().map(|(&host, keywords)| look.keyword_function(host, keywords));
    let (look, pass, inline_always) =
        (format_ident!("look_{}", id.0), format_ident!("pass_{}", id.0), inline_always());
    quote! {
        #declaration
        #(#keywords)*
        #blanks_function

        #inline_look
        pub(super) fn #look(cursor: &mut Cursor<'_>, mut at: usize) {
            loop {
                let mut byte = cursor.byte(at);
                #skip_blanks
                let mut head = #table[byte as usize] as u16;
                #resolve
                cursor.token = head;
                cursor.start = at;
                return;
            }
        }

        #skip

        #inline_always
        pub(super) fn #pass<'input>(cursor: &mut Cursor<'input>, end: usize) -> &'input str {
            let text = cursor.text(cursor.start, end);
            #keep_last
            #look(cursor, end);
            text
        }
    }
}

impl Look<'_> {
    /// Whether this state, one character from the start, ends a skip that can go on only with
    /// characters that would begin it again. Runs of such bytes are skipped in one go.
    fn is_blank(&self, id: StateId) -> bool {
        let dfa = &self.mode.dfa;
        let (state, start) = (&dfa.states[id], &dfa.states[dfa.starts[0]]);
        let is_plain_skip = state.accepts.is_some_and(|token| {
            let terminal = &self.grammar.terminals[token];
            terminal.skip && terminal.extend.is_none() && !self.mode.keywords.contains_key(&token)
        });
        let has_rival_at_line_start =
            |class: usize| start.next[class] == id && self.automaton.minds_line_start(class);
        is_plain_skip
            && !(0..start.next.len()).any(has_rival_at_line_start)
            && state
                .next
                .iter()
                .zip(&start.next)
                .all(|(&next, &first)| next == StateId::DEAD || next == id && first == id)
    }

    /// Code that finds the token whose first byte does not settle it.
    fn resolve(&self, unsettled: usize, regions: &TokenStream) -> TokenStream {
        let skips = self.grammar.terminals.entries().filter(|(_, terminal)| terminal.skip);
        let skips: Vec<&Ident> = skips.map(|(id, _)| &self.names[id]).collect();
        let skip =
            (!skips.is_empty()).then(|| quote!(if let #(#skips)|* = token { at = end; continue; }));
        let (unsettled, interpret) = (number(unsettled), self.automaton.interpret());
        quote! {
            if head == #unsettled {
                let start = at;
                let (token, end) = 'lexed: {
                    match byte { #regions _ => #interpret }
                };
                #skip
                (head, at, cursor.end) = (token, start, end);
            }
        }
    }

    /// `skip_N`, which gives the skip at an offset and its end. Only trees need to know that.
    fn skip(
        &self,
        targets: &BTreeMap<StateId, ByteSet>,
        overrunning: &IdVec<StateId, bool>,
    ) -> TokenStream {
        let line_start_bytes = self.automaton.line_start_bytes();
        let regions = targets.iter().filter(|(_, bytes)| {
            let mut members = (0..128).filter(|byte| bytes.ascii >> byte & 1 != 0);
            let is_skip = |token: TerminalId| self.grammar.terminals[token].skip;
            bytes.ascii & line_start_bytes.ascii == 0
                && members.any(|byte| self.mode.beginners[byte].iter().any(is_skip))
        });
        let regions = regions.map(|(&state, bytes)| self.region(state, bytes, overrunning[state]));
        let (name, interpret) = (format_ident!("skip_{}", self.id.0), self.automaton.interpret());
        quote! {
            #[inline]
            fn #name(cursor: &mut Cursor<'_>, start: usize) -> (u16, usize) {
                let mut at = start;
                'lexed: {
                    match cursor.byte(at) { #(#regions)* _ => #interpret }
                }
            }
        }
    }

    /// The match arm for the first bytes that lead to one state.
    fn region(&self, state: StateId, bytes: &ByteSet, overruns: bool) -> TokenStream {
        let accept = |token: TerminalId| {
            let name = &self.names[token];
            let kind = match self.mode.keywords.contains_key(&token) {
                true => {
                    let lookup = self.keyword_name(token);
                    quote!(#lookup(cursor.bytes(), start, at))
                }
                false => quote!(#name),
            };
            match self.grammar.terminals[token].extend {
                Some(_) => quote!(cursor.extend(#kind, start, at)),
                None => quote!((#kind, at)),
            }
        };
        let (pattern, code) = (bytes.pattern(), Region::code(&self.automaton, state, &accept));
        let guard = overruns.then(|| quote!(if !cursor.must_interpret(start)));
        quote!(#pattern #guard => { at += 1; #code })
    }

    fn keyword_name(&self, host: TerminalId) -> Ident {
        format_ident!("keyword_{}_{}", self.id.0, host.0)
    }

    fn keyword_function(&self, host: TerminalId, keywords: &[TerminalId]) -> TokenStream {
        let Grammar { terminals, options, .. } = self.grammar;
        let text = |id: TerminalId| terminals[id].literal.as_deref().unwrap_or_default();
        let keywords: Vec<Keyword<'_>> =
            keywords.iter().map(|&id| (text(id), &self.names[id])).collect();
        let name = self.keyword_name(host);
        keywords::function(&name, &self.names[host], &keywords, options.ignore_case)
    }
}

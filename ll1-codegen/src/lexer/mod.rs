//! The lexer as code, shared by both back ends.
//!
//! After each token, `look` skips to the next one and sets `cursor.token`. Where the first byte
//! settles the token, that is one table lookup, and `scan` reads the rest when the parser matches
//! it. Where it does not, `look` runs only the part of the automaton behind that byte.

mod automaton;
mod bytes;
mod external;
mod keywords;
mod look;
mod marks;
mod region;

use ll1_grammar::ids::{IdVec, ModeId, StateId, TerminalId};
use ll1_grammar::lexer::{Dfa, Fused};
use ll1_grammar::plan::Plan;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::attributes::inline_always;
use crate::names::{self, number};
use automaton::Automaton;
use region::Region;

/// The module `__lexer`, and the ways to call it.
#[derive(Clone)]
pub(crate) struct Code {
    pub module: TokenStream,
    names: IdVec<TerminalId, Ident>,
    lengths: IdVec<TerminalId, Length>,
}

/// How the end of a token is found when the parser matches it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Length {
    /// `look` has found it.
    Known,
    OneByte,
    /// Its own function scans it.
    Scanned,
}

impl Code {
    pub fn new(plan: &Plan<'_>) -> Self {
        let fused = plan.lexer.fuse(plan.grammar);
        let length = |id: TerminalId| match fused.settled.get(&id) {
            None => Length::Known,
            Some((dfa, _)) if is_one_byte(dfa) => Length::OneByte,
            Some(_) => Length::Scanned,
        };
        let lengths = plan.grammar.terminals.ids().map(length).collect();
        let mut code =
            Self { module: TokenStream::new(), names: names::terminals(plan.grammar), lengths };
        code.module = code.module(plan, &fused);
        code
    }

    /// The function that looks at the token at an offset.
    pub fn look(&self, mode: ModeId) -> TokenStream {
        let look = format_ident!("look_{}", mode.0);
        quote!(__lexer::#look)
    }

    /// The name of a token's constant.
    pub fn name(&self, token: TerminalId) -> &Ident {
        &self.names[token]
    }

    pub fn length(&self, token: TerminalId) -> Length {
        self.lengths[token]
    }

    /// Whether `look` finds the end of a token, which is then passed like any other of that sort.
    pub fn is_scanned_ahead(&self, token: TerminalId) -> bool {
        token > TerminalId::INVALID && self.lengths[token] == Length::Known
    }

    /// The function that consumes the next token up to an offset, gives its text, and
    /// looks on in a mode.
    pub fn pass(&self, mode: ModeId) -> TokenStream {
        let pass = format_ident!("pass_{}", mode.0);
        quote!(__lexer::#pass)
    }

    /// The name of the function that finds a token's end.
    pub fn scan_name(&self, token: TerminalId) -> Ident {
        format_ident!("scan_{}", self.names[token].to_string().to_lowercase())
    }

    fn module(&self, plan: &Plan<'_>, fused: &Fused) -> TokenStream {
        let constants = plan.grammar.terminals.entries().map(|(id, terminal)| {
            let (name, id, docs) = (&self.names[id], number(id.0), &terminal.carried.docs);
            quote!(#(#[#docs])* pub(super) const #name: u16 = #id;)
        });
        let looks = fused.modes.ids().map(|mode| look::functions(plan, fused, mode, &self.names));
        let scanned = fused.settled.iter().filter(|(id, _)| self.lengths[**id] == Length::Scanned);
        let scans = scanned.map(|(&id, (dfa, mode))| self.scan(plan, id, dfa, *mode));
        let (take, marks) = (self.take(fused), marks::table(plan, fused));
        let functions = match plan.grammar.options.tokens {
            Some(_) => external::functions(),
            None => quote!(#(#looks)* #(#scans)* #take),
        };
        quote! {
            mod __lexer {
                use ::core::option::Option::{self, None, Some};
                use super::__ll1::__private::{Cursor, Keywords, Lexeme, run, short_run};

                #(#constants)*
                #marks
                #functions

                #[inline]
                pub(super) fn read(cursor: &mut Cursor<'_>, at: usize, mode: u16) -> Lexeme {
                    cursor.read(&super::__TABLES, at, mode, look, end)
                }
            }
        }
    }

    fn scan(&self, plan: &Plan<'_>, token: TerminalId, dfa: &Dfa, mode: ModeId) -> TokenStream {
        let automaton = Automaton::new(dfa, &plan.lexer.alphabet, mode);
        // `look` has seen the first byte, so where all lead to one state it needs no second test.
        let (entry, known) = match automaton.successors[dfa.starts[0]][..] {
            [only] => (only, number(1)),
            _ => (dfa.starts[0], number(0)),
        };
        let (name, scan, inline_always) =
            (&self.names[token], self.scan_name(token), inline_always());
        let region = Region::code(&automaton, entry, &|_| quote!((#name, at)));
        quote! {
            #inline_always
            pub(super) fn #scan(cursor: &mut Cursor<'_>) -> Option<usize> {
                if cursor.token != #name {
                    return None;
                }
                let start = cursor.start;
                let mut at = start + #known;
                let (token, end) = 'lexed: { #region };
                if token == #name { Some(end) } else { None }
            }
        }
    }

    /// The ways in for the table driver and for decisions, which know tokens and modes by number.
    fn take(&self, fused: &Fused) -> TokenStream {
        let ends = self.lengths.entries().filter_map(|(id, length)| {
            let (name, scan) = (&self.names[id], || self.scan_name(id));
            match length {
                Length::Known => None,
                Length::OneByte => Some(quote!(#name => start + 1,)),
                Length::Scanned => Some(scan()).map(|scan| quote!(#name => #scan(cursor)?,)),
            }
        });
        let ends: TokenStream = ends.collect();
        let by_mode = |function: &str, argument: TokenStream| -> TokenStream {
            let arms = fused.modes.ids().map(|mode| {
                let (function, number) = (format_ident!("{function}_{}", mode.0), number(mode.0));
                let is_last = mode.0 as usize + 1 == fused.modes.len();
                let pattern = if is_last { quote!(_) } else { quote!(#number) };
                quote!(#pattern => #function(cursor, #argument),)
            });
            quote!(match mode { #(#arms)* };)
        };
        let (pass, look) = (by_mode("pass", quote!(end)), by_mode("look", quote!(at)));
        let skips = fused.modes.ids().map(|mode| {
            let (skip, mode) = (format_ident!("skip_{}", mode.0), number(mode.0));
            quote!(#mode => #skip(cursor, at),)
        });
        let (end_of_input, inline_always) = (&self.names[TerminalId::END], inline_always());
        quote! {
            #inline_always
            pub(super) fn take(cursor: &mut Cursor<'_>, token: u16, mode: u16) -> Option<(usize, usize)> {
                let start = cursor.start;
                let end = match token {
                    #end_of_input => return Some((start, start)),
                    #ends
                    _ => cursor.end,
                };
                #pass
                Some((start, end))
            }

            #[inline]
            pub(super) fn look(cursor: &mut Cursor<'_>, at: usize, mode: u16) {
                #look
            }

            #[inline]
            pub(super) fn skip(cursor: &mut Cursor<'_>, at: usize, mode: u16) -> (u16, usize) {
                match mode { #(#skips)* _ => cursor.interpret(at, mode) }
            }

            #[inline]
            pub(super) fn end(cursor: &mut Cursor<'_>) -> Option<usize> {
                let start = cursor.start;
                Some(match cursor.token {
                    ..=super::__ll1::__private::INVALID => start,
                    #ends
                    _ => cursor.end,
                })
            }
        }
    }
}

fn is_one_byte(dfa: &Dfa) -> bool {
    let is_final = |id: &StateId| dfa.states[*id].next.iter().all(|&next| next == StateId::DEAD);
    let accepts_or_dead = |id: &StateId| *id == StateId::DEAD || dfa.states[*id].accepts.is_some();
    dfa.states[dfa.starts[0]].next.iter().all(|id| accepts_or_dead(id) && is_final(id))
}

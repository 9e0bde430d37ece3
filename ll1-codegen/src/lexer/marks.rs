//! For each mode, the tokens that it marks, as the runtime's `Marks`.

use ll1_grammar::ids::{ModeId, TerminalId};
use ll1_grammar::lexer::{Fused, Marks};
use ll1_grammar::plan::Plan;
use ll1_grammar::token_set::TokenSet;
use proc_macro2::TokenStream;
use quote::quote;

use super::look;
use crate::names::number;

/// The static `__MARKS`, if some mode marks a token.
pub(super) fn table(plan: &Plan<'_>, fused: &Fused) -> Option<TokenStream> {
    let modes = &plan.lexer.contexts.all;
    modes.iter().find_map(|mode| mode.marks())?;
    let words = plan.grammar.terminals.len().div_ceil(64).next_power_of_two();
    let rows = modes.iter().map(|mode| row(plan, fused, mode.marks(), words));
    let (words, count) = (number(words), number(modes.len()));
    Some(quote! {
        use super::__ll1::__private::Marks;
        pub(super) static __MARKS: [Marks<#words>; #count] = [#(#rows),*];
    })
}

fn row(plan: &Plan<'_>, fused: &Fused, marks: Option<&Marks>, words: usize) -> TokenStream {
    let index = |token: TerminalId| token.0 as usize;
    let marked = marks.iter().flat_map(|marks| marks.names.iter().chain(marks.doubtful.iter()));
    let tokens = bits(marked.map(index), words);
    let (mut keywords, mut bytes, mut skips_space) = (Vec::new(), Vec::new(), false);
    // The user's own tokens have no bytes to look at.
    if let Some(Marks { doubtful, after_name: Some((possible, mode)), .. }) = marks
        && plan.grammar.options.tokens.is_none()
    {
        let (hosts, name) = (&plan.lexer.rivalry.hosts, plan.lexer.contexts.name);
        keywords.extend(doubtful.iter().filter(|token| hosts.get(token) == name.as_ref()));
        bytes.extend((0..128).filter(|&byte| !can_begin(plan, fused, *mode, possible, byte)));
        skips_space = look::is_blank_byte(plan, fused, *mode, b' ');
    }
    let keywords = bits(keywords.into_iter().map(index), words);
    let bytes = bits(bytes.into_iter().map(usize::from), 4);
    quote! {
        Marks { tokens: #tokens, keywords: #keywords, not_after_name: #bytes, skips_space: #skips_space }
    }
}

/// Whether one of some tokens, or a skip, can begin with an ASCII byte in a mode.
fn can_begin(plan: &Plan<'_>, fused: &Fused, mode: ModeId, tokens: &TokenSet, byte: u8) -> bool {
    let (terminals, mode) = (&plan.grammar.terminals, &fused.modes[mode]);
    let counts = |token: TerminalId| tokens.contains(token) || terminals[token].skip;
    let has_first_byte = |keyword: TerminalId| {
        let first = terminals[keyword].literal.as_ref().and_then(|text| text.bytes().next());
        first.is_some_and(|first| first.eq_ignore_ascii_case(&byte))
    };
    let mut keywords = mode.keywords.values().flatten();
    mode.beginners[usize::from(byte)].iter().any(counts)
        || keywords.any(|&keyword| counts(keyword) && has_first_byte(keyword))
}

fn bits(members: impl Iterator<Item = usize>, words: usize) -> TokenStream {
    let mut bits = vec![0_u64; words];
    members.for_each(|member| bits[member / 64] |= 1 << (member % 64));
    quote!([#(#bits),*])
}

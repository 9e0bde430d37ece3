//! For one mode, the function that skips to the next token and says what it is.

use ll1_grammar::collections::IntoVec;
use ll1_grammar::ids::{IdVec, ModeId, StateId, TerminalId};
use ll1_grammar::lexer::{Fused, FusedMode};
use ll1_grammar::model::Grammar;
use ll1_grammar::plan::Plan;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::automaton::Automaton;
use super::bytes::ByteSet;
use super::keywords::{self, Keyword};
use super::region::Region;
use crate::attributes::inline_always;
use crate::names::number;

struct Look<'a> {
    grammar: &'a Grammar,
    mode: &'a FusedMode,
    id: ModeId,
    automaton: Automaton<'a>,
    names: &'a IdVec<TerminalId, Ident>,
}

/// What each first byte means: a token that it settles, or one of the three numbers after those.
struct Heads {
    table: [usize; 256],
    /// The automaton must say.
    unsettled: usize,
    /// It begins a name or a keyword, for which there is a short way.
    word: usize,
    /// It is skipped.
    blank: usize,
}

/// The beginning of a mode's automaton, taken apart.
struct Beginnings {
    heads: Heads,
    blanks: ByteSet,
    /// The match arms for the bytes that settle no token.
    regions: TokenStream,
    /// The code for [`Heads::word`].
    word: Option<TokenStream>,
}

/// `look_N`, `pass_N`, and what they need.
pub(super) fn functions(
    plan: &Plan<'_>,
    fused: &Fused,
    id: ModeId,
    names: &IdVec<TerminalId, Ident>,
) -> TokenStream {
    let (grammar, mode) = (plan.grammar, &fused.modes[id]);
    let automaton = Automaton::new(&mode.dfa, &plan.lexer.alphabet, id);
    let look = Look { grammar, mode, id, automaton, names };
    let beginnings = look.beginnings(fused);

    let Heads { table: heads, blank, .. } = beginnings.heads;
    let table = look.name("__HEADS");
    let declaration = match u8::try_from(blank) {
        Ok(_) => {
            let bytes = Literal::byte_string(&heads.map(|head| head as u8));
            quote!(static #table: [u8; 256] = *#bytes;)
        }
        Err(_) => {
            let heads = heads.map(number);
            quote!(static #table: [u16; 256] = [#(#heads),*];)
        }
    };
    let looks = match &beginnings.word {
        Some(word) => {
            let further = look.name("look_further");
            let mut looks = look.short_way(&beginnings, word, &further);
            looks.extend(look.whole_way(&beginnings, &further));
            looks
        }
        None => look.whole_way(&beginnings, &look.name("look")),
    };
    let needs_last = plan.analysis.cfg.uses_spans() || plan.lexer.contexts.for_doubts.is_some();
    let keep_last = needs_last.then(|| quote!(cursor.last = end;));
    let skip = look.skip(fused);
    let keywords =
        mode.keywords.iter().map(|(&host, keywords)| look.keyword_function(host, keywords));
    let (pass, inline_always) = (look.name("pass"), inline_always());
    let look = look.name("look");
    quote! {
        #declaration
        #(#keywords)*
        #looks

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

/// Whether a mode passes over an ASCII byte wherever a token could begin with it.
pub(super) fn is_blank_byte(plan: &Plan<'_>, fused: &Fused, id: ModeId, byte: u8) -> bool {
    let (mode, alphabet) = (&fused.modes[id], &plan.lexer.alphabet);
    let automaton = Automaton::new(&mode.dfa, alphabet, id);
    let state = mode.dfa.states[mode.dfa.starts[0]].next[alphabet.class(byte.into())];
    Look { grammar: plan.grammar, mode, id, automaton, names: &IdVec::default() }.is_blank(state)
}

impl Look<'_> {
    /// The name of one of this mode's items.
    fn name(&self, stem: &str) -> Ident {
        format_ident!("{stem}_{}", self.id.0)
    }

    fn beginnings(&self, fused: &Fused) -> Beginnings {
        let (mode, unsettled) = (self.mode, self.grammar.terminals.len());
        let table = [TerminalId::INVALID.0 as usize; 256];
        let mut heads = Heads { table, unsettled, word: unsettled + 1, blank: unsettled + 2 };
        let (mut blanks, mut regions, mut word) = (ByteSet::default(), TokenStream::new(), None);
        let start = mode.dfa.starts[0];
        let (edges, overrunning) = (
            self.automaton.edges(start),
            mode.dfa.overrunning_states(&self.automaton.successors, &fused.doubtful),
        );
        let mut targets = edges.ascii.clone();
        targets.extend(
            (edges.run.ascii != 0).then_some((start, ByteSet { wide: false, ..edges.run })),
        );
        let line_start_bytes = self.automaton.line_start_bytes();
        if !line_start_bytes.is_empty() {
            let (pattern, interpret) = (line_start_bytes.pattern(), self.automaton.interpret());
            regions.extend(quote!(#pattern if cursor.is_after_line_end(start) => #interpret,));
            line_start_bytes.members().for_each(|byte| heads.table[byte] = unsettled);
        }
        // Of several states that could have the short way, it goes to that with the
        // most first bytes.
        let mut targets = Vec::from_iter(targets);
        ll1_grammar::collections::sort_by_key(&mut targets, |(_, bytes)| bytes.ascii.count_zeros());
        for (state, bytes) in targets {
            let first = bytes.members().flat_map(|byte| mode.beginners[byte].iter()).next();
            let head = if let Some(token) = first.filter(|t| fused.settled.contains_key(t)) {
                token.0 as usize
            } else if self.is_blank(state) {
                blanks.ascii |= bytes.ascii;
                heads.blank
            } else {
                regions.extend(self.region(state, &bytes, overrunning[state]));
                let is_plain = !overrunning[state] && bytes.ascii & line_start_bytes.ascii == 0;
                match (is_plain && word.is_none()).then(|| self.word(state, &bytes)).flatten() {
                    Some(code) => {
                        word = Some(code);
                        let classes = edges.wide.get(&state).filter(|_| !line_start_bytes.wide);
                        regions.extend(classes.map(|classes| self.wide_region(state, classes)));
                        heads.word
                    }
                    None => unsettled,
                }
            };
            bytes.members().for_each(|byte| heads.table[byte] = head);
        }
        if edges.run.wide || !edges.wide.is_empty() || line_start_bytes.wide {
            heads.table[0x80..].fill(unsettled);
        }
        heads.table[0xff] = TerminalId::END.0 as usize;
        Beginnings { heads, blanks, regions, word }
    }

    /// `look_N` for a settled token or a short word, after at most one blank. It calls nothing on
    /// those ways, so it saves no registers. All else goes on to `further`.
    fn short_way(
        &self,
        beginnings: &Beginnings,
        word: &TokenStream,
        further: &Ident,
    ) -> TokenStream {
        let Beginnings { heads, blanks, .. } = beginnings;
        let [unsettled, is_word, blank] = [heads.unsettled, heads.word, heads.blank].map(number);
        let [look, table, after_blanks] =
            ["look", "__HEADS", "look_after_blanks"].map(|stem| self.name(stem));
        let run = (!blanks.is_empty()).then(|| blanks.run());
        quote! {
            #[inline(never)]
            pub(super) fn #look(cursor: &mut Cursor<'_>, mut at: usize) {
                if let Some([mut chunk, next]) = cursor.chunks(at) {
                    let mut head = #table[chunk[0] as usize] as u16;
                    if head == #blank {
                        (head, chunk, at) = (#table[next[0] as usize] as u16, next, at + 1);
                    }
                    cursor.start = at;
                    if head < #unsettled {
                        cursor.token = head;
                        return;
                    } else if head == #is_word {
                        #word
                    } else if head == #blank {
                        return #after_blanks(cursor, at);
                    }
                }
                #further(cursor, at)
            }

            #[inline(never)]
            fn #after_blanks(cursor: &mut Cursor<'_>, mut at: usize) {
                #run
                #look(cursor, at)
            }
        }
    }

    /// A function that looks at any token.
    fn whole_way(
        &self,
        Beginnings { heads, blanks, regions, .. }: &Beginnings,
        name: &Ident,
    ) -> TokenStream {
        // The test for one blank is inlined after every token, and a longer run is worth a call.
        let [table, more_blanks] = ["__HEADS", "blanks"].map(|stem| self.name(stem));
        let blanks_function = (!blanks.is_empty()).then(|| {
            let run = blanks.run();
            quote! {
                #[inline(never)]
                fn #more_blanks(cursor: &Cursor<'_>, mut at: usize) -> (usize, u16) {
                    #run
                    (at, #table[cursor.byte(at) as usize] as u16)
                }
            }
        });
        let skip_blanks = (!blanks.is_empty()).then(|| {
            let blank = number(heads.blank);
            quote! {
                if head == #blank {
                    at += 1;
                    head = #table[cursor.byte(at) as usize] as u16;
                    if head == #blank {
                        (at, head) = #more_blanks(cursor, at);
                    }
                }
            }
        });
        let needs_automaton =
            heads.table.iter().any(|head| [heads.unsettled, heads.word].contains(head));
        let resolve = needs_automaton.then(|| self.resolve(heads.unsettled, regions));
        let inline = if needs_automaton { quote!(#[inline(never)]) } else { inline_always() };
        quote! {
            #blanks_function

            #inline
            pub(super) fn #name(cursor: &mut Cursor<'_>, mut at: usize) {
                loop {
                    let mut head = #table[cursor.byte(at) as usize] as u16;
                    #skip_blanks
                    #resolve
                    cursor.token = head;
                    cursor.start = at;
                    return;
                }
            }
        }
    }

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
        let skips: Vec<&Ident> = skips.map(|(id, _)| &self.names[id]).into_vec();
        let skip =
            (!skips.is_empty()).then(|| quote!(if let #(#skips)|* = token { at = end; continue; }));
        let (unsettled, interpret) = (number(unsettled), self.automaton.interpret());
        quote! {
            if head >= #unsettled {
                let start = at;
                let (token, end) = 'lexed: {
                    match cursor.byte(at) { #regions _ => #interpret }
                };
                #skip
                (head, at, cursor.end) = (token, start, end);
            }
        }
    }

    /// `skip_N`, which gives the skip at an offset and its end. Only trees need to know that.
    fn skip(&self, fused: &Fused) -> TokenStream {
        let dfa = &self.mode.dfa;
        let targets = self.automaton.edges(dfa.starts[0]).ascii;
        let overrunning = dfa.overrunning_states(&self.automaton.successors, &fused.doubtful);
        let line_start_bytes = self.automaton.line_start_bytes();
        let regions = targets.iter().filter(|(_, bytes)| {
            let is_skip = |token: TerminalId| self.grammar.terminals[token].skip;
            bytes.ascii & line_start_bytes.ascii == 0
                && bytes.members().any(|byte| self.mode.beginners[byte].iter().any(is_skip))
        });
        let regions = regions.map(|(&state, bytes)| self.region(state, bytes, overrunning[state]));
        let (name, interpret) = (self.name("skip"), self.automaton.interpret());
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
        let (pattern, code) = (bytes.pattern(), self.code_from(state));
        let guard = overruns.then(|| quote!(if !cursor.must_interpret(start)));
        quote!(#pattern #guard => { at += 1; #code })
    }

    /// The same for these classes of characters outside ASCII, and a state that never overruns.
    fn wide_region(&self, state: StateId, classes: &[usize]) -> TokenStream {
        let classes = classes.iter().map(|&class| number(class));
        let (code, interpret) = (self.code_from(state), self.automaton.interpret());
        quote! {
            0x80..=0xfe => match cursor.class(at) {
                (#(#classes)|*, next) => { at = next; #code }
                _ => #interpret,
            },
        }
    }

    /// The automaton from a state on.
    fn code_from(&self, state: StateId) -> TokenStream {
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
        Region::code(&self.automaton, state, &accept)
    }

    /// Code that finds the token in `chunk`, if these first bytes begin a name with keywords, which
    /// is one run of bytes. It falls through if the name may go on.
    fn word(&self, state: StateId, first: &ByteSet) -> Option<TokenStream> {
        let (token, edges) = (self.mode.dfa.states[state].accepts?, self.automaton.edges(state));
        let is_plain = |id: TerminalId| {
            let terminal = &self.grammar.terminals[id];
            !terminal.skip && terminal.extend.is_none()
        };
        let is_one_run = edges.ascii.is_empty() && first.ascii & !edges.run.ascii == 0;
        if !is_one_run
            || !is_plain(token)
            || !self.mode.keywords.get(&token)?.iter().all(|&id| is_plain(id))
        {
            return None;
        }
        let (lookup, set) = (self.keyword_name(token), edges.run.vector()?);
        let ends_there = (!edges.wide.is_empty()).then(|| quote!(if chunk[length].is_ascii()));
        Some(quote! {
            match short_run(chunk, #set) {
                Some(length) #ends_there => {
                    (cursor.token, cursor.end) = (#lookup(chunk, 0, length), at + length);
                    return;
                }
                _ => {}
            }
        })
    }

    fn keyword_name(&self, host: TerminalId) -> Ident {
        format_ident!("keyword_{}_{}", self.id.0, host.0)
    }

    fn keyword_function(&self, host: TerminalId, keywords: &[TerminalId]) -> TokenStream {
        let Grammar { terminals, options, .. } = self.grammar;
        let text = |id: TerminalId| terminals[id].literal.as_deref().unwrap_or_default();
        let keywords: Vec<Keyword<'_>> =
            keywords.iter().map(|&id| (text(id), &self.names[id])).into_vec();
        let name = self.keyword_name(host);
        keywords::function(&name, &self.names[host], &keywords, options.ignore_case)
    }
}

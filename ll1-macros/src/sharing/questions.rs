//! Asking rustc what a macro cannot know, one question at a time.
//!
//! A call with an open question expands to code that answers it and makes the call again, as
//! `@ "identity" ["condition" true …] [{ "identity" ["condition" false …] tokens } …] $ input`.
//! The second list has the shared rules that were asked for, in order, each with the answers that
//! its own crate gave. So the work grows with the number of questions, not of their combinations.

use ll1_codegen::token_trees::{is_mark, regrouped};
use ll1_grammar::diagnostic::Diagnostic;
use ll1_grammar::ids::{BlockId, IdVec};
use ll1_grammar::options::CheckRust;
use ll1_grammar::syntax::{Blocks, Condition, Found, Surroundings};
use proc_macro2::{Delimiter, Ident, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};

/// A macro call, and what has been answered so far.
pub(super) struct Call {
    /// What tells a `rules!` call from all others, once it is in its second stage.
    pub identity: Option<String>,
    /// What the user wrote.
    pub input: TokenStream,
    /// The first thing that [`gather`](Self::gather) did not know.
    pub question: Option<Question>,
    /// Whether includes are taken to be empty.
    pub skips_includes: bool,
    /// The shared rules that were asked for, and how many of them have been given out.
    lent: Vec<TokenTree>,
    lent_used: usize,
    blocks: IdVec<BlockId, Known>,
}

/// What is known of one block.
struct Known {
    /// Pairs of a condition's key and `true` or `false`.
    answers: TokenStream,
    /// The indices of the includes that lead to it.
    route: Vec<usize>,
}

pub(super) enum Question {
    Holds(Condition),
    /// The tokens at the end of a route.
    Tokens(Vec<usize>),
}

/// Gives the path of the home that an include of the call itself names.
type FirstStep<'a> = &'a dyn Fn(usize) -> TokenStream;

impl Call {
    pub fn read(input: TokenStream) -> Self {
        let trees = Vec::from_iter(input.clone());
        let (identity, answers, lent, input) = match &trees[..] {
            [
                TokenTree::Punct(mark),
                TokenTree::Literal(identity),
                TokenTree::Group(answers),
                TokenTree::Group(lent),
                _dollar,
                rest @ ..,
            ] if mark.as_char() == '@' => {
                let (lent, input) = (Vec::from_iter(lent.stream()), rest.iter().cloned().collect());
                (
                    Some(unquoted(identity)).filter(|it| !it.is_empty()),
                    answers.stream(),
                    lent,
                    input,
                )
            }
            _ => (None, TokenStream::new(), Vec::new(), input),
        };
        let blocks = IdVec::from_iter([Known { answers, route: Vec::new() }]);
        Self { identity, input, question: None, skips_includes: false, lent, lent_used: 0, blocks }
    }

    /// The blocks. They mean nothing if a question comes up.
    pub fn gather(
        &mut self,
        identity: Option<String>,
        check_rust: CheckRust,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Blocks {
        Blocks::gather(self.input.clone(), identity, self, check_rust, diagnostics)
    }

    /// The path of each included block's home.
    pub fn homes(&self, first: FirstStep<'_>) -> IdVec<BlockId, TokenStream> {
        self.blocks.map(|block| path(&block.route, first))
    }

    /// Code that calls the macro `callback` with the answer to a question.
    pub fn ask(
        &self,
        question: &Question,
        callback: &TokenStream,
        first: FirstStep<'_>,
    ) -> TokenStream {
        match question {
            Question::Holds(condition) => {
                let (key, predicate) = (condition.key(), &condition.tokens);
                let [on, off] = [true, false].map(|is| self.again(callback, &quote!(#key #is)));
                quote!(#[cfg(#predicate)] #on #[cfg(not(#predicate))] #off)
            }
            Question::Tokens(route) => {
                let (home, state) = (path(route, first), self.state(&TokenStream::new()));
                quote!(#home::__lend! { [#callback] #state })
            }
        }
    }

    /// The same call, with a further answer.
    pub fn again(&self, callback: &TokenStream, answer: &TokenStream) -> TokenStream {
        let state = self.state(answer);
        quote!(#callback! { @ #state })
    }

    fn state(&self, answer: &TokenStream) -> TokenStream {
        let Self { input, lent, .. } = self;
        let identity = self.identity.as_deref().unwrap_or_default();
        let answers = &self.blocks[BlockId::ROOT].answers;
        // The `$` is for the lender, which cannot spell one.
        quote!(#identity [#answers #answer] [#(#lent)*] $ #input)
    }

    /// The rule of the call's *lender*: the `macro_rules!` macro that adds its tokens to the state
    /// of another call.
    pub fn lender(&self, identity: &str) -> TokenStream {
        let (answers, tokens) = (&self.blocks[BlockId::ROOT].answers, escaped(self.input.clone()));
        quote! {
            ([$($callback:tt)*] $identity:tt $answers:tt [$($lent:tt)*] $dollar:tt $($input:tt)*) => {
                $($callback)*! {
                    @ $identity $answers [$($lent)* { #identity [#answers] #tokens }] $dollar $($input)*
                }
            };
        }
    }
}

impl Surroundings for Call {
    fn holds(&mut self, block: BlockId, condition: &Condition) -> bool {
        let key = Literal::string(&condition.key()).to_string();
        let mut answers = self.blocks[block].answers.clone().into_iter().map(|it| it.to_string());
        let answer = answers.find(|each| *each == key).and_then(|_| answers.next());
        if answer.is_none() && block == BlockId::ROOT {
            self.question.get_or_insert_with(|| Question::Holds(condition.clone()));
        }
        answer.is_some_and(|answer| answer == "true")
    }

    fn find(&mut self, from: (BlockId, usize), _: &TokenStream, next: BlockId) -> Option<Found> {
        if self.skips_includes {
            return Some(Found { identity: String::new(), tokens: TokenStream::new() });
        }
        let route = [&self.blocks[from.0].route[..], &[from.1]].concat();
        let Some(TokenTree::Group(lent)) = self.lent.get(self.lent_used) else {
            self.question.get_or_insert(Question::Tokens(route));
            return None;
        };
        self.lent_used += 1;
        let mut trees = lent.stream().into_iter();
        let (TokenTree::Literal(identity), TokenTree::Group(answers)) =
            (trees.next()?, trees.next()?)
        else {
            return None;
        };
        self.blocks.truncate(next.0 as usize);
        self.blocks.push(Known { answers: answers.stream(), route });
        Some(Found { identity: unquoted(&identity), tokens: trees.collect() })
    }
}

/// How one home names another that it includes.
pub(super) fn link(index: usize) -> Ident {
    format_ident!("__include_{index}")
}

fn path(route: &[usize], first: FirstStep<'_>) -> TokenStream {
    let Some((&start, rest)) = route.split_first() else { return quote!(self) };
    let (start, links) = (first(start), rest.iter().map(|&index| link(index)));
    quote!(#start #(::#links)*)
}

fn unquoted(literal: &Literal) -> String {
    literal.to_string().replace('"', "")
}

/// Tokens for the body of a lender, which keep their meaning in any crate.
fn escaped(tokens: TokenStream) -> TokenStream {
    let (mut trees, mut output) = (tokens.into_iter().peekable(), TokenStream::new());
    while let Some(tree) = trees.next() {
        match &tree {
            TokenTree::Group(group) if group.delimiter() != Delimiter::None => {
                output.extend([TokenTree::from(regrouped(group, escaped(group.stream())))]);
            }
            TokenTree::Ident(name)
                if name == "crate" && trees.peek().is_some_and(|next| is_mark(next, ':')) =>
            {
                output.extend(quote!($crate));
            }
            _ if is_mark(&tree, '$') => output.extend(quote!($dollar)),
            _ => output.extend([tree]),
        }
    }
    output
}

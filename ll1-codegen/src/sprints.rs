//! What `recover`, `prefix`, `tree` and `stream` need to sprint. A program that calls none of them
//! has none of it.

use ll1_grammar::plan::Plan;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::attributes::inline_always;
use crate::names::item;

/// The module `__sprints`, with the constants `VALUES` and `TREES`.
pub(crate) fn module(plan: &Plan<'_>) -> TokenStream {
    let values = course("VALUES", &plan.packed.values_course, plan);
    let trees = course("TREES", &plan.packed.trees_course, plan);
    quote! {
        mod __sprints {
            use ::core::option::Option;
            use super::__lexer::{end, look, read, take};
            use super::__ll1::__private::{Course, Cursor, Lexing, Sprint, Sprinting};

            #values
            #trees
        }
    }
}

fn course(name: &str, packed: &[u8], plan: &Plan<'_>) -> TokenStream {
    let (name, packed, inline_always) = (item(name), Literal::byte_string(packed), inline_always());
    let take = match plan.grammar.options.tokens {
        // It gives bytes, and a sprint counts pieces.
        Some(_) => quote!({
            let pieces = (cursor.start, cursor.end);
            take(cursor, token, mode).map(|_| pieces)
        }),
        None => quote!(take(cursor, token, mode)),
    };
    quote! {
        pub(super) const #name: Sprinting = {
            static COURSE: Course = Course::new(#packed);

            #[inline]
            fn run(sprint: &mut Sprint<'_, '_>, cursor: &mut Cursor<'_>) -> Option<()> {
                let lexing = Lexing { look, end };
                sprint.run(&super::__TABLES, &COURSE, cursor, lexing,
                    #inline_always |cursor, token, mode| #take)
            }

            Sprinting { course: &COURSE, run, read }
        };
    }
}

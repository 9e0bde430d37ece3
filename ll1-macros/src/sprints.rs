//! What `recover`, `tree` and `stream` need to sprint. A program that calls none of them has none of it.

use ll1_grammar::plan::Plan;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::attributes::{inline_always, no_lints};

/// The module `__sprints`, with the constants `VALUES` and `TREES`.
pub(crate) fn module(plan: &Plan<'_>) -> TokenStream {
    let packed = &plan.packed;
    let [values, trees] = [&packed.values_course, &packed.trees_course].map(|bytes| Literal::byte_string(bytes));
    let (no_lints, inline_always) = (no_lints(), inline_always());
    quote! {
        #no_lints
        mod __sprints {
            use super::__lexer::{end, look, read};
            use super::__ll1::__private::{Course, Cursor, Sprint, Sprinting};

            static OF_VALUES: Course = Course::new(#values);
            static OF_TREES: Course = Course::new(#trees);
            pub(super) const VALUES: Sprinting = Sprinting { course: &OF_VALUES, run, read };
            pub(super) const TREES: Sprinting = Sprinting { course: &OF_TREES, run, read };

            #[inline]
            fn run(sprint: &mut Sprint<'_, '_>, cursor: &mut Cursor<'_>) -> ::core::option::Option<()> {
                sprint.run(
                    &super::__TABLES,
                    cursor,
                    #inline_always |cursor, at, mode| look(cursor, at, mode),
                    #inline_always |cursor| end(cursor),
                )
            }
        }
    }
}

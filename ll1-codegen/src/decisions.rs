//! The functions through which both back ends ask guards, make decisions and settle
//! tokens in doubt.

use ll1_grammar::ids::ModeId;
use ll1_grammar::plan::Plan;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::context::Context;
use crate::names::{item, local, number};

/// `__Decisions::guard`, `__Decisions::decide` and `__Decisions::settle`. Each is empty unless the
/// grammar needs it.
pub(crate) fn functions(context: &Context<'_>) -> TokenStream {
    let Context { plan, signature, .. } = context;
    let (parser, [guard, text, node]) = (&signature.parser, ["guard", "text", "node"].map(local));
    let (short, boolean) = (quote!(::core::primitive::u16), quote!(::core::primitive::bool));
    let arms = plan.guards.iter().enumerate().map(|(index, (rule, each))| {
        let (index, next, condition) =
            (number(index), as_used_in(&each.next, &each.condition), &each.condition);
        let body = signature.with_arguments(
            &quote!(let #next = #text; let _ = #next;),
            &boolean,
            condition,
        );
        let lints = &plan.grammar.rules[*rule].carried.lints;
        quote!(#(#[#lints])* #index => { #body })
    });
    let parameters = [quote!(#guard: #short), quote!(#text: &'input ::core::primitive::str)];
    let ask = signature.function(&item("guard"), &parameters, &boolean);
    let parameters = [quote!(#node: ::core::primitive::u32)];
    let decide =
        signature.function(&item("decide"), &parameters, &quote!(::core::option::Option<#short>));
    let code = quote!(__ll1::__private::Generated {
        look: __lexer::look,
        end: __lexer::end,
        guard: Self::guard
    });
    let decision = match has_decisions(plan) {
        true => quote!(#parser.decide(&__TABLES, #node, #code)),
        false => quote!(::core::option::Option::None),
    };
    let [mode, address] = ["mode", "address"].map(local);
    let parameters = [quote!(#mode: #short), quote!(#address: ::core::primitive::u32)];
    let settle = signature.function(&item("settle"), &parameters, &quote!(()));
    let settling =
        has_marks(context).then(|| quote!(#parser.settle(&__TABLES, #mode, #address, #code);));
    quote! {
        struct __Decisions;

        impl __Decisions {
            #ask {
                match #guard { #(#arms)* _ => false }
            }

            #decide { #decision }

            #settle { #settling }
        }
    }
}

/// A statement that looks again at the next token, if its mode marks it. The production goes on at
/// `address` in the syntax program, inside the calls of `unnoted`.
pub(crate) fn settle(
    context: &Context<'_>,
    mode: ModeId,
    address: &impl ToTokens,
    unnoted: &[u32],
) -> Option<TokenStream> {
    context.plan.lexer.contexts.all[mode].marks()?;
    let (parser, mode) = (&context.signature.parser, number(mode.0));
    let settle =
        remembering(context, unnoted, quote!(__Decisions::settle(#parser, #mode, #address)));
    Some(quote!(if __lexer::__MARKS[#mode].needs_settling(&#parser.cursor) { #settle; }))
}

/// The table with which the driver does the same.
pub(crate) fn marks(context: &Context<'_>) -> TokenStream {
    match has_marks(context) {
        true => quote!(&__lexer::__MARKS),
        false => quote!(__ll1::__private::Marks::NONE),
    }
}

/// An expression that gives `value` while the parser remembers calls that go on at these addresses.
pub(crate) fn remembering(
    context: &Context<'_>,
    addresses: &[u32],
    value: TokenStream,
) -> TokenStream {
    let (parser, result) = (&context.signature.parser, local("result"));
    if addresses.is_empty() {
        return value;
    }
    let (count, addresses) =
        (number(addresses.len()), addresses.iter().map(|&address| number(address)));
    quote!({
        #parser.remember_all([#(#addresses),*]);
        let #result = #value;
        #parser.forget_all(#count);
        #result
    })
}

/// A name, with the hygiene that it has in some code. A macro can have put the two together.
fn as_used_in(name: &Ident, code: &TokenStream) -> Ident {
    let mut pending = vec![code.clone()];
    while let Some(code) = pending.pop() {
        for tree in code {
            match tree {
                TokenTree::Group(group) => pending.push(group.stream()),
                TokenTree::Ident(mut used) if used == *name => {
                    used.set_span(name.span().resolved_at(used.span()));
                    return used;
                }
                _ => {}
            }
        }
    }
    name.clone()
}

/// Whether some cell of the table takes more than the next token.
pub(crate) fn has_decisions(plan: &Plan<'_>) -> bool {
    plan.analysis.table.rows.iter().any(|row| !row.decisions.is_empty())
}

fn has_marks(context: &Context<'_>) -> bool {
    context.plan.lexer.contexts.all.iter().any(|mode| mode.marks().is_some())
}

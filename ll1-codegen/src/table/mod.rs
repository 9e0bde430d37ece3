//! The table back end: the typed glue between the runtime's driver and the actions.
//!
//! Descent has it too, for phrases that lie too deep for the thread's stack.

mod reduce;

use ll1_grammar::cfg::Variable;
use ll1_grammar::collections::SortedSet;
use ll1_grammar::ids::{NonterminalId, TypeId};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use crate::attributes::inline_always;
use crate::context::Context;
use crate::decisions;
use crate::names::{item, local, number};
use crate::signature::Signature;
pub(crate) use reduce::reduce;

/// The value type, and the functions that run the table.
pub(crate) fn driver(context: &Context<'_>) -> TokenStream {
    let signature = &context.signature;
    let Signature { generics, parser, .. } = signature;
    let (bounds, phantom, value_type) =
        (generics.bounds(), generics.phantom(), generics.value_type());
    let variants = value_types(context).into_iter().map(|ty| {
        let (name, ty) = (variant(ty), context.types.tokens(ty));
        // Some are never read, and the underscore says that that is meant.
        quote!(#name { _value: #ty },)
    });

    let [stack, start, marker, cursor, token, mode] =
        ["stack", "start", "marker", "cursor", "token", "mode"].map(local);
    let stack_parameter = quote!(#stack: &mut __Stack<'input, #value_type>);
    let done = quote!(::core::option::Option<()>);
    let drive = signature.function(
        &item("drive"),
        &[stack_parameter, quote!(#start: ::core::primitive::u16)],
        &done,
    );
    let (reduce, marks) = (reduce::functions(context), decisions::marks(context));
    let inline_always = inline_always();
    quote! {
        use __ll1::__private::{Slot as __Slot, Stack as __Stack};

        enum __Value #generics #bounds {
            #(#variants)*
            Generics(#phantom),
        }

        struct __Table;

        impl __Table {
            #[inline(never)]
            #drive {
                // Passed by name, these two would be called through a shim that is not inlined.
                __ll1::__private::drive(
                    &__TABLES,
                    #marks,
                    #start,
                    #parser,
                    #stack,
                    #inline_always |#cursor, #token, #mode| __lexer::take(#cursor, #token, #mode),
                    #inline_always |#parser, #stack, #marker| Self::reduce(#parser, #stack, #marker),
                    __Decisions::decide,
                    __Decisions::settle,
                )
            }

            #reduce
        }
    }
}

/// An expression that parses a nonterminal with the driver, and gives an `Option` of its value.
pub(crate) fn call(
    context: &Context<'_>,
    id: NonterminalId,
    arguments: &[(Ident, TypeId)],
) -> TokenStream {
    let (parser, stack) = (&context.signature.parser, local("stack"));
    let arguments = arguments.iter().map(|(name, ty)| slot(*ty, name));
    let (pattern, value) = slot_of(context, id);
    let id = number(id.0);
    quote!({
        let mut #stack = <__Stack<'_, _> as ::core::default::Default>::default();
        #(#stack.push(#arguments);)*
        match (__Table::drive(#parser, &mut #stack, #id), #stack.pop()) {
            (::core::option::Option::Some(()), #pattern) => ::core::option::Option::Some(#value),
            _ => ::core::option::Option::None,
        }
    })
}

/// A pattern for the slot that a nonterminal leaves, and then an expression for its value.
pub(crate) fn slot_of(context: &Context<'_>, id: NonterminalId) -> (TokenStream, TokenStream) {
    let value = local("value");
    match context.plan.analysis.cfg.nonterminals[id].value_type() {
        Some(ty) => (slot(ty, &value), quote!(#value)),
        None => (quote!(_), quote!(())),
    }
}

/// The slot that holds a value of some type, as an expression or a pattern.
pub(crate) fn slot(ty: TypeId, value: &impl ToTokens) -> TokenStream {
    match ty {
        TypeId::TEXT => quote!(__Slot::Text(#value)),
        TypeId::OFFSET => quote!(__Slot::Offset(#value)),
        _ => {
            let variant = variant(ty);
            quote!(__Slot::Value(__Value::#variant { _value: #value }))
        }
    }
}

pub(crate) fn variant(ty: TypeId) -> Ident {
    Ident::new(&format!("Type{}", ty.0), proc_macro2::Span::call_site())
}

/// The types that need a variant of their own.
pub(crate) fn value_types(context: &Context<'_>) -> SortedSet<TypeId> {
    let cfg = &context.plan.analysis.cfg;
    let steps = cfg.nonterminals.iter().flat_map(|nonterminal| nonterminal.steps());
    let given = steps.flat_map(|step| Variable::values(&step.outputs)).map(|variable| variable.ty);
    given
        .chain(cfg.actions.iter().filter_map(|action| action.output))
        .filter(|ty| !ty.is_copy())
        .collect()
}

//! The user's actions, each a function that both back ends call, and the other markers' values.

use ll1_grammar::cfg::{Action, Marker};
use ll1_grammar::ids::{ActionId, TypeId};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::context::Context;
use crate::names::{item, local, number, payload_name};
use crate::{editor, fallible};

/// All actions.
pub(crate) fn functions(context: &Context<'_>) -> TokenStream {
    let functions = context
        .plan
        .analysis
        .cfg
        .actions
        .entries()
        .map(|(id, action)| function(context, id, action));
    quote! {
        struct __Actions;

        impl __Actions { #(#functions)* }
    }
}

/// What a marker gives, from the variables that hold its inputs. A fallible action gives an
/// `Option`, `Push` changes its list in place, and any other marker gives its value.
pub(crate) fn value(context: &Context<'_>, marker: Marker, inputs: &[Ident]) -> TokenStream {
    let parser = &context.signature.parser;
    match (marker, inputs) {
        (Marker::Action(id), _) if context.plan.analysis.cfg.can_fail(marker) => {
            let (result, call) = (local("result"), call(context, id, inputs));
            let check = check(context, marker, &result, inputs);
            quote!({ let #result = #call; #check })
        }
        (Marker::Action(id), _) => call(context, id, inputs),
        (Marker::Payload(id), [_, end]) => {
            let name = payload_name(id);
            quote!(__Tokens::#name(#parser, #end))
        }
        (Marker::Some, [value]) => quote!(::core::option::Option::Some(#value)),
        (Marker::None, _) => quote!(::core::option::Option::None),
        (Marker::List, _) => quote!(__ll1::__private::Vec::new()),
        (Marker::Push, [list, item]) => quote!(__ll1::__private::push(&mut #list, #item)),
        (Marker::Spanned, [start, value, end]) => {
            let span = span(context, start, end);
            quote!(__ll1::Spanned { value: #value, span: #span })
        }
        (Marker::Start, _) => quote!(#parser.cursor.start),
        (Marker::End, _) => quote!(#parser.cursor.last),
        _ => quote!((#(#inputs,)*)),
    }
}

/// The call of an action's function.
pub(crate) fn call(context: &Context<'_>, id: ActionId, inputs: &[Ident]) -> TokenStream {
    let (name, parser) = (name(context, id), &context.signature.parser);
    quote!(__Actions::#name(#parser #(, #inputs)*))
}

/// An `Option` of the value in a `{? ... }` action's result. Its first and last
/// inputs are its span.
pub(crate) fn check(
    context: &Context<'_>,
    marker: Marker,
    result: &Ident,
    inputs: &[Ident],
) -> TokenStream {
    let (parser, start, end) = (&context.signature.parser, inputs.first(), inputs.last());
    let own = context.plan.reductions.iter().position(|reduction| reduction.marker == marker);
    let own = number(own.unwrap_or_default());
    quote!(#parser.check(#result, #start, #end, #own))
}

fn span(context: &Context<'_>, start: &Ident, end: &Ident) -> TokenStream {
    let parser = &context.signature.parser;
    match context.plan.grammar.options.tokens {
        Some(_) => quote!(#parser.span(#start, #end)),
        None => quote!(__ll1::__private::span(#start, #end)),
    }
}

fn name(context: &Context<'_>, id: ActionId) -> Ident {
    let rule = context.plan.analysis.cfg.actions[id].rule;
    item(&format!("{}_{}", context.plan.grammar.rules[rule].name.text, id.0))
}

fn function(context: &Context<'_>, id: ActionId, action: &Action) -> TokenStream {
    let Context { plan, signature, types, .. } = context;
    let (rule, parser) = (&plan.grammar.rules[action.rule], &signature.parser);
    let [start, end] = ["start", "end"].map(local);
    let (mut parameters, mut bindings) = (Vec::new(), TokenStream::new());
    for (index, (binding, ty)) in action.inputs.iter().enumerate() {
        let (input, ty) = (local(&format!("value{index}")), types.tokens(*ty));
        parameters.push(quote!(#input: #ty));
        if let Some(binding) = binding {
            let pattern = binding.pattern();
            bindings.extend(quote!(let #pattern = #input;));
        }
    }
    if action.takes_span {
        parameters.insert(0, quote!(#start: ::core::primitive::usize));
        parameters.push(quote!(#end: ::core::primitive::usize));
    }
    let mut before = TokenStream::new();
    if let Some(name) = &action.span {
        let (own, span) = (local("span"), span(context, &start, &end));
        before.extend(quote!(let #own = #span;));
        bindings.extend(quote!(let #name = #own;));
    }
    if let Some(name) = &action.text {
        let text = local("text");
        before.extend(quote!(let #text = #parser.text(#start, #end);));
        bindings.extend(quote!(let #name = #text;));
    }

    let output = match (&rule.ty, action.output) {
        (Some((_, written)), _) if action.completes_rule => types.expand(written.clone()),
        (_, Some(ty)) => types.tokens(ty),
        (_, None) => quote!(()),
    };
    // Only the instances of a rule with parameters have placeholders in their actions.
    let is_instance = rule.definition != action.rule;
    let own_block = |block: &Group| {
        if is_instance { own_braces(&types.expand_group(block)) } else { own_braces(block) }
    };
    let (result, body) = match &action.code {
        Some(code) if code.fallible => {
            let result = quote!(::core::result::Result<#output, __ll1::__private::Failure>);
            let body = signature.with_arguments(
                &bindings,
                &result,
                &fallible::body(&own_block(&code.block), &output, &texts(action)),
            );
            (result, body)
        }
        Some(code) => {
            let block = own_block(&code.block);
            (output.clone(), signature.with_arguments(&bindings, &output, &quote!(#block)))
        }
        None => {
            // A wrong type is then reported at the alternative.
            let place = editor::blamed(Span::mixed_site(), plan.spans.ends(action.site).0);
            (output, quote_spanned!(place=> __value0))
        }
    };
    let head = signature.function(&name(context, id), &parameters, &result);
    let lints = &rule.carried.lints;
    quote!(#(#[#lints])* #[inline] #head { #before #body })
}

/// An action's variables that hold a part of the input.
fn texts(action: &Action) -> Vec<&Ident> {
    let inputs = action.inputs.iter().filter(|(_, ty)| *ty == TypeId::TEXT);
    let bindings = inputs.filter_map(|(binding, _)| binding.as_ref());
    bindings.map(|binding| &binding.name.ident).chain(&action.text).collect()
}

/// The block with braces that count as generated, so that no lint calls them needless.
pub fn own_braces(block: &Group) -> Group {
    let mut own = Group::new(Delimiter::Brace, block.stream());
    own.set_span(Span::call_site().located_at(block.span()));
    own
}

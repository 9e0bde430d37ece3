//! The descent back end: a function for each rule, named after it.

mod body;
mod rotate;
mod shape;

use ll1_grammar::cfg::{Cfg, Nonterminal, Production, Role, Step, Variable};
use ll1_grammar::ids::{IdVec, NonterminalId, TypeId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::attributes::{inline_always, no_lints};
use crate::context::Context;
use crate::names::{Unique, item, local};
use crate::table;
use shape::Shape;

/// What a set of functions does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Values,
    /// It only accepts or refuses a text. It refuses one that lies too deep for descent's stack.
    Syntax,
}

impl Purpose {
    /// The type that the functions belong to.
    fn owner(self) -> Ident {
        item(if self == Self::Values { "__Rules" } else { "__Recognizer" })
    }
}

struct Descent<'a> {
    context: &'a Context<'a>,
    purpose: Purpose,
    /// The grammar's nonterminals under their own ids, and maybe more.
    cfg: &'a Cfg,
    shape: Shape,
    names: IdVec<NonterminalId, Option<Ident>>,
}

/// All the functions.
pub(crate) fn functions(context: &Context<'_>) -> TokenStream {
    functions_of(context, &context.plan.analysis.cfg, Purpose::Values)
}

/// The same functions without markers and values.
pub(crate) fn recognizer(context: &Context<'_>) -> TokenStream {
    let bare_step = |step: &Step| Step { inputs: Vec::new(), outputs: Vec::new(), ..*step };
    let bare = |each: &Production| {
        Production::new(each.site, each.symbols().map(bare_step).collect(), Vec::new())
    };
    let mut cfg = Cfg::default();
    cfg.nonterminals = context.plan.analysis.cfg.nonterminals.map(|each| Nonterminal {
        parameters: Vec::new(),
        productions: each.productions.iter().map(bare).collect(),
        ..*each
    });
    functions_of(context, &cfg, Purpose::Syntax)
}

fn functions_of(context: &Context<'_>, cfg: &Cfg, purpose: Purpose) -> TokenStream {
    let grammar = context.plan.grammar;
    let rotated = rotate::rotated(cfg);
    let shape = Shape::new(&rotated);
    // A function can hand over to the table driver, which has no rows for the nonterminals that
    // rotation adds. So rotation is given up if one of those would be a function.
    let (cfg, shape) = match shape.is_function.iter().skip(cfg.nonterminals.len()).any(|&is| is) {
        true => (cfg, Shape::new(cfg)),
        false => (&rotated, shape),
    };
    let mut unique = Unique::default();
    let names = cfg.nonterminals.entries().map(|(id, nonterminal)| {
        let rule = &grammar.rules[nonterminal.rule].name.text;
        (shape.is_function[id] && !nonterminal.productions.is_empty()).then(|| {
            match nonterminal.role {
                Role::Entry => entry_name(context, id),
                _ => unique.name(rule, id.0),
            }
        })
    });
    let descent = Descent { context, purpose, cfg, names: names.collect(), shape };
    let functions =
        descent.names.entries().filter_map(|(id, name)| Some(descent.function(id, name.as_ref()?)));
    let (owner, no_lints) = (purpose.owner(), no_lints());
    quote! {
        struct #owner;

        #no_lints
        impl #owner { #(#functions)* }
    }
}

/// An expression that parses an entry point, and gives an `Option` of its value.
pub(crate) fn call_entry(
    context: &Context<'_>,
    entry: NonterminalId,
    purpose: Purpose,
) -> TokenStream {
    let owner = purpose.owner();
    let (name, parser) = (entry_name(context, entry), &context.signature.parser);
    quote!(#owner::#name(#parser))
}

fn entry_name(context: &Context<'_>, entry: NonterminalId) -> Ident {
    let rule = context.plan.analysis.cfg.nonterminals[entry].rule;
    item(&format!("__whole_{}", context.plan.grammar.rules[rule].name.text))
}

/// Blocks read each other's locals, so no two nonterminals share a name for one.
fn variable(owner: NonterminalId, variable: Variable) -> Ident {
    local(&format!("v{}_{}", owner.0, variable.number))
}

impl Descent<'_> {
    fn function(&self, id: NonterminalId, name: &Ident) -> TokenStream {
        let Context { plan, signature, types, .. } = self.context;
        let (nonterminal, parser) = (&self.cfg.nonterminals[id], &signature.parser);
        let typed: Vec<(Ident, TypeId)> =
            Variable::values(&nonterminal.parameters).map(|v| (variable(id, v), v.ty)).collect();
        let arguments: Vec<Ident> = typed.iter().map(|(name, _)| name.clone()).collect();
        let parameters = typed.iter().map(|(name, ty)| (name, types.tokens(*ty)));
        let parameters: Vec<TokenStream> =
            parameters.map(|(name, ty)| quote!(mut #name: #ty)).collect();
        let value = types.tokens(nonterminal.value_type().unwrap_or(TypeId::UNIT));
        let result = quote!(::core::option::Option<#value>);

        let (mut check, mut deep_function) = (None, None);
        if self.shape.checks_stack[id] && self.purpose == Purpose::Syntax {
            check = Some(
                quote!(if #parser.is_deep(&__TABLES) { return ::core::option::Option::None; }),
            );
        } else if self.shape.checks_stack[id] {
            let deep = item(&format!("__deep_{}", id.0));
            let (head, body) = (
                signature.function(&deep, &parameters, &result),
                table::call(self.context, id, &typed),
            );
            deep_function = Some(quote!(#[cold] #[inline(never)] #head #body));
            check = Some(
                quote!(if #parser.is_deep(&__TABLES) { return Self::#deep(#parser #(, #arguments)*); }),
            );
        }

        // An entry point's doc comment is on its public function, and its examples run only once.
        let rule = &plan.grammar.rules[nonterminal.rule];
        let is_documented = nonterminal.role == Role::Rule
            && self.purpose == Purpose::Values
            && rule.visibility.is_none()
            && rule.definition == nonterminal.rule;
        let docs = rule.carried.docs.iter().filter(|_| is_documented);
        // With `#[inline]`, rustc makes no code for a function unless it is called.
        let lazy = (self.purpose == Purpose::Syntax).then(|| quote!(#[inline]));
        let inline = match self.shape.is_inlined[id] {
            // Each of its callers may have spelt it out.
            true => Some(inline_always()).map(|inline| quote!(#inline #[allow(dead_code)])),
            false => lazy,
        };
        let (head, body) =
            (signature.function(name, &parameters, &result), self.block(id, &arguments, &[], &[]));
        quote! {
            #(#[#docs])*
            #inline
            #head {
                #check
                ::core::option::Option::Some(#body)
            }
            #deep_function
        }
    }
}

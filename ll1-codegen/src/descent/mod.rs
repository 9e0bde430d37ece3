//! The descent back end: a function for each rule, named after it.

mod choice;
mod code;
mod locals;
mod production;
mod rotate;
mod shape;
mod takers;

use ll1_grammar::cfg::{Cfg, Nonterminal, Production, Role, Step, Variable};
use ll1_grammar::collections::IntoVec;
use ll1_grammar::ids::{IdVec, NonterminalId, TypeId};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

use crate::attributes::inline_always;
use crate::context::{Attempt, Context};
use crate::names::{self, Unique, item};
use crate::table;
use code::{Around, Code};
use locals::{Bindings, Scope};
use shape::{Inlining, Shape};
use takers::Takers;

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
    /// What each nonterminal is, as an identifier, and the name of its function if it has one.
    descriptions: IdVec<NonterminalId, String>,
    functions: IdVec<NonterminalId, Option<Ident>>,
    bindings: Bindings<'a>,
    vocabulary: &'a Vocabulary,
    scope: &'a mut Scope,
    takers: &'a mut Takers,
    /// Whether the function at hand inlines the takers that it calls.
    takers_inlining: Inlining,
    /// For a loop being spelt out, whether its label has been used.
    is_labelled: IdVec<NonterminalId, bool>,
}

/// The short names of types and modules. None hides a name in one of the user's types.
struct Vocabulary {
    parser: Ident,
    parsed: Ident,
    token: Ident,
}

/// All the functions.
///
/// They lie in a block, where short names can stand for what they need. There each of their
/// locals is also a function's name: otherwise a constant or static around the macro would
/// be taken for it.
pub(crate) fn functions(context: &Context<'_>) -> TokenStream {
    let mut scope = Scope::default();
    scope.reserved = context.words_in_types();
    let free = |name: &str| item(&names::free(name, &scope.reserved));
    let vocabulary =
        &Vocabulary { parser: free("Parser"), parsed: free("Parsed"), token: free("token") };
    scope.reserved.extend(["Some", "None", "new_list", "push"].map(str::to_owned));
    let signature = context.signature.with_names(scope.declare("parser"), &vocabulary.parser);
    let context = &Context { signature, ..context.clone() };

    let (cfg, mut takers) = (&context.plan.analysis.cfg, Takers::default());
    let mut emit = |cfg: &Cfg, purpose: Purpose| {
        functions_of(context, cfg, purpose, vocabulary, &mut scope, &mut takers)
    };
    let rules = emit(cfg, Purpose::Values);
    let recognizer =
        (context.attempt == Attempt::Recognized).then(|| emit(&bare(cfg), Purpose::Syntax));
    let owners = [Some(Purpose::Values), recognizer.as_ref().map(|_| Purpose::Syntax)]
        .into_iter()
        .flatten()
        .map(Purpose::owner);
    let (Vocabulary { parser, parsed, token }, takers) = (vocabulary, takers.functions());
    let locals = scope.all.iter().map(|name| item(name));
    quote! {
        #(struct #owners;)*

        const _: () = {
            use ::core::option::Option::{self as #parsed, None, Some};
            use __lexer as #token;
            use __ll1::__private::{Parser as #parser, new_list, push};
            use __ll1::__private::{#(local as #locals),*};

            #rules
            #recognizer
            #takers
        };
    }
}

/// The nonterminals without markers and values.
fn bare(cfg: &Cfg) -> Cfg {
    let bare_step = |step: &Step| Step { inputs: Vec::new(), outputs: Vec::new(), ..*step };
    let bare_production = |each: &Production| {
        Production::new(each.site, each.symbols().map(bare_step).collect(), Vec::new())
    };
    let mut bare = Cfg::default();
    bare.nonterminals = cfg.nonterminals.map(|each| Nonterminal {
        parameters: Vec::new(),
        productions: each.productions.iter().map(bare_production).collect(),
        ..*each
    });
    bare
}

fn functions_of(
    context: &Context<'_>,
    cfg: &Cfg,
    purpose: Purpose,
    vocabulary: &Vocabulary,
    scope: &mut Scope,
    takers: &mut Takers,
) -> TokenStream {
    let rotated = rotate::rotated(cfg);
    let shape = Shape::new(&rotated);
    // A function can hand over to the table driver, which has no rows for the nonterminals that
    // rotation adds. So rotation is given up if one of those would be a function.
    let (cfg, shape) = match shape.is_function.iter().skip(cfg.nonterminals.len()).any(|&is| is) {
        true => (cfg, Shape::new(cfg)),
        false => (&rotated, shape),
    };
    let descriptions = cfg.nonterminals.map(|nonterminal| description(context, nonterminal));
    let mut unique = Unique::default();
    let functions = cfg.nonterminals.entries().map(|(id, nonterminal)| {
        (shape.is_function[id] && !nonterminal.productions.is_empty()).then(|| {
            match nonterminal.role {
                Role::Entry => entry_name(context, id),
                _ => unique.name(&descriptions[id]),
            }
        })
    });
    let (functions, bindings, is_labelled) =
        (functions.collect(), Bindings::new(context.plan, cfg), cfg.nonterminals.map(|_| false));
    let mut descent = Descent {
        context,
        purpose,
        cfg,
        shape,
        descriptions,
        functions,
        bindings,
        vocabulary,
        scope,
        takers,
        takers_inlining: Inlining::Always,
        is_labelled,
    };
    let (owner, functions) =
        (purpose.owner(), cfg.nonterminals.ids().filter_map(|id| descent.function(id)));
    let (functions, by_table): (TokenStream, TokenStream) = functions.unzip();
    quote!(impl #owner { #functions #by_table })
}

/// A rule's name, and for a helper what part of that it is.
fn description(context: &Context<'_>, nonterminal: &Nonterminal) -> String {
    let rule = &context.plan.grammar.rules[nonterminal.rule].name.text;
    let part = match nonterminal.role {
        Role::Rule | Role::Entry => return rule.clone(),
        Role::Level(level) => return format!("{rule}_level_{level}"),
        Role::Group => "group",
        Role::Optional => "option",
        Role::Loop => "items",
        Role::FirstItem => "first_item",
        Role::Separator => "more_items",
        Role::AfterSeparator => "after_separator",
        Role::Operand => "operand",
        Role::Climb => "tighter",
        Role::Operators { .. } => "operators",
        Role::Fence(_) => "no_chain",
        Role::Tail => "tail",
        Role::Rest => "rest",
    };
    format!("{rule}_{part}")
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

/// `Some` of a value. One that ends with `?` needs neither.
fn succeeding(value: TokenStream) -> TokenStream {
    let mut trees = Vec::from_iter(value.clone());
    match trees.pop() {
        Some(TokenTree::Punct(mark)) if mark.as_char() == '?' => trees.into_iter().collect(),
        _ => quote!(Some(#value)),
    }
}

impl Descent<'_> {
    /// A nonterminal's function, if it has one, and any that hands it over to the table driver.
    fn function(&mut self, id: NonterminalId) -> Option<(TokenStream, TokenStream)> {
        let Context { plan, signature, types, .. } = self.context;
        let (name, nonterminal) = (self.functions[id].clone()?, &self.cfg.nonterminals[id]);
        let (depth, mut typed, mut parameters) = (self.scope.depth(), Vec::new(), Vec::new());
        for (position, parameter) in Variable::values(&nonterminal.parameters).enumerate() {
            let local =
                self.scope.declare(self.bindings.of_parameter(id, position).unwrap_or("so_far"));
            let ty = types.tokens(parameter.ty);
            parameters.push(quote!(mut #local: #ty));
            typed.push((local, parameter.ty));
        }
        let arguments: Vec<Ident> = typed.iter().map(|(name, _)| name.clone()).into_vec();
        let (parsed, value) = (
            &self.vocabulary.parsed,
            types.tokens(nonterminal.value_type().unwrap_or(TypeId::UNIT)),
        );
        let (result, parser) = (quote!(#parsed<#value>), &signature.parser);

        let (mut check, mut by_table) = (None, None);
        if self.shape.checks_stack[id] && self.purpose == Purpose::Syntax {
            check = Some(quote!(if #parser.is_deep(&__TABLES) { return None; }));
        } else if self.shape.checks_stack[id] {
            let deep = quote::format_ident!("__{}_by_table", name);
            let (head, body) = (
                signature.function(&deep, &parameters, &result),
                table::call(self.context, id, &typed),
            );
            by_table = Some(quote!(#[cold] #[inline(never)] #head #body));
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
        let inline = match self.shape.inlining[id] {
            Inlining::Always => Some(inline_always()),
            Inlining::Free => lazy,
            Inlining::Never => Some(quote!(#[inline(never)])),
        };
        self.takers_inlining =
            if self.shape.is_large[id] { Inlining::Never } else { Inlining::Always };
        let head = signature.function(&name, &parameters, &result);
        let around =
            Around { gives_value: nonterminal.value_type().is_some(), ..Around::default() };
        let Code { statements, value } = self.block(id, &arguments, &around);
        let result = succeeding(value.unwrap_or_else(|| quote!(())));
        self.scope.leave(depth);
        let function = quote! {
            #(#[#docs])*
            #inline
            #head {
                #check
                #statements
                #result
            }
        };
        Some((function, by_table.unwrap_or_default()))
    }
}

//! *Takers*: the small functions through which descent consumes a token in one line.

use ll1_grammar::collections::SortedMap;
use ll1_grammar::ids::{ModeId, TerminalId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::shape::Inlining;
use crate::attributes::inline_always;
use crate::context::Context;
use crate::lexer::Length;
use crate::names::item;

/// Begins the name of a function that is not inlined.
const APART: &str = "call_";

/// The functions that have been called so far, by their names.
#[derive(Default)]
pub(super) struct Takers(SortedMap<String, TokenStream>);

impl Takers {
    /// Whether a name can be that of such a function.
    pub fn can_have(name: &str) -> bool {
        let name = name.strip_prefix(APART).unwrap_or(name);
        ["expect", "scan", "advance"].iter().any(|stem| {
            name.strip_prefix(stem).is_some_and(|rest| rest.is_empty() || rest.starts_with('_'))
        })
    }

    /// An expression that consumes a token, gives its text, and looks at the next one in a mode. It
    /// returns `None` if another token comes. With no token, it takes the one that
    /// has been scanned.
    pub fn call(
        &mut self,
        context: &Context<'_>,
        token: Option<TerminalId>,
        mode: ModeId,
        module: &Ident,
        inlining: Inlining,
    ) -> TokenStream {
        let (lexer, parser) = (&context.lexer, &context.signature.parser);
        let suffix = if mode.0 == 0 { String::new() } else { format!("_then_mode_{}", mode.0) };
        let prefix = if inlining == Inlining::Never { APART } else { "" };
        let pass = lexer.pass(mode);
        let Some(token) = token else {
            let name = self.add(
                format!("{prefix}advance{suffix}"),
                &quote!(),
                &quote!(&'input ::core::primitive::str),
                || quote!(let __end = __cursor.end; #pass(__cursor, __end)),
            );
            return quote!(#name(#parser));
        };
        let (constant, result) =
            (lexer.name(token), quote!(::core::option::Option<&'input ::core::primitive::str>));
        let own = format!("scan_{}", constant.to_string().to_lowercase());
        let name = match lexer.length(token) {
            _ if token == TerminalId::END => self.add(
                "expect_end".to_owned(),
                &quote!(),
                &result,
                || quote!(__cursor.scanned(__lexer::#constant)?; Some("")),
            ),
            Length::Scanned => {
                self.add(format!("{prefix}{own}{suffix}"), &quote!(), &result, || {
                    let scan = lexer.scan_name(token);
                    quote!(let __end = __lexer::#scan(__cursor)?; Some(#pass(__cursor, __end)))
                })
            }
            Length::Known | Length::OneByte => {
                let (stem, method) = match lexer.length(token) {
                    Length::Known => ("expect", quote!(scanned)),
                    _ => ("expect_byte", quote!(single)),
                };
                let name = self.add(
                    format!("{prefix}{stem}{suffix}"),
                    &quote!(__token: ::core::primitive::u16),
                    &result,
                    || quote!(let __end = __cursor.#method(__token)?; Some(#pass(__cursor, __end))),
                );
                return quote!(#name(#parser, #module::#constant)?);
            }
        };
        quote!(#name(#parser)?)
    }

    pub fn functions(self) -> TokenStream {
        self.0.values().cloned().collect()
    }

    fn add(
        &mut self,
        name: String,
        parameter: &TokenStream,
        result: &TokenStream,
        body: impl FnOnce() -> TokenStream,
    ) -> Ident {
        let ident = item(&name);
        let inline =
            if name.starts_with(APART) { quote!(#[inline(never)]) } else { inline_always() };
        self.0.get_or_insert_with(name, || {
            let body = body();
            quote! {
                #inline
                fn #ident<'input, V, A>(
                    __parser: &mut __ll1::__private::Parser<'input, V, A>, #parameter
                ) -> #result {
                    let __cursor = &mut __parser.cursor;
                    #body
                }
            }
        });
        ident
    }
}

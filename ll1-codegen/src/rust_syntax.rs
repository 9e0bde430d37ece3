//! The check of a grammar's Rust code, for which the front end has no parser.

use ll1_grammar::options::RustSyntax;
use proc_macro2::TokenStream;

/// Checks the Rust code in a grammar's header and signatures.
pub fn check_rust(kind: RustSyntax, code: TokenStream) -> Result<(), String> {
    let parsed = match kind {
        RustSyntax::Type => syn::parse2::<syn::Type>(code).map(drop),
        RustSyntax::Generics => syn::parse2::<syn::Generics>(code).map(drop),
        RustSyntax::WhereClause => syn::parse2::<syn::WhereClause>(code).map(drop),
    };
    parsed.map_err(|error| error.to_string())
}

//! The types of a grammar's values as Rust code, in which `__ll1` names the `ll1` crate.

use ll1_grammar::ids::{Id, IdVec, TypeId};
use ll1_grammar::model::{Type, Types};
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;

use crate::token_trees::regrouped;

/// The code of every type.
#[derive(Clone)]
pub struct RustTypes(IdVec<TypeId, TokenStream>);

impl RustTypes {
    /// Writes them all.
    pub fn new(types: &Types) -> Self {
        let mut written = Self(IdVec::default());
        for id in types.ids() {
            let code = written.write(types, id);
            written.0.push(code);
        }
        written
    }

    /// The code of one.
    pub fn tokens(&self, id: TypeId) -> TokenStream {
        self.0[id].clone()
    }

    /// The user's code, with each placeholder replaced by the type that it names.
    pub fn expand(&self, code: TokenStream) -> TokenStream {
        let expand_tree = |tree: TokenTree| match &tree {
            TokenTree::Group(group) => TokenTree::from(self.expand_group(group)).into(),
            TokenTree::Ident(name) => TypeId::of_placeholder(&name.to_string())
                .and_then(|id| self.0.get(id.index()).cloned())
                .unwrap_or_else(|| tree.into()),
            _ => TokenStream::from(tree),
        };
        code.into_iter().map(expand_tree).collect()
    }

    /// As [`expand`](Self::expand), inside brackets that keep their place.
    pub fn expand_group(&self, group: &Group) -> Group {
        regrouped(group, self.expand(group.stream()))
    }

    /// The code of a type whose parts have been written.
    fn write(&self, types: &Types, id: TypeId) -> TokenStream {
        let wrapped = |wrapper: TokenStream, inner: &TypeId| {
            let inner = &self.0[*inner];
            quote!(#wrapper<#inner>)
        };
        match types.shape(id) {
            Type::Text => quote!(&'input ::core::primitive::str),
            Type::Offset | Type::Forest => quote!(::core::primitive::usize),
            Type::Tuple(parts) => {
                let parts = parts.iter().map(|&part| &self.0[part]);
                quote!((#(#parts,)*))
            }
            Type::Option(inner) => wrapped(quote!(::core::option::Option), inner),
            Type::List(inner) => wrapped(quote!(__ll1::__private::Vec), inner),
            Type::Spanned(inner) => wrapped(quote!(__ll1::Spanned), inner),
            Type::Unknown => quote!(_),
            Type::Declared(_) => self.expand(types.declared(id).cloned().unwrap_or_default()),
        }
    }
}

//! The types of values. Each is known from the grammar's text alone.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::quote;

use super::Alternative;
use crate::ids::{IdVec, TypeId};

/// The shape of a type.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// `&'input str`
    Text,
    /// A place in the input, from which spans are made.
    Offset,
    /// A run of tree nodes. Only the tree builder sees these.
    Forest,
    /// `(A, B)`, and `()`
    Tuple(Vec<TypeId>),
    /// `Option<T>`
    Option(TypeId),
    /// `Vec<T>`
    List(TypeId),
    /// `ll1::Spanned<T>`
    Spanned(TypeId),
    /// A rule's declared type. Two spellings of one Rust type count as two types.
    Declared(String),
    /// The type of something that was reported as wrong.
    Unknown,
}

impl Default for TypeId {
    fn default() -> Self {
        Self::UNIT
    }
}

impl TypeId {
    /// [`Type::Text`]
    pub const TEXT: Self = Self(0);
    /// [`Type::Offset`]
    pub const OFFSET: Self = Self(1);
    /// [`Type::Forest`]
    pub const FOREST: Self = Self(2);
    /// `()`
    pub const UNIT: Self = Self(3);

    /// Whether a value of this type may be used more than once.
    pub fn is_copy(self) -> bool {
        self == Self::TEXT || self == Self::OFFSET
    }
}

/// Every type of a grammar, each once.
#[derive(Clone)]
pub struct Types {
    shapes: IdVec<TypeId, Type>,
    ids: HashMap<Type, TypeId>,
    declared: HashMap<TypeId, TokenStream>,
}

impl Default for Types {
    fn default() -> Self {
        let mut types =
            Self { shapes: IdVec::default(), ids: HashMap::new(), declared: HashMap::new() };
        for shape in [Type::Text, Type::Offset, Type::Forest, Type::Tuple(Vec::new())] {
            types.intern(shape);
        }
        types
    }
}

impl Types {
    /// The id of a shape.
    pub fn intern(&mut self, shape: Type) -> TypeId {
        *self.ids.entry(shape).or_insert_with_key(|shape| self.shapes.push(shape.clone()))
    }

    /// The id of a type as the user typed it.
    pub fn declare(&mut self, tokens: &TokenStream) -> TypeId {
        let text = tokens.to_string();
        match text.replace(' ', "").as_str() {
            "&'inputstr" => TypeId::TEXT,
            "()" => TypeId::UNIT,
            _ => {
                let id = self.intern(Type::Declared(text));
                self.declared.entry(id).or_insert_with(|| tokens.clone());
                id
            }
        }
    }

    /// The type of an alternative's default value.
    pub fn default_of(&mut self, alternative: &Alternative) -> TypeId {
        let parts = alternative.elements.iter().zip(alternative.default_parts());
        match parts.filter_map(|(element, part)| part.then_some(element.ty)).collect::<Vec<_>>() {
            parts if parts.iter().any(|&part| self.shapes[part] == Type::Unknown) => {
                self.intern(Type::Unknown)
            }
            parts if parts.len() == 1 => parts[0],
            parts => self.intern(Type::Tuple(parts)),
        }
    }

    /// The shape of a type.
    pub fn shape(&self, id: TypeId) -> &Type {
        &self.shapes[id]
    }

    /// The type in generated code, where `__ll1` names the `ll1` crate.
    pub fn tokens(&self, id: TypeId) -> TokenStream {
        match &self.shapes[id] {
            Type::Text => quote!(&'input ::core::primitive::str),
            Type::Offset | Type::Forest => quote!(::core::primitive::usize),
            Type::Tuple(parts) => {
                let parts = parts.iter().map(|&part| self.tokens(part));
                quote!((#(#parts,)*))
            }
            Type::Option(inner) => self.wrapped(quote!(::core::option::Option), *inner),
            Type::List(inner) => self.wrapped(quote!(__ll1::__private::Vec), *inner),
            Type::Spanned(inner) => self.wrapped(quote!(__ll1::Spanned), *inner),
            Type::Unknown => quote!(()),
            Type::Declared(_) => self.declared.get(&id).cloned().unwrap_or_default(),
        }
    }

    fn wrapped(&self, wrapper: TokenStream, inner: TypeId) -> TokenStream {
        let inner = self.tokens(inner);
        quote!(#wrapper<#inner>)
    }

    /// Whether the type mentions `'input`.
    pub fn borrows_input(&self, id: TypeId) -> bool {
        match &self.shapes[id] {
            Type::Text => true,
            Type::Offset | Type::Forest | Type::Unknown => false,
            Type::Tuple(parts) => parts.iter().any(|&part| self.borrows_input(part)),
            Type::Option(inner) | Type::List(inner) | Type::Spanned(inner) => {
                self.borrows_input(*inner)
            }
            Type::Declared(text) => text.contains("'input"),
        }
    }

    /// The type in a message.
    pub fn describe(&self, id: TypeId) -> String {
        match &self.shapes[id] {
            Type::Text => "&str".to_owned(),
            Type::Offset | Type::Forest => "usize".to_owned(),
            Type::Tuple(parts) => {
                let parts: Vec<String> = parts.iter().map(|&part| self.describe(part)).collect();
                format!("({})", parts.join(", "))
            }
            Type::Option(inner) => format!("Option<{}>", self.describe(*inner)),
            Type::List(inner) => format!("Vec<{}>", self.describe(*inner)),
            Type::Spanned(inner) => format!("Spanned<{}>", self.describe(*inner)),
            Type::Unknown => "_".to_owned(),
            Type::Declared(text) => {
                [(" <", "<"), ("< ", "<"), (" >", ">"), (" ,", ","), (" :: ", "::"), ("& ", "&")]
                    .iter()
                    .fold(text.clone(), |text, (loose, tight)| text.replace(loose, tight))
            }
        }
    }

    /// Whether no alias or coercion can make a value of type `found` fit where `wanted` is.
    pub fn cannot_fit(&self, found: TypeId, wanted: TypeId) -> bool {
        match (&self.shapes[found], &self.shapes[wanted]) {
            (Type::Unknown, _) | (_, Type::Unknown) => false,
            (Type::Tuple(parts), Type::Declared(_)) if parts.is_empty() => true,
            (
                Type::Text | Type::Tuple(_) | Type::Option(_) | Type::List(_) | Type::Spanned(_),
                Type::Declared(name),
            ) => PLAIN_TYPES.contains(&name.as_str()),
            (Type::Declared(_), _) => false,
            (Type::Tuple(found), Type::Tuple(wanted)) => {
                found.len() != wanted.len()
                    || found.iter().zip(wanted).any(|(&f, &w)| self.cannot_fit(f, w))
            }
            (Type::Option(found), Type::Option(wanted))
            | (Type::List(found), Type::List(wanted))
            | (Type::Spanned(found), Type::Spanned(wanted)) => self.cannot_fit(*found, *wanted),
            _ => found != wanted,
        }
    }
}

/// Types that no element yields unless a rule declares them.
const PLAIN_TYPES: [&str; 17] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32",
    "u64", "u128", "usize", "String",
];

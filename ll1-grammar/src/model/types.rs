//! The types of values. Each is known from the grammar's text alone.
//!
//! Only the macro knows the Rust paths of the types that elements give, such as `Option<T>`. Where
//! a rule's type parameter stands for one, the user's code gets a *placeholder*: an identifier
//! that names the [`TypeId`], and that the macro replaces.

use std::mem::{Discriminant, discriminant};

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::Alternative;
use crate::collections::{IntoVec, Map};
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

const PLACEHOLDER_START: &str = "__ll1_type_";
const PLACEHOLDER_END: &str = "__";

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

    /// The type that an identifier names, if it is a placeholder.
    pub fn of_placeholder(identifier: &str) -> Option<Self> {
        let number = identifier.strip_prefix(PLACEHOLDER_START)?.strip_suffix(PLACEHOLDER_END)?;
        number.parse().ok().map(Self)
    }

    fn placeholder(self) -> String {
        format!("{PLACEHOLDER_START}{}{PLACEHOLDER_END}", self.0)
    }
}

/// Every type of a grammar, each once.
#[derive(Clone)]
pub struct Types {
    shapes: IdVec<TypeId, Type>,
    ids: Map<Type, TypeId>,
    declared: Map<TypeId, TokenStream>,
    /// The type that each placeholder names, by its kind of shape and the code of its parts.
    placeholders: Map<(Discriminant<Type>, Vec<String>), TypeId>,
}

impl Default for Types {
    fn default() -> Self {
        let mut types = Self {
            shapes: IdVec::default(),
            ids: Map::default(),
            declared: Map::default(),
            placeholders: Map::default(),
        };
        for shape in [Type::Text, Type::Offset, Type::Forest, Type::Tuple(Vec::new())] {
            types.intern(shape);
        }
        types
    }
}

impl Types {
    /// The id of a shape.
    pub(crate) fn intern(&mut self, shape: Type) -> TypeId {
        *self.ids.get_or_insert_with_key(shape, |shape| self.shapes.push(shape.clone()))
    }

    /// The id of a type as the user typed it.
    pub fn declare(&mut self, tokens: &TokenStream) -> TypeId {
        let text = tokens.to_string();
        match text.replace(' ', "").as_str() {
            "&'inputstr" => TypeId::TEXT,
            "()" => TypeId::UNIT,
            _ => {
                let id = self.intern(Type::Declared(text));
                self.declared.get_or_insert_with(id, || tokens.clone());
                id
            }
        }
    }

    /// The type of an alternative's default value.
    pub(crate) fn default_of(&mut self, alternative: &Alternative) -> TypeId {
        let parts = alternative.elements.iter().zip(alternative.default_parts());
        match parts.filter_map(|(element, part)| part.then_some(element.ty)).into_vec() {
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

    /// Every type, each after those that it is made of.
    pub fn ids(&self) -> impl Iterator<Item = TypeId> {
        self.shapes.ids()
    }

    /// The code of a declared type, which can hold placeholders.
    pub fn declared(&self, id: TypeId) -> Option<&TokenStream> {
        self.declared.get(&id)
    }

    /// The code that replaces a type parameter whose argument has this type.
    pub(crate) fn as_argument(&mut self, id: TypeId) -> TokenStream {
        let parts = match &self.shapes[id] {
            Type::Declared(_) => return self.declared[&id].clone(),
            Type::Unknown => return quote!(_),
            Type::Tuple(parts) if parts.is_empty() => return quote!(()),
            Type::Tuple(parts) => parts.clone(),
            Type::Option(inner) | Type::List(inner) | Type::Spanned(inner) => vec![*inner],
            Type::Text | Type::Offset | Type::Forest => Vec::new(),
        };
        // `WORD?` and `same<WORD>?` have two ids but one Rust type, so they share a placeholder.
        let parts = parts.into_iter().map(|part| self.as_argument(part).to_string()).into_vec();
        let named =
            *self.placeholders.get_or_insert_with((discriminant(&self.shapes[id]), parts), || id);
        let placeholder = Ident::new(&named.placeholder(), Span::call_site());
        quote!(#placeholder)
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
            Type::Declared(text) => {
                let goes_on = |next: char| next == '_' || next.is_alphanumeric();
                text.split("'input").skip(1).any(|rest| !rest.starts_with(goes_on))
                    || placeholders(id, text).any(|inner| self.borrows_input(inner))
            }
        }
    }

    /// The type in a message.
    pub fn describe(&self, id: TypeId) -> String {
        match &self.shapes[id] {
            Type::Text => "&str".to_owned(),
            Type::Offset | Type::Forest => "usize".to_owned(),
            Type::Tuple(parts) => {
                let parts: Vec<String> = parts.iter().map(|&part| self.describe(part)).into_vec();
                format!("({})", parts.join(", "))
            }
            Type::Option(inner) => format!("Option<{}>", self.describe(*inner)),
            Type::List(inner) => format!("Vec<{}>", self.describe(*inner)),
            Type::Spanned(inner) => format!("Spanned<{}>", self.describe(*inner)),
            Type::Unknown => "_".to_owned(),
            Type::Declared(text) => {
                let text = [
                    (" <", "<"),
                    ("< ", "<"),
                    (" >", ">"),
                    (" ,", ","),
                    (" :: ", "::"),
                    ("& ", "&"),
                ]
                .iter()
                .fold(text.clone(), |text, (loose, tight)| text.replace(loose, tight));
                placeholders(id, &text).fold(text.clone(), |text, inner| {
                    text.replace(&inner.placeholder(), &self.describe(inner))
                })
            }
        }
    }

    /// Whether no alias or coercion can make a value of type `found` fit where `wanted` is.
    pub(crate) fn cannot_fit(&self, found: TypeId, wanted: TypeId) -> bool {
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

/// The types that the placeholders in a declared type name. They are all older than it is, so an
/// identifier of the user's that looks like a placeholder cannot make a type contain itself.
fn placeholders(declared: TypeId, text: &str) -> impl Iterator<Item = TypeId> {
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    words.filter_map(TypeId::of_placeholder).filter(move |&inner| inner < declared)
}

/// Types that no element yields unless a rule declares them.
const PLAIN_TYPES: [&str; 17] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32",
    "u64", "u128", "usize", "String",
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn placeholders_are_seen_through() {
        let mut types = Types::default();
        let optional = types.intern(Type::Option(TypeId::TEXT));
        let argument = types.as_argument(optional);
        let list = types.declare(&quote!(Vec<#argument>));
        assert!(types.borrows_input(list));
        assert_eq!(types.describe(list), "Vec<Option<&str>>");
    }

    #[test]
    fn one_rust_type_has_one_placeholder() {
        let mut types = Types::default();
        let text = types.as_argument(TypeId::TEXT);
        let same = types.declare(&text);
        let shapes = [Type::Option(TypeId::TEXT), Type::Option(same), Type::List(same)];
        let [direct, indirect, list] = shapes.map(|shape| {
            let id = types.intern(shape);
            types.as_argument(id).to_string()
        });
        assert_eq!(direct, indirect);
        assert_ne!(direct, list);
    }

    #[test]
    fn a_type_that_names_its_own_placeholder_is_plain_text() {
        let mut types = Types::default();
        let id = types.declare(&quote!(__ll1_type_4__));
        assert_eq!(id, TypeId(4));
        assert!(!types.borrows_input(id));
    }
}

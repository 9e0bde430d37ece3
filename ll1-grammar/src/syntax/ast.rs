//! The grammar as it was typed, before any name means anything.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};

use crate::collections::IntoVec;
use crate::site::Site;

/// The contents of a `grammar!` call.
#[derive(Clone, Default)]
pub struct Grammar {
    /// `mod name;`, if there is one.
    pub header: Option<Header>,
    /// Each `use` item, whole.
    pub imports: Vec<TokenStream>,
    /// The other items, in order.
    pub items: Vec<Item>,
    /// Each `include`, in order.
    pub includes: Vec<Include>,
}

/// `include path;`
#[derive(Clone)]
pub struct Include {
    /// The path of a `rules!` module.
    pub path: TokenStream,
    /// How many items come before it.
    pub position: usize,
    /// The path.
    pub site: Site,
}

/// `pub mod name<generics>(arguments);`
#[derive(Clone)]
pub struct Header {
    /// Its attributes and doc comments.
    pub attributes: Vec<Attribute>,
    /// Its visibility, which can be empty.
    pub visibility: TokenStream,
    /// The module's name.
    pub name: Name,
    /// Its generics with their `< >`, or nothing.
    pub generics: TokenStream,
    /// Its `where` clause, or nothing.
    pub where_clause: TokenStream,
    /// Its arguments.
    pub arguments: Vec<Argument>,
    /// Whether a mistake has cost it some of its generics, arguments or bounds.
    pub is_cut_short: bool,
}

/// An argument of the header.
#[derive(Clone)]
pub struct Argument {
    /// Its name.
    pub binding: Binding,
    /// Its type.
    pub ty: TokenStream,
}

/// An identifier and where it stands.
#[derive(Clone)]
pub struct Name {
    /// As it was typed, perhaps raw.
    pub ident: Ident,
    /// Without `r#`.
    pub text: String,
    /// Where it stands.
    pub site: Site,
}

/// `name`, `mut name` or `(key, value)`.
#[derive(Clone)]
pub struct Binding {
    /// The `mut`, if any.
    pub mutable: Option<Ident>,
    /// The variable. A tuple pattern has a made-up one.
    pub name: Name,
    /// Present for a tuple pattern.
    pub tuple: Option<Tuple>,
}

/// A tuple pattern.
#[derive(Clone)]
pub struct Tuple {
    /// The pattern with its parentheses.
    pub pattern: TokenTree,
    /// Its variables.
    pub names: Vec<Name>,
}

/// A string literal.
#[derive(Clone)]
pub struct Text {
    /// What it stands for, with escapes undone.
    pub value: String,
    /// Whether it is written as `r"…"`.
    pub is_raw: bool,
    /// Where it stands.
    pub site: Site,
}

/// `#[name]`, `#[name(arguments)]`, or a doc comment.
#[derive(Clone)]
pub struct Attribute {
    /// Its name.
    pub name: Name,
    /// What is in its parentheses.
    pub arguments: Option<TokenStream>,
    /// All that is in its brackets.
    pub tokens: TokenStream,
    /// From `#` to `]`.
    pub site: Site,
}

/// An item other than the header or an import.
#[derive(Clone)]
pub enum Item {
    /// `token`, `skip` or `fragment`.
    Pattern(Pattern),
    /// `contextual "a", "b";`
    Contextual(Vec<Text>),
    /// `rule`.
    Rule(Rule),
}

/// What a pattern is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PatternKind {
    /// A terminal.
    Token,
    /// Text between tokens.
    Skip,
    /// A named part of other patterns.
    Fragment,
}

/// `token NAME = r"...";` and its like.
#[derive(Clone)]
pub struct Pattern {
    /// Its attributes and doc comments.
    pub attributes: Vec<Attribute>,
    /// What it is for.
    pub kind: PatternKind,
    /// Only a skip can do without.
    pub name: Option<Name>,
    /// `None` if it could not be read.
    pub regex: Option<Text>,
    /// What stands in the place of the regex under `#[tokens]`, if it could be read.
    pub external: Option<External>,
    /// The whole item, without its attributes.
    pub site: Site,
}

/// The rest of `token "+" = Token::Plus;` or `token NUM -> i64 = Token::Num(n) { n };`
#[derive(Clone)]
pub struct External {
    /// The literal that stands in the place of a name.
    pub literal: Option<Text>,
    /// The Rust pattern.
    pub pattern: TokenStream,
    /// Its `if` and condition, or nothing.
    pub condition: TokenStream,
    /// The type of the token's value, and the block that gives it.
    pub payload: Option<(TokenStream, Group)>,
}

/// `pub rule name<parameters> -> Type = alternatives;`
#[derive(Clone)]
pub struct Rule {
    /// Its attributes and doc comments.
    pub attributes: Vec<Attribute>,
    /// Present for an entry point.
    pub visibility: Option<TokenStream>,
    /// Its name.
    pub name: Name,
    /// Its parameters.
    pub parameters: Vec<Parameter>,
    /// The type of its value.
    pub ty: Option<TokenStream>,
    /// At least one.
    pub alternatives: Vec<Alternative>,
    /// Each name that stands for an element, in faulty alternatives too.
    pub mentions: Vec<Name>,
}

/// `item` or `item -> T`.
#[derive(Clone)]
pub struct Parameter {
    /// How the body names the argument.
    pub name: Name,
    /// How types and actions name the argument's type.
    pub ty: Option<Name>,
}

/// Attributes, elements and an action.
#[derive(Clone)]
pub struct Alternative {
    /// Its attributes.
    pub attributes: Vec<Attribute>,
    /// Empty only for `()`.
    pub elements: Vec<Element>,
    /// Its action.
    pub action: Option<Action>,
    /// From its first element to its last.
    pub site: Site,
    /// If it has a mistake: what could be read of its bindings and actions.
    pub salvaged: Vec<Alternative>,
}

/// `{ ... }` or `{? ... }`. Its code is never parsed, so half-typed code passes through.
#[derive(Clone)]
pub struct Action {
    /// The block, without the `?`.
    pub block: Group,
    /// Whether it gives a `Result`.
    pub fallible: bool,
}

/// One element of an alternative.
#[derive(Clone)]
pub struct Element {
    /// Its attributes.
    pub attributes: Vec<Attribute>,
    /// The `name:` before it.
    pub binding: Option<Binding>,
    /// What it matches.
    pub kind: ElementKind,
    /// Without attributes and binding.
    pub site: Site,
}

/// What an element matches.
#[derive(Clone)]
pub enum ElementKind {
    /// `"text"`
    Literal(Text),
    /// `name` or `name<arguments>`
    Name(Name, Vec<Element>),
    /// `(a b | c)`, and `()` with one empty alternative.
    Group(Vec<Alternative>),
    /// `x?`
    Optional(Box<Element>),
    /// `x*`, `x ++? ","` and their like.
    Repeat(Box<Repeat<Element>>),
    /// `@x`
    Spanned(Box<Element>),
    /// Something that could not be read, and has been reported.
    Broken,
}

/// A repetition of elements of type `E`.
#[derive(Clone)]
pub struct Repeat<E> {
    /// What is repeated.
    pub item: E,
    /// Whether it is written with `+`.
    pub at_least_one: bool,
    /// What stands between the items.
    pub separator: Option<E>,
    /// Whether a separator may also follow the last item.
    pub trailing: bool,
}

impl Include {
    /// The path, for messages.
    pub fn text(&self) -> String {
        self.path.to_string().replace(' ', "")
    }
}

impl Header {
    /// Its first attribute of this name.
    pub fn attribute(&self, name: &str) -> Option<&Attribute> {
        self.attributes.iter().find(|attribute| attribute.name.text == name)
    }

    /// Its argument of this name.
    pub fn argument(&self, name: &str) -> Option<&Argument> {
        self.arguments.iter().find(|argument| argument.binding.name.text == name)
    }
}

impl Binding {
    /// The variables that it binds.
    pub fn names(&self) -> &[Name] {
        self.tuple.as_ref().map_or(std::slice::from_ref(&self.name), |tuple| &tuple.names)
    }

    /// The Rust pattern.
    pub fn pattern(&self) -> TokenStream {
        let (mutable, name) = (&self.mutable, &self.name.ident);
        self.tuple
            .as_ref()
            .map_or(quote::quote!(#mutable #name), |tuple| tuple.pattern.clone().into())
    }
}

impl Element {
    /// An element with no attributes and no binding.
    pub fn plain(kind: ElementKind, site: Site) -> Self {
        Self { attributes: Vec::new(), binding: None, kind, site }
    }

    /// The elements directly inside this one, in the order of the text.
    pub fn children(&self) -> Vec<&Element> {
        match &self.kind {
            ElementKind::Literal(_) | ElementKind::Broken => Vec::new(),
            ElementKind::Name(_, arguments) => arguments.iter().into_vec(),
            ElementKind::Group(alternatives) => {
                alternatives.iter().flat_map(|alternative| &alternative.elements).into_vec()
            }
            ElementKind::Optional(inner) | ElementKind::Spanned(inner) => vec![inner],
            ElementKind::Repeat(repeat) => {
                [&repeat.item].into_iter().chain(&repeat.separator).into_vec()
            }
        }
    }
}

impl Alternative {
    /// An alternative with no attributes and no action.
    pub fn plain(elements: Vec<Element>, site: Site) -> Self {
        Self { attributes: Vec::new(), elements, action: None, site, salvaged: Vec::new() }
    }

    /// Stands for text that could not be read.
    pub fn broken(site: Site) -> Self {
        Self::plain(vec![Element::plain(ElementKind::Broken, site)], site)
    }
}

/// Visits some alternatives, and then those of each group in them.
pub fn visit_choices(
    alternatives: &mut Vec<Alternative>,
    visit: &mut dyn FnMut(&mut Vec<Alternative>),
) {
    visit(alternatives);
    let mut pending = alternatives.iter_mut().flat_map(|each| &mut each.elements).into_vec();
    while let Some(element) = pending.pop() {
        match &mut element.kind {
            ElementKind::Literal(_) | ElementKind::Broken => {}
            ElementKind::Name(_, arguments) => pending.extend(arguments),
            ElementKind::Group(inner) => visit_choices(inner, visit),
            ElementKind::Optional(inner) | ElementKind::Spanned(inner) => pending.push(inner),
            ElementKind::Repeat(repeat) => {
                pending.extend([&mut repeat.item].into_iter().chain(&mut repeat.separator));
            }
        }
    }
}

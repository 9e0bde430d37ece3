//! A grammar, as its author would write it.

/// Rules and the terminals that they use.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// Each is used by some rule.
    pub terminals: Vec<Terminal>,
    /// The first is an entry point, from which all others can be reached.
    pub rules: Vec<Rule>,
}

/// A literal or a named token.
#[derive(Clone, Debug, PartialEq)]
pub struct Terminal {
    /// How the grammar and its errors spell it: `"+"` or `NUM`.
    pub name: String,
    /// `None` for a literal.
    pub pattern: Option<&'static str>,
    /// Text that lexes as this terminal.
    pub text: String,
}

impl Terminal {
    /// The literal that matches `text`.
    pub fn literal(text: &str) -> Self {
        Self { name: format!("{text:?}"), pattern: None, text: text.to_owned() }
    }
}

/// A nonterminal.
#[derive(Clone, Debug)]
pub struct Rule {
    /// A Rust identifier.
    pub name: String,
    /// Whether it is an entry point.
    pub public: bool,
    /// Whether it has a value.
    pub typed: bool,
    /// At least one.
    pub alternatives: Vec<Alternative>,
}

/// An alternative of a rule.
#[derive(Clone, Debug)]
pub struct Alternative {
    /// Empty for ε.
    pub elements: Vec<Element>,
    /// The positions of the elements that the action binds, or `None` without an action.
    pub action: Option<Vec<usize>>,
}

/// An element of an alternative.
#[derive(Clone, Debug)]
pub enum Element {
    /// An index into [`Grammar::terminals`].
    Terminal(usize),
    /// An index into [`Grammar::rules`].
    Rule(usize),
    /// `(a b | c)`
    Group(Vec<Vec<Element>>),
    /// `x?`
    Optional(Box<Element>),
    /// `@x`
    Spanned(Box<Element>),
    /// `x*`, `x+` and the separated forms.
    List(Box<List>),
}

/// A repetition.
#[derive(Clone, Debug)]
pub struct List {
    /// What is repeated.
    pub item: Element,
    /// Whether it needs an item.
    pub at_least_one: bool,
    /// The terminal between items.
    pub separator: Option<usize>,
    /// Whether the separator may also follow the last item.
    pub trailing: bool,
}

impl Grammar {
    /// The indices of the entry points.
    pub fn entries(&self) -> impl Iterator<Item = usize> {
        (0..self.rules.len()).filter(|&rule| self.rules[rule].public)
    }

    /// The text of a sentence, with a space between its tokens.
    pub fn text(&self, tokens: &[usize]) -> String {
        let texts: Vec<&str> = tokens.iter().map(|&token| &*self.terminals[token].text).collect();
        texts.join(" ")
    }

    /// The offset in [`Self::text`] of whatever token comes after `before`.
    pub fn offset(&self, before: &[usize]) -> usize {
        before.iter().map(|&token| self.terminals[token].text.len() + 1).sum()
    }

    /// Whether `element` is part of the default value of a group's alternative `sequence`.
    pub fn contributes(&self, element: &Element, sequence: &[Element]) -> bool {
        match *element {
            Element::Terminal(index) => {
                self.terminals[index].pattern.is_some() || sequence.len() == 1
            }
            Element::Rule(index) => self.rules[index].typed,
            _ => true,
        }
    }

    /// The type of `element`, or `None` if the alternatives of some group in it disagree.
    pub fn type_of(&self, element: &Element) -> Option<String> {
        Some(match element {
            Element::Terminal(_) => "&str".to_owned(),
            Element::Rule(index) if self.rules[*index].typed => "Node".to_owned(),
            Element::Rule(_) => "()".to_owned(),
            Element::Optional(inner) => format!("Option<{}>", self.type_of(inner)?),
            Element::Spanned(inner) => format!("Spanned<{}>", self.type_of(inner)?),
            Element::List(list) => format!("Vec<{}>", self.type_of(&list.item)?),
            Element::Group(alternatives) => {
                let mut types = alternatives.iter().map(|sequence| {
                    let kept = sequence.iter().filter(|part| self.contributes(part, sequence));
                    kept.map(|part| self.type_of(part)).collect::<Option<_>>().map(tuple)
                });
                let first = types.next()??;
                return types.all(|other| other.as_ref() == Some(&first)).then_some(first);
            }
        })
    }
}

/// Joins types or printed values as a default value does.
pub(crate) fn tuple(mut parts: Vec<String>) -> String {
    if parts.len() == 1 { parts.remove(0) } else { format!("({})", parts.join(", ")) }
}

//! The kinds of operator, which both the model and the diagnostics name.

/// The five operator attributes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    /// `(a - b) - c`
    Left,
    /// `a ^ (b ^ c)`
    Right,
    /// `a == b`, but not `a == b == c`
    Nonassoc,
    /// `-a`
    Prefix,
    /// `a!`
    Postfix,
}

impl Fixity {
    /// Its attribute's name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Nonassoc => "nonassoc",
            Self::Prefix => "prefix",
            Self::Postfix => "postfix",
        }
    }

    /// Where its operands stand. `Left` stands for all three that have two.
    pub fn shape(self) -> Self {
        if matches!(self, Self::Right | Self::Nonassoc) { Self::Left } else { self }
    }

    /// Whether an operand comes first.
    pub(crate) fn has_left_operand(self) -> bool {
        self != Self::Prefix
    }

    /// Whether an operand comes last.
    pub(crate) fn has_right_operand(self) -> bool {
        self != Self::Postfix
    }
}

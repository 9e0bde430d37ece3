//! The stable name of each kind of diagnostic. `docs/diagnostics.md` explains them all.

macro_rules! codes {
    ($($variant:ident $name:literal,)*) => {
        /// A kind of diagnostic. A name is never changed or used for something else.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Code {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Code] = &[$(Code::$variant,)*];

            /// The name that messages show, and by which `#[allow]` silences a warning.
            pub fn name(self) -> &'static str {
                match self {
                    $(Code::$variant => $name,)*
                }
            }
        }
    };
}

codes! {
    Syntax "syntax",
    OtherNotation "other_notation",
    Header "header",
    EmptyAlternative "empty_alternative",
    CodeInGroup "code_in_group",
    BadAttribute "bad_attribute",
    UndefinedName "undefined_name",
    Duplicate "duplicate",
    ReservedName "reserved_name",
    Arguments "arguments",
    EndlessExpansion "endless_expansion",
    NoValue "no_value",
    BadStandIn "bad_stand_in",
    BadOperator "bad_operator",
    BadRegex "bad_regex",
    EmptyToken "empty_token",
    NeverMatches "never_matches",
    NoSentence "no_sentence",
    EmptyLoop "empty_loop",
    LeftRecursion "left_recursion",
    Conflict "conflict",
    Limit "limit",
    ShadowedToken "shadowed_token",
    PatternAsLiteral "pattern_as_literal",
    JoinedWords "joined_words",
    UnreachableRule "unreachable_rule",
    UnusedToken "unused_token",
    NeedlessAttribute "needless_attribute",
    Ambiguous "ambiguous",
    LostInput "lost_input",
}

impl Code {
    /// The names of warnings that are never raised. Grammars may still allow them.
    pub(crate) const RETIRED: &[&str] = &["shared_context"];

    /// Whether a grammar with this still builds.
    pub fn is_warning(self) -> bool {
        matches!(
            self,
            Code::ShadowedToken
                | Code::PatternAsLiteral
                | Code::JoinedWords
                | Code::UnreachableRule
                | Code::UnusedToken
                | Code::Ambiguous
                | Code::LostInput
                | Code::NeedlessAttribute
        )
    }
}

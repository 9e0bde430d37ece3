//! Reading regexes, and the fragments in them.

mod convert;
mod dialect;
mod lookalike;

use super::spelling;
use crate::collections::{IntoVec, Map};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::limits;
use crate::pattern::Pattern;
use crate::syntax::ast::{Item, PatternKind, Text};
use dialect::Dialect;
pub(super) use lookalike::text_meant_by;

/// Reads each fragment once, with its own flags, and shares it among its users.
pub(super) struct PatternReader<'a> {
    fragments: Map<&'a str, Fragment<'a>>,
    depth: usize,
}

enum Fragment<'a> {
    Unread(&'a Text),
    Reading,
    /// `None` after an error, which its users do not repeat.
    Read(Option<Pattern>),
}

impl<'a> PatternReader<'a> {
    /// Reads and checks all fragments, used or not.
    pub fn new(items: &'a [Item], diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut reader = Self { fragments: Map::default(), depth: 0 };
        let mut names = Vec::new();
        for item in items {
            if let Item::Pattern(item) = item
                && let (PatternKind::Fragment, Some(name)) = (item.kind, &item.name)
            {
                let fragment = item.regex.as_ref().map_or(Fragment::Read(None), Fragment::Unread);
                reader.fragments.get_or_insert_with(&name.text, || fragment);
                names.extend(item.regex.as_ref().map(|regex| (&name.text, regex)));
            }
        }
        for (name, regex) in names {
            reader.fragment(name, regex, diagnostics);
        }
        reader
    }

    /// The pattern of a regex, or `None` after an error.
    pub fn token(&mut self, regex: &Text, diagnostics: &mut Vec<Diagnostic>) -> Option<Pattern> {
        let dialect = Dialect::read(regex).map_err(|error| diagnostics.push(error)).ok()?;
        let fragments: Vec<Option<Pattern>> =
            dialect.fragment_names().map(|name| self.fragment(name, regex, diagnostics)).into_vec();
        let fragments = fragments.into_iter().collect::<Option<Vec<Pattern>>>()?;
        let pattern =
            convert::pattern(&dialect, &fragments).map_err(|error| diagnostics.push(error)).ok()?;
        if pattern.height > 4 * limits::NESTING {
            diagnostics.push(catalogue::nested_too_deep(regex.site));
            return None;
        }
        Some(pattern)
    }

    fn fragment(
        &mut self,
        name: &str,
        user: &Text,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Pattern> {
        let problem = match self.fragments.get_key_value(name) {
            Some((_, Fragment::Read(pattern))) => return pattern.clone(),
            Some((&name, &Fragment::Unread(regex))) if self.depth < limits::NESTING => {
                self.fragments.insert(name, Fragment::Reading);
                self.depth += 1;
                let pattern = self.token(regex, diagnostics);
                self.depth -= 1;
                self.fragments.insert(name, Fragment::Read(pattern.clone()));
                return pattern;
            }
            Some((_, Fragment::Unread(_))) => catalogue::nested_too_deep(user.site),
            Some((_, Fragment::Reading)) => catalogue::fragment_cycle(user.site, name),
            None => {
                let similar = spelling::closest(name, self.fragments.keys().copied());
                catalogue::undefined_fragment(user.site, name, similar)
            }
        };
        diagnostics.push(problem);
        None
    }
}

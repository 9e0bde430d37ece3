//! BNF as the text of a `grammar!` call.

use std::collections::{BTreeSet, HashMap};

use super::{Bnf, Symbol};
use crate::rust_text::{self, Identifiers};

impl Bnf {
    /// The call, in which each terminal is a literal. The header has the attributes `on_header`,
    /// and the rules at the positions in `marked` have `attribute`.
    pub(crate) fn to_rust(
        &self,
        module: &str,
        on_header: &str,
        attribute: &str,
        marked: &BTreeSet<usize>,
    ) -> String {
        let mut identifiers = Identifiers::default();
        let names: HashMap<&str, String> =
            self.heads().map(|head| (head, identifiers.like(head))).collect();
        let symbol = |Symbol { text, is_terminal, .. }: &Symbol| match names.get(text.as_str()) {
            Some(name) if !is_terminal => name.clone(),
            _ => format!("{text:?}"),
        };

        let mut symbols = self.productions().flat_map(|(_, symbols)| symbols);
        let has_blank =
            symbols.any(|each| each.is_terminal && each.text.starts_with(char::is_whitespace));
        let skip = if has_blank { r#"skip r"\s";"# } else { r#"skip r"\s+";"# };
        let mut header: Vec<String> = on_header.split_inclusive(']').map(str::to_owned).collect();
        header.push(format!("pub mod {};", Identifiers::default().like(&module.to_lowercase())));
        let rules = self.rules.iter().enumerate().map(|(position, rule)| {
            let bodies = rule
                .alternatives
                .iter()
                .map(|each| each.symbols.iter().map(symbol).collect::<Vec<String>>().join(" "));
            let mut prefix =
                Vec::from_iter(marked.contains(&position).then(|| attribute.to_owned()));
            prefix.extend((position == self.start).then(|| "pub".to_owned()));
            rust_text::rule(&prefix, &names[rule.name.as_str()], bodies.collect())
        });
        rust_text::call(&[header, vec![skip.to_owned()], rules.collect()])
    }
}

//! Writes a mixed grammar in the language of `grammar!`.
//!
//! Each action is `log.record(label, span, &[values])`, which must give a `Node`, or
//! `log.try_record(…)`, which must give a `Result` of one.

use super::model::{Alternative, Attribute, Element, Feature, Grammar, Repeat};
use super::tokens::Token;

impl Grammar {
    /// The body of a `grammar!` call for the module `name`.
    pub fn source(&self, name: &str) -> String {
        // What these warnings are about makes hard cases, and so welcome ones.
        let allowed = "ambiguous, joined_words, lost_input";
        let mut source = format!("#[allow({allowed})]\npub mod {name}(log: &mut Log);\n");
        source.extend(self.skips.iter().map(|skip| declaration("skip", skip)));
        source.extend(self.tokens.iter().map(|token| declaration("token", token)));
        for (index, rule) in self.rules.iter().enumerate() {
            let alternatives = (rule.alternatives.iter().enumerate())
                .map(|(position, each)| self.alternative(each, &format!("r{index}.{position}")));
            source += &format!(
                "{}{}rule r{index} -> Node\n    = {};\n",
                attributes(&rule.attributes),
                if index == 0 { "pub " } else { "" },
                Vec::from_iter(alternatives).join("\n    | "),
            );
        }
        source
    }

    fn alternative(&self, alternative: &Alternative, label: &str) -> String {
        let mut source = attributes(&alternative.attribute) + "#[span(span)] ";
        let mut values = Vec::new();
        for (position, element) in alternative.elements.iter().enumerate() {
            source += &format!("v{position}:{} ", self.element(element));
            values.push(format!("&v{position}"));
        }
        let call = if alternative.can_fail { "? log.try_record" } else { " log.record" };
        format!("{source}{{{call}({label:?}, span, &[{}]) }}", values.join(", "))
    }

    fn element(&self, element: &Element) -> String {
        match element {
            Element::Token(index) => self.tokens[*index].name.clone(),
            Element::Rule(index) => format!("r{index}"),
            Element::Group(group) => {
                let parts = Vec::from_iter(group.elements.iter().map(|part| self.element(part)));
                let sign = match group.repeat {
                    Repeat::Once => return attributes(&group.outer) + &parts.join(" "),
                    Repeat::Optional => '?',
                    Repeat::Any => '*',
                    Repeat::AtLeastOne => '+',
                };
                let (outer, inner) = (attributes(&group.outer), attributes(&group.inner));
                format!("{outer}({inner}{}){sign}", parts.join(" "))
            }
        }
    }
}

fn declaration(keyword: &str, token: &Token) -> String {
    let Token { name, attribute, .. } = token;
    match (token.pattern, token.feature) {
        (Some(pattern), _) => {
            format!("{attribute} {keyword} {name} = {pattern:?};\n").trim_start().to_owned()
        }
        (None, Some(Feature::Contextual)) => format!("contextual {name};\n"),
        (None, _) => String::new(),
    }
}

fn attributes<'a>(all: impl IntoIterator<Item = &'a Attribute>) -> String {
    all.into_iter().map(|attribute| format!("#[{}] ", attribute.text)).collect()
}

//! Writes a grammar in the language of `grammar!`.
//!
//! Each action is `log.record(label, span, &[bound values])`, which must give a `Node`.

use crate::model::{Alternative, Element, Grammar, List};

impl Grammar {
    /// The body of a `grammar!` call for the module `name`.
    pub fn source(&self, name: &str) -> String {
        let mut source = format!("pub mod {name}(log: &mut Log);\nskip \" +\";\n");
        for terminal in &self.terminals {
            if let Some(pattern) = terminal.pattern {
                source += &format!("token {} = {pattern:?};\n", terminal.name);
            }
        }
        for rule in &self.rules {
            let alternatives = rule.alternatives.iter().enumerate().map(|(index, alternative)| {
                self.alternative(alternative, &format!("{}.{index}", rule.name), rule.typed)
            });
            source += &format!(
                "{}rule {}{}\n    = {};\n",
                if rule.public { "pub " } else { "" },
                rule.name,
                if rule.typed { " -> Node" } else { "" },
                alternatives.collect::<Vec<_>>().join("\n    | "),
            );
        }
        source
    }

    /// The same under `#[rewrite]`.
    pub fn rewritten_source(&self, name: &str) -> String {
        format!("#[rewrite] {}", self.source(name))
    }

    /// The same with as much lookahead as there can be.
    pub fn lookahead_source(&self, name: &str) -> String {
        let source = self.source(name).replace("\npub rule", "\n#[lookahead(4)] pub rule");
        format!(
            "#[allow(needless_attribute)] {}",
            source.replace("\nrule", "\n#[lookahead(4)] rule")
        )
    }

    fn alternative(&self, alternative: &Alternative, label: &str, typed: bool) -> String {
        let Some(bound) = &alternative.action else {
            return self.sequence(&alternative.elements, &[]);
        };
        let values: Vec<String> = bound.iter().map(|position| format!("&v{position}")).collect();
        format!(
            "#[span(span)] {} {{ log.record({label:?}, span, &[{}]){} }}",
            self.sequence(&alternative.elements, bound),
            values.join(", "),
            if typed { "" } else { ";" },
        )
    }

    fn sequence(&self, elements: &[Element], bound: &[usize]) -> String {
        if elements.is_empty() {
            return "()".to_owned();
        }
        let parts = elements.iter().enumerate().map(|(position, element)| {
            let binding =
                if bound.contains(&position) { format!("v{position}:") } else { String::new() };
            binding + &self.element(element)
        });
        parts.collect::<Vec<_>>().join(" ")
    }

    fn element(&self, element: &Element) -> String {
        match element {
            Element::Terminal(index) => self.terminals[*index].name.clone(),
            Element::Rule(index) => self.rules[*index].name.clone(),
            Element::Group(alternatives) => {
                let parts = alternatives.iter().map(|sequence| self.sequence(sequence, &[]));
                format!("({})", parts.collect::<Vec<_>>().join(" | "))
            }
            Element::Optional(inner) => format!("{}?", self.element(inner)),
            Element::Spanned(inner) => format!("@{}", self.element(inner)),
            Element::List(list) => self.list(list),
        }
    }

    fn list(&self, list: &List) -> String {
        let item = self.element(&list.item);
        let sign = if list.at_least_one { '+' } else { '*' };
        let trailing = if list.trailing { "?" } else { "" };
        match list.separator {
            Some(index) => format!("{item} {sign}{sign}{trailing} {}", self.terminals[index].name),
            None => format!("{item}{sign}"),
        }
    }
}

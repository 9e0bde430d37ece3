//! What `#[rewrite]` makes of a `grammar!` call, as the text of another.

use ll1_grammar::cfg::{Cfg, Nonterminal, Production, Role, Symbol};
use ll1_grammar::ids::{IdVec, NonterminalId, TerminalId};
use ll1_grammar::lower::lower;
use ll1_grammar::model::END_NAME;
use ll1_grammar::model::{Alternative, Fixity, Grammar};
use ll1_grammar::site::Site;
use ll1_grammar::syntax::ast::{Attribute, Item};

use crate::console::Console;
use crate::rust_text::{self, Identifiers};
use crate::sheet::{changed_rules, operand_level};
use crate::source::{Call, Source};

/// Rules that need no change keep their form. The others are plain productions.
pub(super) fn rewritten(source: &Source, call: &Call, console: &mut Console) -> String {
    let with_rewrite = |rewrite: Option<Site>| {
        let mut grammar = source.compilation.grammar.clone();
        grammar.options.rewrite = rewrite;
        grammar.rules.iter_mut().for_each(|rule| rule.rewrite = None);
        let mut cfg = lower(&grammar, &mut Vec::new());
        ll1_grammar::rewrite::rewrite(&grammar, &mut cfg);
        cfg
    };
    let (before, cfg) = (with_rewrite(None), with_rewrite(Some(Site::CALL)));
    let (grammar, mut names) = renamed(&source.compilation.grammar, &cfg);

    // A changed production can use the helpers of any rule that was merged into it.
    let changed = changed_rules(&before, &cfg);
    let mut plain: Vec<NonterminalId> = changed.iter().map(|&rule| rule.into()).collect();
    let mut next = 0;
    while let Some(&id) = plain.get(next) {
        for callee in cfg.nonterminals[id].steps().filter_map(|step| step.callee()) {
            let Nonterminal { rule, role, .. } = cfg.nonterminals[callee];
            if let Some(level) =
                operand_level(&grammar, &cfg, callee).filter(|_| !changed.contains(&rule))
            {
                names[callee] = format!("#[level({level})] {}", grammar.rules[rule].title);
            } else if role != Role::Rule && !plain.contains(&callee) {
                plain.push(callee);
            }
        }
        next += 1;
    }

    for rule in changed.iter().map(|&id| &grammar.rules[id]) {
        let mut operators = rule.alternatives.iter().filter_map(|each| each.operator);
        if operators.any(|operator| operator.fixity == Fixity::Nonassoc) {
            console.note(&format!(
                "as printed, `{}` takes chains of its `#[nonassoc]` operators; `#[rewrite]` refuses them",
                rule.title
            ));
        }
    }

    let printer = Printer { source, grammar: &grammar, names: &names };
    let mut rules = Vec::new();
    for (id, rule) in grammar.rules.entries() {
        let family = || {
            cfg.nonterminals
                .entries()
                .filter(|(_, each)| each.rule == id && !each.productions.is_empty())
        };
        let prefix = |is_greedy: bool, role: Role| {
            let mut prefix = Vec::from_iter(is_greedy.then(|| "#[greedy]".to_owned()));
            let label = rule.label.as_ref().filter(|_| role == Role::Rule);
            prefix.extend(label.map(|label| format!("#[label({label:?})]")));
            prefix.extend(rule.lookahead.map(|attribute| printer.text(attribute.site).to_owned()));
            prefix.extend(
                (role == Role::Rule && rule.visibility.is_some()).then(|| "pub".to_owned()),
            );
            prefix
        };
        if !changed.contains(&id) && !rule.alternatives.is_empty() {
            let bodies = rule.alternatives.iter().map(|each| printer.alternative(each)).collect();
            let is_greedy = family().any(|(_, each)| each.greedy.is_some());
            rules.push(rust_text::rule(&prefix(is_greedy, Role::Rule), &rule.title, bodies));
        }
        for (id, each) in family().filter(|(id, _)| plain.contains(id)) {
            let bodies = each.productions.iter().map(|each| printer.production(each)).collect();
            // As a plain rule, a loop inside an operand must be told to take its operators.
            let is_inner_loop = matches!(each.role, Role::Operators { inside: Some(_) })
                && !grammar.may_read_ahead(each.rule);
            rules.push(rust_text::rule(
                &prefix(each.greedy.is_some() || is_inner_loop, each.role),
                &names[id],
                bodies,
            ));
        }
    }
    rust_text::call(&[printer.header(call), printer.patterns(call), rules])
}

/// The grammar with an identifier as each instance's title, and one for each nonterminal.
fn renamed(grammar: &Grammar, cfg: &Cfg) -> (Grammar, IdVec<NonterminalId, String>) {
    let (mut grammar, mut identifiers) = (grammar.clone(), Identifiers::default());
    grammar.terminals.iter().for_each(|terminal| identifiers.reserve(&terminal.name));
    grammar.rules.iter().for_each(|rule| identifiers.reserve(&rule.name.text));
    for id in grammar.rules.ids() {
        let rule = &mut grammar.rules[id];
        if rule.definition != id {
            rule.title = identifiers.like(&rule.title);
        }
    }
    let names = cfg.nonterminals.map(|nonterminal| {
        let title = &grammar.rules[nonterminal.rule].title;
        match nonterminal.role {
            _ if nonterminal.productions.is_empty() => title.clone(),
            Role::Rule | Role::Entry => title.clone(),
            Role::Tail => identifiers.like(&format!("{title}_tail")),
            Role::Rest => identifiers.like(&format!("{title}_rest")),
            _ => identifiers.like(&format!("{title}_part")),
        }
    });
    (grammar, names)
}

struct Printer<'a> {
    source: &'a Source,
    grammar: &'a Grammar,
    names: &'a IdVec<NonterminalId, String>,
}

impl Printer<'_> {
    fn text(&self, site: Site) -> &str {
        &self.source.text_around(site)[self.source.span_of(site)]
    }

    fn attributes(&self, attributes: &[Attribute]) -> Vec<String> {
        let kept = attributes.iter().filter(|each| !matches!(&*each.name.text, "rewrite" | "doc"));
        // Shared items have an attribute that nobody wrote.
        let text = |attribute: &Attribute| match attribute.site {
            Site::CALL => "#[allow(unused_token)]".to_owned(),
            site => self.text(site).to_owned(),
        };
        kept.map(text).collect()
    }

    fn header(&self, call: &Call) -> Vec<String> {
        let Some(header) = &call.syntax.header else { return Vec::new() };
        let mut lines = self.attributes(&header.attributes);
        let rest =
            self.source.text.get(self.source.span_of(header.name.site).start..call.header_end);
        lines.push(
            format!("{} mod {}", header.visibility, rest.unwrap_or_default())
                .trim_start()
                .to_owned(),
        );
        // Only guards, `#[extend]` and external tokens can still need the imports.
        let imports = call.syntax.imports.iter().filter(|_| self.source.rust_code().is_some());
        lines.extend(imports.map(ToString::to_string));
        lines
    }

    fn patterns(&self, call: &Call) -> Vec<String> {
        let mut lines = Vec::new();
        for item in &call.syntax.items {
            match item {
                Item::Pattern(pattern) => {
                    lines.extend(self.attributes(&pattern.attributes));
                    lines.push(format!("{};", self.text(pattern.site).trim_end_matches(';')));
                }
                Item::Contextual(literals) => {
                    let literals: Vec<&str> =
                        literals.iter().map(|each| self.text(each.site)).collect();
                    lines.push(format!("contextual {};", literals.join(", ")));
                }
                Item::Rule(_) => {}
            }
        }
        lines
    }

    fn alternative(&self, alternative: &Alternative) -> String {
        let operator = alternative.operator.map(|operator| operator.site);
        let guard = alternative.guard.as_ref().map(|guard| guard.site);
        self.marked(
            operator.into_iter().chain(guard),
            self.grammar.print_elements(&alternative.elements),
        )
    }

    fn production(&self, production: &Production) -> String {
        let names = production.steps.iter().filter_map(|step| match step.symbol {
            Symbol::Terminal(TerminalId::END) => Some(END_NAME),
            Symbol::Terminal(token) => Some(self.grammar.terminals[token].name.as_str()),
            Symbol::Nonterminal(callee) => Some(self.names[callee].as_str()),
            Symbol::Marker(_) => None,
        });
        let body = Some(names.collect::<Vec<&str>>().join(" ")).filter(|body| !body.is_empty());
        self.marked(
            production.guard.iter().map(|guard| guard.site),
            body.unwrap_or("()".to_owned()),
        )
    }

    fn marked(&self, attributes: impl Iterator<Item = Site>, body: String) -> String {
        attributes.map(|site| format!("{} ", self.text(site))).chain([body]).collect()
    }
}

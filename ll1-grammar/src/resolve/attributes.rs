//! Which attributes may stand where, and what each says.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

use super::attribute_arguments::{flag, lookahead, number, path, string, variable};
use super::{rust_code, spelling};
use crate::diagnostic::{Code, Diagnostic, catalogue};
use crate::limits;
use crate::model::{
    Alternative, Backend, Carried, Context, Fixity, Guard, OperandLevel, Operator, Options, Rule,
    Terminal,
};
use crate::options::{CheckRust, RustSyntax};
use crate::site::Site;
use crate::syntax::ast::{Attribute, PatternKind};

const HEADER: &str = "the header";
const TOKEN: &str = "a token";
const SKIP: &str = "a skip";
const FRAGMENT: &str = "a fragment";
const RULE: &str = "a rule";
const ALTERNATIVE: &str = "an alternative of a rule";
const GROUPED: &str = "an alternative of a group";
const ELEMENT: &str = "an element";

/// Each attribute's name, an example of it, and where it may stand.
const KNOWN: [(&str, &str, &[&str]); 26] = [
    ("backend", "#[backend(descent)]` or `#[backend(table)]", &[HEADER]),
    ("max_depth", "#[max_depth(1000)]", &[HEADER]),
    ("max_stack", "#[max_stack(16384)]", &[HEADER]),
    ("ignore_case", "#[ignore_case]", &[HEADER]),
    ("crate", "#[crate(path::to::ll1)]", &[HEADER]),
    ("tokens", "#[tokens(Token)]", &[HEADER]),
    ("rewrite", "#[rewrite]", &[HEADER, RULE]),
    ("greedy", "#[greedy]", &[RULE, ELEMENT]),
    (
        "lookahead",
        "#[lookahead(2)]`, `#[lookahead(3)]`, `#[lookahead(4)]` or `#[lookahead(*)]",
        &[HEADER, RULE],
    ),
    ("level", "#[level(1)]", &[ELEMENT]),
    ("left", "#[left(1)]", &[ALTERNATIVE]),
    ("right", "#[right(1)]", &[ALTERNATIVE]),
    ("nonassoc", "#[nonassoc(1)]", &[ALTERNATIVE]),
    ("prefix", "#[prefix(1)]", &[ALTERNATIVE]),
    ("postfix", "#[postfix(1)]", &[ALTERNATIVE]),
    ("span", "#[span(name)]", &[ALTERNATIVE]),
    ("text", "#[text(name)]", &[ALTERNATIVE]),
    ("when", "#[when(condition)]", &[ALTERNATIVE, GROUPED]),
    ("label", "#[label(\"a number\")]", &[TOKEN, SKIP, RULE]),
    ("contextual", "#[contextual]", &[TOKEN]),
    ("raw", "#[raw]", &[TOKEN]),
    ("extend", "#[extend(path::to::function)]", &[TOKEN, SKIP]),
    // Where it belongs, it is gone before names are resolved, so its places are only for messages.
    ("cfg", "#[cfg(test)]", &["an item other than the header", "an alternative"]),
    ("allow", "#[allow(unused_token)]", &[HEADER, TOKEN, SKIP, FRAGMENT, RULE]),
    ("expect", "#[expect(clippy::some_lint)]", &[HEADER]),
    ("deny", "#[deny(clippy::some_lint)]", &[HEADER, RULE]),
];

pub(super) fn header(
    attributes: &[Attribute],
    check_rust: CheckRust,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Options, Carried) {
    let mut options = Options {
        backend: Backend::Descent,
        max_depth: limits::DEFAULT_MAX_DEPTH,
        max_stack: limits::DEFAULT_MAX_STACK,
        ignore_case: false,
        crate_path: None,
        tokens: None,
        rewrite: None,
        lookahead: None,
    };
    let carried = each(attributes, HEADER, diagnostics, &mut |name, attribute| {
        match name {
            "backend" => {
                options.backend = match attribute.arguments.as_ref()?.to_string().as_str() {
                    "descent" => Backend::Descent,
                    "table" => Backend::Table,
                    _ => return None,
                }
            }
            "max_depth" => options.max_depth = number(attribute)?,
            "max_stack" => options.max_stack = number(attribute)?,
            "ignore_case" => {
                flag(attribute)?;
                options.ignore_case = true;
            }
            "tokens" => {
                check_rust(RustSyntax::Type, attribute.arguments.clone()?).ok()?;
                options.tokens = attribute.arguments.clone().map(rust_code::fill_lifetimes);
            }
            "lookahead" => options.lookahead = Some(lookahead(attribute)?),
            "crate" => options.crate_path = Some(path(attribute)?),
            _ => options.rewrite = Some(flag(attribute)?),
        }
        Some(())
    });
    (options, carried)
}

pub(super) fn terminal(
    attributes: &[Attribute],
    kind: PatternKind,
    terminal: &mut Terminal,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let place = match kind {
        PatternKind::Token => TOKEN,
        PatternKind::Skip => SKIP,
        PatternKind::Fragment => FRAGMENT,
    };
    terminal.carried = each(attributes, place, diagnostics, &mut |name, attribute| {
        match name {
            "label" => terminal.label = Some(string(attribute)?),
            "extend" => terminal.extend = Some(path(attribute)?),
            "raw" => {
                flag(attribute)?;
                terminal.context = Context::Raw;
            }
            _ => {
                flag(attribute)?;
                // A raw token is contextual already.
                if terminal.context != Context::Raw {
                    terminal.context = Context::Contextual;
                }
            }
        }
        Some(())
    });
}

pub(super) fn rule(attributes: &[Attribute], rule: &mut Rule, diagnostics: &mut Vec<Diagnostic>) {
    rule.carried = each(attributes, RULE, diagnostics, &mut |name, attribute| {
        match name {
            "rewrite" => rule.rewrite = Some(flag(attribute)?),
            "label" => rule.label = Some(string(attribute)?),
            "greedy" => rule.greedy = Some(flag(attribute)?),
            _ => rule.lookahead = Some(lookahead(attribute)?),
        }
        Some(())
    });
}

/// What an alternative belongs to.
#[derive(Clone, Copy)]
pub(super) enum Parent {
    Rule,
    Group,
}

/// An alternative that has only what its attributes say.
pub(super) fn alternative(
    attributes: &[Attribute],
    parent: Parent,
    diagnostics: &mut Vec<Diagnostic>,
) -> Alternative {
    const FIXITIES: [Fixity; 5] =
        [Fixity::Left, Fixity::Right, Fixity::Nonassoc, Fixity::Prefix, Fixity::Postfix];
    let mut alternative = Alternative::default();
    let mut operators = Vec::new();
    let place = match parent {
        Parent::Rule => ALTERNATIVE,
        Parent::Group => GROUPED,
    };
    each(attributes, place, diagnostics, &mut |name, attribute| {
        let site = attribute.site;
        match name {
            "span" => alternative.span = Some(variable(attribute)?),
            "text" => alternative.text = Some(variable(attribute)?),
            "when" => {
                let condition = attribute.arguments.clone().filter(|code| !code.is_empty())?;
                let next = Ident::new("next", attribute.name.ident.span());
                alternative.guard = Some(Guard { condition, next, site });
            }
            _ => {
                let fixity = FIXITIES.into_iter().find(|fixity| fixity.name() == name)?;
                // With a bad level it is still an operator, at a level that no other has, so
                // that it causes no second error.
                let level = number(attribute);
                operators.push(Operator { fixity, level: level.unwrap_or(!site.first), site });
                level?;
            }
        }
        Some(())
    });
    if let [first, second, ..] = operators[..] {
        diagnostics.push(catalogue::two_operator_attributes(second.site, first.site));
    }
    Alternative { operator: operators.first().copied(), ..alternative }
}

/// What an element's attributes say.
#[derive(Default)]
pub(super) struct OnElement {
    /// Where `#[greedy]` stands.
    pub greedy: Option<Site>,
    pub level: Option<OperandLevel>,
}

pub(super) fn element(attributes: &[Attribute], diagnostics: &mut Vec<Diagnostic>) -> OnElement {
    let mut said = OnElement::default();
    each(attributes, ELEMENT, diagnostics, &mut |name, attribute| {
        match name {
            "level" => {
                said.level = Some(OperandLevel { level: number(attribute)?, site: attribute.site })
            }
            _ => said.greedy = Some(flag(attribute)?),
        }
        Some(())
    });
    said
}

/// Calls `read` on each attribute that belongs here. It gives `None` for wrong arguments.
fn each(
    attributes: &[Attribute],
    place: &str,
    diagnostics: &mut Vec<Diagnostic>,
    read: &mut dyn FnMut(&str, &Attribute) -> Option<()>,
) -> Carried {
    let mut carried = Carried::default();
    for (index, attribute) in attributes.iter().enumerate() {
        let (name, site) = (attribute.name.text.as_str(), attribute.site);
        if name == "doc" {
            carried.docs.push(attribute.tokens.clone());
            continue;
        }
        let Some(&(_, example, places)) = KNOWN.iter().find(|(known, ..)| *known == name) else {
            let here = KNOWN.iter().filter(|(.., places)| places.contains(&place));
            let similar = spelling::closest(name, KNOWN.iter().map(|(known, ..)| *known));
            let here: Vec<&str> = here.map(|(known, ..)| *known).collect();
            diagnostics.push(catalogue::unknown_attribute(site, name, similar, place, &here));
            continue;
        };
        let is_lint = matches!(name, "allow" | "expect" | "deny");
        let earlier = attributes[..index].iter().find(|other| !is_lint && other.name.text == name);
        if !places.contains(&place) {
            diagnostics.push(catalogue::misplaced_attribute(site, name, place, places));
        } else if let Some(first) = earlier {
            diagnostics.push(catalogue::duplicate(site, &format!("#[{name}]"), first.site));
        } else {
            let outcome =
                if is_lint { lints(attribute, &mut carried) } else { read(name, attribute) };
            if outcome.is_none() {
                diagnostics.push(catalogue::malformed_attribute(site, name, example));
            }
        }
    }
    carried
}

/// Sorts the names in `#[allow(...)]` into our warnings and the compiler's lints.
fn lints(attribute: &Attribute, carried: &mut Carried) -> Option<()> {
    let level = &attribute.name.ident;
    let trees: Vec<TokenTree> = attribute.arguments.clone()?.into_iter().collect();
    let is_comma =
        |tree: &TokenTree| matches!(tree, TokenTree::Punct(mark) if mark.as_char() == ',');
    let mut others = Vec::new();
    for lint in trees.split(is_comma).filter(|lint| !lint.is_empty()) {
        let lint: TokenStream = lint.iter().cloned().collect();
        let name = lint.to_string().replace(' ', "");
        let name = name.strip_prefix("ll1::").unwrap_or(&name);
        if level == "allow" {
            carried.allowed.push(name.to_owned());
        }
        if !Code::ALL.iter().any(|code| code.name() == name) && !Code::RETIRED.contains(&name) {
            others.push(lint);
        }
    }
    if others.iter().any(|lint| !lint.to_string().starts_with("reason")) {
        carried.lints.push(quote!(#level(#(#others),*)));
    }
    Some(())
}

//! Cutting a grammar into items, and reading each up to its alternatives.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use super::ast::{Alternative, Attribute, Grammar, Item, Parameter, Pattern, PatternKind, Rule};
use super::conditions::{self, Holds};
use super::reader::{Reader, Reported, Token, attribute_length, site_of, stream};
use super::{alternatives, external, header, includes, salvage};
use crate::diagnostic::catalogue;
use crate::options::RustSyntax;
use crate::site::Site;

pub(super) fn grammar(reader: &mut Reader<'_, '_>, holds: Holds<'_>) -> Grammar {
    let mut grammar = Grammar::default();
    let (mut has_header, is_external) = (false, external::is_asked_for(reader.rest));
    while !reader.rest.is_empty() {
        let mut attributes = reader.attributes();
        let before = reader.last;
        let tokens = reader.take(item_length(reader.rest));
        let known = reader.diagnostics.len();
        let is_header = is_header(tokens);
        has_header |= is_header;
        if is_header || conditions::is_on(&mut attributes, holds, reader.diagnostics) {
            _ = item(&mut reader.over(tokens, before), attributes, is_external, &mut grammar);
        }
        if reader.eat(&[";"]).is_none() && reader.diagnostics.len() == known {
            reader.report(catalogue::missing_semicolon(reader.last));
        }
    }
    conditions::filter_alternatives(&mut grammar.items, holds, reader.diagnostics);
    super::counts::report_actions(&grammar, reader.diagnostics);
    if !has_header {
        reader.report(catalogue::missing_header());
    }
    grammar
}

/// Whether `mod` is an item's keyword, whatever is wrong before it. Elsewhere it is only a name.
fn is_header(tokens: &[Token]) -> bool {
    let mut words = tokens.iter().take(3).map(|token| token.word.as_str());
    let is_keyword = |word: &&str| {
        matches!(*word, "mod" | "rule" | "token" | "skip" | "fragment" | "use" | "include")
    };
    words.find(is_keyword) == Some("mod")
}

/// An item ends at `;` or, where that was forgotten, before what can only be the next item.
fn item_length(tokens: &[Token]) -> usize {
    let keyword = match tokens {
        [first, second, ..] if first.word == "pub" => 1 + usize::from(!second.is_ident()),
        _ => 0,
    };
    let begins_next = |at: usize| {
        at > keyword && begins_item(&tokens[at..], tokens[at - 1].is_group(Delimiter::Brace))
    };
    (0..tokens.len()).find(|&at| tokens[at].word == ";" || begins_next(at)).unwrap_or(tokens.len())
}

/// No element comes after a block, so there a keyword is enough.
fn begins_item(mut tokens: &[Token], follows_block: bool) -> bool {
    while let Some(length) = attribute_length(tokens) {
        tokens = &tokens[length..];
    }
    let [keyword, second, rest @ ..] = tokens else { return false };
    let third = rest.first().map_or("", |token| token.word.as_str());
    match keyword.word.as_str() {
        "rule" | "token" | "fragment" | "skip" | "contextual" | "use" if follows_block => true,
        "pub" => second.word == "rule" || third == "rule",
        "rule" => second.is_ident() && matches!(third, "=" | "-" | "<"),
        "token" | "fragment" | "skip" if second.is_ident() => third == "=",
        "skip" => matches!(&second.tree, TokenTree::Literal(l) if l.to_string().starts_with('r')),
        "use" => second.is_ident() && third == ":",
        _ => false,
    }
}

fn item(
    reader: &mut Reader<'_, '_>,
    attributes: Vec<Attribute>,
    is_external: bool,
    grammar: &mut Grammar,
) -> Result<(), Reported> {
    let start = reader.here();
    let visibility = visibility(reader);
    let keyword = match reader.rest {
        // A rule of this name that lacks its `rule`.
        [first, mark, ..] if first.word == "include" && matches!(&*mark.word, "=" | "-" | "<") => {
            ""
        }
        rest => rest.first().map_or("", |token| token.word.as_str()),
    };
    if visibility.is_some()
        && matches!(keyword, "token" | "skip" | "fragment" | "contextual" | "use" | "include")
    {
        reader.report(catalogue::misplaced_pub(start, keyword));
    }
    if let ("use" | "contextual" | "include", Some(attribute)) =
        (keyword, attributes.iter().find(|attribute| attribute.name.text != "doc"))
    {
        reader.report(catalogue::takes_no_attributes(attribute.site, keyword));
    }
    match keyword {
        "mod" => {
            reader.take(1);
            let header = header::header(reader, attributes, visibility.unwrap_or_default())?;
            match &grammar.header {
                Some(first) => {
                    reader.report(catalogue::second_header(header.name.site, first.name.site));
                }
                None => grammar.header = Some(header),
            }
        }
        "use" => {
            let import = stream(reader.take_until(&[]));
            grammar.imports.push(quote!(#import;));
        }
        "include" => {
            reader.take(1);
            grammar.includes.push(includes::include(reader, grammar.items.len())?);
        }
        "fragment" | "contextual" if is_external => {
            return Err(reader.report(catalogue::needs_own_lexer(start, keyword)));
        }
        "token" if is_external => {
            grammar.items.push(external::item(reader, attributes, PatternKind::Token)?)
        }
        "skip" if is_external => {
            grammar.items.push(external::item(reader, attributes, PatternKind::Skip)?)
        }
        "token" => grammar.items.push(pattern(reader, attributes, PatternKind::Token)?),
        "skip" => grammar.items.push(pattern(reader, attributes, PatternKind::Skip)?),
        "fragment" => grammar.items.push(pattern(reader, attributes, PatternKind::Fragment)?),
        "contextual" => grammar.items.push(contextual(reader)?),
        "rule" => {
            reader.take(1);
            grammar.items.push(rule(reader, attributes, visibility)?);
        }
        _ => match reader.rest {
            [name, mark, ..] if name.is_ident() && matches!(&*mark.word, "=" | ":" | "-" | "<") => {
                reader.report(catalogue::missing_rule_keyword(name.site, &name.word));
                grammar.items.push(rule(reader, attributes, visibility)?);
            }
            _ => return Err(reader.expected("`rule`, `token`, `skip`, `fragment` or `use`")),
        },
    }
    Ok(())
}

fn visibility(reader: &mut Reader<'_, '_>) -> Option<TokenStream> {
    let restricted = reader.rest.get(1).is_some_and(|token| token.is_group(Delimiter::Parenthesis));
    reader.at(&["pub"]).then(|| stream(reader.take(1 + usize::from(restricted))))
}

fn pattern(
    reader: &mut Reader<'_, '_>,
    attributes: Vec<Attribute>,
    kind: PatternKind,
) -> Result<Item, Reported> {
    let start = reader.here();
    reader.take(1);
    let named = kind != PatternKind::Skip || reader.peek().is_some_and(Token::is_ident);
    let name = if named { Some(reader.name("a name")?) } else { None };
    let mut regex = || {
        if reader.at(&["-", ">"]) && reader.rest.iter().any(|token| token.word == "=") {
            let site = site_of(reader.take_until(&["="])).unwrap_or(start);
            reader.report(catalogue::token_type(site));
        }
        if named {
            equals(reader)?;
        }
        let regex = reader.text("a regex in a string, such as `r\"[0-9]+\"`")?;
        reader.finish("`;` after the regex").map(|()| regex)
    };
    let regex = regex().ok();
    Ok(Item::Pattern(Pattern {
        attributes,
        kind,
        name,
        regex,
        external: None,
        site: start.to(reader.last),
    }))
}

fn contextual(reader: &mut Reader<'_, '_>) -> Result<Item, Reported> {
    reader.take(1);
    let mut literals = vec![reader.text("a literal")?];
    while reader.eat(&[","]).is_some() && !reader.rest.is_empty() {
        literals.push(reader.text("a literal")?);
    }
    reader.finish("`,` or `;`")?;
    Ok(Item::Contextual(literals))
}

/// What follows `rule`. Once it has a name, a rule is kept, so that its users are not blamed.
fn rule(
    reader: &mut Reader<'_, '_>,
    attributes: Vec<Attribute>,
    visibility: Option<TokenStream>,
) -> Result<Item, Reported> {
    let name = reader.name("the rule's name")?;
    let alternatives = vec![Alternative::broken(name.site)];
    let (parameters, mentions, tokens) = (Vec::new(), Vec::new(), reader.rest);
    let mut rule =
        Rule { attributes, visibility, name, parameters, ty: None, alternatives, mentions };
    if signature(reader, &mut rule).is_ok() {
        salvage::mentions(reader.rest, &mut rule.mentions);
        rule.alternatives = alternatives::alternatives(reader, 0);
    } else {
        salvage::mentions(salvage::after_equals(tokens), &mut rule.mentions);
        rule.alternatives[0].salvaged = salvage::body(tokens, reader.check_rust);
    }
    Ok(Item::Rule(rule))
}

fn signature(reader: &mut Reader<'_, '_>, rule: &mut Rule) -> Result<(), Reported> {
    if let Some(group) = reader.take_if(|token| token.is_group(Delimiter::Parenthesis)) {
        reader.report(catalogue::rule_parentheses(group.site));
    }
    if !reader.at(&["<", "-"]) && reader.eat(&["<"]).is_some() {
        while reader.eat(&[">"]).is_none() {
            let name = reader.name("a parameter's name")?;
            let typed = reader.eat(&["-", ">"]).is_some();
            let ty =
                if typed { Some(reader.name("a name for the parameter's type")?) } else { None };
            rule.parameters.push(Parameter { name, ty });
            if reader.eat(&[","]).is_none() && !reader.at(&[">"]) {
                return Err(reader.expected("`,` or `>`"));
            }
        }
    }
    let has_equals = reader.rest.iter().any(|token| token.word == "=");
    let colon = reader.at(&[":"]) && !reader.at(&[":", ":"]) && !reader.at(&[":", "="]);
    if has_equals && colon {
        reader.take(1);
        reader.report(catalogue::type_colon(reader.last));
        rule.ty = Some(header::ty(reader, &["="])?);
    } else if (has_equals || !is_arrow_definition(reader)) && reader.eat(&["-", ">"]).is_some() {
        let before_bnf =
            reader.rest.windows(3).position(|w| w.iter().map(|t| &*t.word).eq([":", ":", "="]));
        let (tokens, last) = (reader.rest, reader.last);
        let mut inner = reader.over(&tokens[..before_bnf.unwrap_or(tokens.len())], last);
        let ty = header::ty(&mut inner, &["="]);
        let length = before_bnf.unwrap_or(tokens.len()) - inner.rest.len();
        reader.take(length);
        rule.ty = Some(ty?);
    }
    equals(reader).map(drop)
}

/// Whether `-> ...` without any `=` is a body in textbook style, and not a type with no body yet.
fn is_arrow_definition(reader: &Reader<'_, '_>) -> bool {
    /// Few enough tokens that the check cannot recurse deeply.
    const CHECKED: usize = 64;
    let tokens = reader.rest;
    tokens.len() > 2
        && (reader.check_rust)(RustSyntax::Type, stream(&tokens[2..tokens.len().min(CHECKED)]))
            .is_err()
}

/// `=`, or with an error what other notations have in its place.
fn equals(reader: &mut Reader<'_, '_>) -> Result<Site, Reported> {
    const HABITS: [&[&str]; 6] =
        [&[":", ":", "="], &[":", "="], &[":"], &["<", "-"], &["-", ">"], &["=", ">"]];
    for habit in HABITS {
        if let Some(site) = reader.eat(habit) {
            reader.report(catalogue::definition_mark(site, &habit.concat()));
            return Ok(site);
        }
    }
    reader.eat(&["="]).ok_or_else(|| reader.expected("`=`"))
}

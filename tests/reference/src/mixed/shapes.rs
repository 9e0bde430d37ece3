//! The shapes of rules. Most have a conflict on purpose, and an attribute that settles it.

use super::draw::Drawer;
use super::model::{Alternative, Attribute, Element, Feature, Group, Repeat, Rule};
use super::tokens::Token;

/// Draws a rule, given the element by which the rule can use itself.
pub(super) type Shape = fn(&mut Drawer, Element) -> Rule;

/// A shape that is listed twice is drawn twice as often.
pub(super) const ALL: &[Shape] = &[
    common_prefix,
    common_prefix,
    endless_prefix,
    keyword_or_name,
    left_recursion,
    operators,
    recursive_operand,
    dangling,
    open_list,
    guarded_choice,
    guarded_loop,
    brackets,
    string,
];

pub(super) fn greedy() -> Attribute {
    Attribute::new(Feature::Greedy, "greedy")
}

pub(super) fn rewrite() -> Attribute {
    Attribute::new(Feature::Rewrite, "rewrite")
}

pub(super) fn read_ahead() -> Attribute {
    Attribute::new(Feature::ReadAhead, "lookahead(*)")
}

fn rule(attributes: impl Into<Vec<Attribute>>, alternatives: impl Into<Vec<Alternative>>) -> Rule {
    Rule { attributes: attributes.into(), alternatives: alternatives.into() }
}

fn group(elements: impl Into<Vec<Element>>, repeat: Repeat) -> Element {
    Element::Group(Group::new(elements, repeat))
}

/// `(a x b ";")*`, or one such record alone.
pub(super) fn entry(drawer: &mut Drawer, _: Element) -> Rule {
    let mut elements = vec![drawer.phrase(), drawer.token(), drawer.phrase()];
    if drawer.rng.bool() {
        let end =
            if drawer.rng.u8(..3) > 0 { drawer.rule(terminator) } else { drawer.literal(";") };
        elements.push(end);
        elements = vec![group(elements, drawer.pick(&[Repeat::Any, Repeat::AtLeastOne]))];
    }
    rule([], [Alternative::new(elements)])
}

/// `";" | EOF`
fn terminator(drawer: &mut Drawer, _: Element) -> Rule {
    let ends = [drawer.literal(";"), drawer.mention(Token::end())];
    rule([], ends.map(|end| Alternative::new([end])))
}

/// `p x a | p y | p | p EOF`
fn common_prefix(drawer: &mut Drawer, _: Element) -> Rule {
    let prefix = match drawer.rng.u8(..6) {
        0 => {
            let (quote, text) = (drawer.literal("'"), drawer.mention(Token::raw()));
            vec![quote.clone(), group([text], Repeat::Optional), quote]
        }
        1 | 2 => vec![drawer.token(), drawer.part()],
        _ => vec![drawer.part()],
    };
    let [x, y] = drawer.distinct();
    let mut tails = vec![vec![x, drawer.part()], vec![y]];
    tails.extend(drawer.rng.bool().then(Vec::new));
    tails.extend((drawer.rng.u8(..6) == 0).then(|| vec![drawer.mention(Token::end())]));
    let fix = if drawer.rng.u8(..3) == 0 { rewrite() } else { drawer.lookahead() };
    let alternatives = tails.iter().map(|tail| Alternative::new([&prefix[..], tail].concat()));
    rule([fix], Vec::from_iter(alternatives))
}

/// `(a x)* y | (a x)* z`, or the same with brackets around the rule itself for the prefix.
fn endless_prefix(drawer: &mut Drawer, this: Element) -> Rule {
    let [x, y, z] = drawer.distinct();
    let prefix = match drawer.rng.bool() {
        true => vec![group([drawer.part(), x], Repeat::Any)],
        false => vec![drawer.literal("("), group([this], Repeat::Optional), drawer.literal(")")],
    };
    rule([read_ahead()], [y, z].map(|last| Alternative::new([&prefix[..], &[last]].concat())))
}

/// `"in" a x | NAME a y`
fn keyword_or_name(drawer: &mut Drawer, _: Element) -> Rule {
    let ([x, y], shared) = (drawer.distinct(), drawer.part());
    let (keyword, name) = (drawer.literal("in"), drawer.mention(Token::name()));
    rule([], [Alternative::new([keyword, shared.clone(), x]), Alternative::new([name, shared, y])])
}

/// `a | this x b | this y`
fn left_recursion(drawer: &mut Drawer, this: Element) -> Rule {
    let longer = Alternative::new([this.clone(), drawer.token(), drawer.part()]);
    let mut alternatives = vec![Alternative::new([drawer.part()]), longer];
    alternatives.extend(drawer.rng.bool().then(|| Alternative::new([this, drawer.token()])));
    rule([rewrite()], alternatives)
}

/// An operand, an infix operator, and up to two more operators of any kind.
fn operators(drawer: &mut Drawer, this: Element) -> Rule {
    let mut alternatives = vec![Alternative::new([drawer.part()])];
    let mut levels = [1, 2, 3];
    drawer.rng.shuffle(&mut levels);
    for (index, level) in levels.into_iter().take(drawer.rng.usize(1..=3)).enumerate() {
        let fixities = ["left", "right", "nonassoc", "prefix", "postfix"];
        let fixity = drawer.pick(if index == 0 { &fixities[..3] } else { &fixities });
        let mut elements = Vec::from_iter((fixity != "prefix").then(|| this.clone()));
        elements.push(drawer.token());
        elements.extend((drawer.rng.u8(..5) == 0).then(|| drawer.token()));
        if drawer.rng.u8(..3) == 0 {
            let level = Attribute::new(Feature::Level, format!("level({})", drawer.rng.u8(1..=4)));
            let operand = Group { outer: Some(level), ..Group::new([this.clone()], Repeat::Once) };
            elements.extend([Element::Group(operand), drawer.token()]);
        }
        elements.extend((fixity != "postfix").then(|| this.clone()));
        let attribute = Attribute::new(Feature::Operators, format!("{fixity}({level})"));
        alternatives.push(Alternative::new(elements).with(attribute));
    }
    rule([], alternatives)
}

/// Operators, with one more operand that is a rule: `this x a`.
fn recursive_operand(drawer: &mut Drawer, this: Element) -> Rule {
    let Rule { mut alternatives, .. } = operators(drawer, this.clone());
    let longer = rule([], [Alternative::new([this, drawer.token(), drawer.part()])]);
    alternatives.push(Alternative::new([drawer.rule(|_, _| longer)]));
    rule([rewrite()], alternatives)
}

/// `a | x this (y this)?`
fn dangling(drawer: &mut Drawer, this: Element) -> Rule {
    let [x, y] = drawer.distinct();
    let mut tail = Group::new([y, this.clone()], Repeat::Optional);
    let mut attributes = vec![greedy()];
    if drawer.rng.bool() {
        tail.outer = attributes.pop();
    }
    let nested = Alternative::new([x, this, Element::Group(tail)]);
    rule(attributes, [Alternative::new([drawer.part()]), nested])
}

/// `list x (a y | z)` with `list = a (x a)*`: lookahead settles `x z`, and greed `x a`.
fn open_list(drawer: &mut Drawer, _: Element) -> Rule {
    let [item, separator, y, z] = drawer.distinct();
    let more = group([separator.clone(), item.clone()], Repeat::Any);
    let list = rule([greedy(), drawer.lookahead()], [Alternative::new([item.clone(), more])]);
    let list = drawer.rule(|_, _| list);
    rule([], [Alternative::new([list, separator, group([item, y], Repeat::Optional), z])])
}

/// `NAME x a | #[when] NAME x b`, where the second token can differ too.
fn guarded_choice(drawer: &mut Drawer, _: Element) -> Rule {
    let (name, shared) = (drawer.mention(Token::name()), drawer.token());
    let other = if drawer.rng.bool() { shared.clone() } else { drawer.token() };
    let mut first = Alternative::new([name.clone(), shared, drawer.part()]);
    // With a guard on both, a name can be refused altogether.
    first.attribute = (drawer.rng.u8(..4) == 0).then(|| drawer.guard());
    rule([], [first, Alternative::new([name, other, drawer.part()]).with(drawer.guard())])
}

/// `(#[when] NAME x)* NAME`
fn guarded_loop(drawer: &mut Drawer, _: Element) -> Rule {
    let name = drawer.mention(Token::name());
    let mut elements = vec![name.clone()];
    elements.extend(drawer.rng.bool().then(|| drawer.token()));
    let repeat = drawer.pick(&[Repeat::Optional, Repeat::Any]);
    let leading = Group { inner: Some(drawer.guard()), ..Group::new(elements, repeat) };
    rule([], [Alternative::new([Element::Group(leading), name])])
}

/// `a | "<" this ">"`, or the whole grammar again in brackets.
fn brackets(drawer: &mut Drawer, this: Element) -> Rule {
    let (open, close) = drawer.pick(&[("<", ">"), ("<", ">"), ("(", ")"), ("[", "]")]);
    let inner = drawer.pick(&[this.clone(), this, Element::Rule(0)]);
    let nested = Alternative::new([drawer.literal(open), inner, drawer.literal(close)]);
    rule([], [Alternative::new([drawer.part()]), nested])
}

/// `"'" CHARS? ("${" a "}" CHARS?)* "'"`
fn string(drawer: &mut Drawer, _: Element) -> Rule {
    let quote = drawer.literal("'");
    let text = group([drawer.mention(Token::raw())], Repeat::Optional);
    let insert = [drawer.literal("${"), drawer.part(), drawer.literal("}"), text.clone()];
    rule([], [Alternative::new([quote.clone(), text, group(insert, Repeat::Any), quote])])
}

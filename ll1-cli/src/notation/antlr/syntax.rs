//! The text of one `.g4` file.

use std::ops::Range;

use ll1::Spanned;

use super::escapes;
use super::file::{Code, Command, Definition, File, GrammarKind, Setting, Word};
use crate::notation::model::{Alternative, Associativity, Expr, Kind, Precedence, Repeat};
use crate::notation::reading::{FileId, Place};

ll1::grammar! {
    #[max_depth(150)]
    #[lookahead(2)]
    pub(super) mod g4(id: FileId, file: &mut File);

    skip r"[\s\u{feff}]+";
    skip COMMENT = r"//[^\n]*|(?s)/\*.*?\*/";

    fragment GAP = r"(\s|//[^\n]*\n|/\*([^*]|\*+[^*/])*\*+/)*";
    #[label("`options {`")] token OPTIONS = r"options(?&GAP)\{";
    #[label("`tokens {`")] token TOKENS = r"tokens(?&GAP)\{";
    #[label("`channels {`")] token CHANNELS = r"channels(?&GAP)\{";
    #[label("a lexer rule's name")] token UPPER = r"[\p{Lu}\p{Lt}][\w\u{b7}]*";
    #[label("a parser rule's name")] token LOWER = r"[\p{Ll}\p{Lm}\p{Lo}][\w\u{b7}]*";
    #[label("a number")] token NUMBER = "[0-9]+";
    #[label("a literal")] token LITERAL = r"'([^'\\\n]|\\.)*'";
    #[label("an action")] #[extend(action_end)] token ACTION = r"\{";
    #[label("a set")] #[contextual] token SET = r"\[([^\]\\\n]|\\.)*\]";
    #[label("arguments")] #[contextual] #[extend(arguments_end)] token ARGUMENTS = r"\[";
    contextual "lexer", "parser", "grammar", "public", "private", "protected", "returns", "locals", "throws";

    pub rule text = head preamble* (definition | mode)*;
    rule head = kind:kind "grammar" name:word ";" { (file.kind, file.name) = (kind, name) };
    rule kind -> GrammarKind
        = "lexer" { GrammarKind::Lexer } | "parser" { GrammarKind::Parser } | () { GrammarKind::Combined };
    rule preamble
        = settings:options                  { file.settings.extend(settings) }
        | "import" names:import ++ "," ";"  { file.imports.extend(names) }
        | TOKENS names:word **? "," "}"     { file.tokens.extend(names) }
        | CHANNELS word **? "," "}"
        | named_action;
    rule import -> Word = first:word second:("=" word)? { second.unwrap_or(first) };
    rule options -> Vec<Setting> = OPTIONS all:(setting ";")* "}" { all };
    rule setting -> Setting = name:word "=" value:@value {
        Setting { name, value: Word::new(value.value, id.at(value.span)) }
    };
    rule value -> &str = #[text(text)] (word ++ "." | LITERAL | NUMBER | ACTION) { text };
    rule named_action = #[span(span)] "@" (word | "lexer" | "parser") ("::" word)? ACTION {
        file.code.push((id.at(span), Code::Action))
    };
    rule mode = #[span(span)] "mode" word ";" { file.modes.push(id.at(span)) };

    rule definition = #[span(span)] definition:(parser_rule | lexer_rule) {
        file.definitions.push(Definition { extent: id.at(span), ..definition })
    };

    rule parser_rule -> Definition
        = ("public" | "private" | "protected")* name:@LOWER signature (options | named_action)*
          ":" alternatives:parser_alternative ++ "|" ";" handler* {
            Definition::new(Word::new(name.value, id.at(name.span)), alternatives)
        };
    rule signature = ARGUMENTS? ("returns" ARGUMENTS)? ("throws" word ++ ",")? ("locals" ARGUMENTS)?;
    rule handler = #[span(span)] ("catch" ARGUMENTS | "finally") ACTION {
        file.code.push((id.at(span), Code::Action))
    };
    rule parser_alternative -> Alternative = alternative:sequence<parser_atom> ("#" word)? { alternative };
    rule parser_atom -> Expr
        = name:@LOWER ARGUMENTS? modifiers?  { reference(name, id) }
        | terminal
        | negation<terminal>
        | group<parser_atom>;

    rule lexer_rule -> Definition
        = fragment:"fragment"? name:@UPPER settings:options? ":" all:lexer_alternative ++ "|" ";" {
            let (alternatives, commands) = all.into_iter().unzip();
            let plain = Definition::new(Word::new(name.value, id.at(name.span)), alternatives);
            let (is_fragment, settings) = (fragment.is_some(), settings.unwrap_or_default());
            Definition { is_lexical: true, is_fragment, settings, commands, ..plain }
        };
    rule lexer_alternative -> (Alternative, Vec<Command>)
        = alternative:sequence<lexer_atom> commands:("->" command ++ ",")? {
            (alternative, commands.unwrap_or_default())
        };
    rule command -> Command
        = #[span(span)] name:(LOWER | UPPER | "mode") argument:("(" (LOWER | UPPER | NUMBER) ")")? {
            Command { name: name.to_owned(), argument: argument.map(str::to_owned), place: id.at(span) }
        };
    rule lexer_atom -> Expr = characters | negation<characters> | group<lexer_atom>;
    rule characters -> Expr
        = terminal
        | set:@SET {? escapes::set(set.value).map(|class| Kind::Class(class).at(id.at(set.span))) };

    rule sequence<atom -> T> -> Alternative = #[span(span)] right:modifiers? parts:element<atom>* {
        let associativity = if right == Some(true) { Associativity::Right } else { Associativity::Left };
        let precedence = Some(Precedence { level: 0, associativity });
        Alternative { precedence, ..Alternative::new(parts.into_iter().flatten().collect(), id.at(span)) }
    };
    #[label("an element")]
    rule element<atom -> T> -> Option<Expr>
        = #[span(span)] word ("=" | "+=") item:atom suffix:suffix? { Some(repeat(item, suffix, id.at(span))) }
        | #[span(span)] item:atom suffix:suffix?                   { Some(repeat(item, suffix, id.at(span))) }
        | #[span(span)] ACTION question:("?" modifiers?)? {
            file.code.push((id.at(span), if question.is_some() { Code::Predicate } else { Code::Action }));
            None
        };
    rule suffix -> (&str, Option<&str>) = ("?" | "*" | "+") "?"?;
    rule group<atom -> T> -> Expr
        = #[span(span)] "(" (options? named_action* ":")? all:sequence<atom> ++ "|" ")" {
            Kind::Group(all).at(id.at(span))
        };
    rule negation<member -> T> -> Expr = #[span(span)] "~" but:members<member> {
        Kind::Difference(Kind::Any.at(id.at(span.clone())).into(), but.into()).at(id.at(span))
    };
    rule members<member -> T> -> Expr
        = member
        | #[span(span)] "(" all:member ++ "|" ")" {
            Kind::Group(all.into_iter().map(Alternative::of).collect()).at(id.at(span))
        };
    rule terminal -> Expr
        = name:@UPPER modifiers? { reference(name, id) }
        | dot:@"." modifiers?    { Kind::Any.at(id.at(dot.span)) }
        | #[span(span)] first:LITERAL last:(".." LITERAL)? modifiers? {?
            let kind = last.map_or_else(|| escapes::literal(first), |last| escapes::range(first, last));
            kind.map(|kind| kind.at(id.at(span)))
        };

    // The value is whether they say `assoc=right`.
    rule modifiers -> bool = "<" all:(word ("=" value)?) ** "," ">" {
        all.iter().any(|(name, value)| name.text == "assoc" && *value == Some("right"))
    };
    #[label("a name")]
    rule word -> Word = name:@(LOWER | UPPER) { Word::new(name.value, id.at(name.span)) };
}

/// Reads a file. The error is its first mistake.
pub(super) fn parse(text: &str, id: FileId) -> Result<File, ll1::Error> {
    let mut file = File::default();
    g4::text(text, id, &mut file)?;
    Ok(file)
}

/// The bytes of each comment in a file that has no mistakes.
pub(super) fn comments(text: &str) -> Vec<Range<usize>> {
    let tree = g4::text::tree(text, FileId::GIVEN, &mut File::default());
    let spans = tree.root().walk().filter_map(|visit| match visit {
        ll1::Visit::Enter(node) if node.kind() == ll1::NodeKind::Skipped("COMMENT") => {
            Some(node.span())
        }
        _ => None,
    });
    spans.collect()
}

fn reference(name: Spanned<&str>, id: FileId) -> Expr {
    let kind = if name.value == "EOF" { Kind::End } else { Kind::Reference(name.value.to_owned()) };
    kind.at(id.at(name.span))
}

fn repeat(item: Expr, suffix: Option<(&str, Option<&str>)>, whole: Place) -> Expr {
    let Some((mark, lazy)) = suffix else { return item };
    let (least, most) = (u32::from(mark == "+"), (mark == "?").then_some(1));
    let place = item.place.to(whole);
    Kind::Repeat(Repeat { item, least, most, is_lazy: lazy.is_some() }.into()).at(place)
}

fn action_end(_: &str, rest: &str) -> Option<usize> {
    code_end(rest.as_bytes(), b'{', b'}')
}

fn arguments_end(_: &str, rest: &str) -> Option<usize> {
    code_end(rest.as_bytes(), b'[', b']')
}

/// The length of code in any language, with its closing bracket. Brackets in its strings and
/// comments do not count.
fn code_end(code: &[u8], opener: u8, closer: u8) -> Option<usize> {
    /// A quote that is not closed so soon is an apostrophe, or begins a lifetime of Rust.
    const LONGEST_STRING: usize = 1_000;
    let (mut depth, mut at) = (1_usize, 0);
    while depth > 0 {
        at += match code.get(at..)? {
            [b'\\', ..] => 2,
            [b'/', b'*', rest @ ..] => 4 + rest.windows(2).position(|pair| pair == b"*/")?,
            [b'/', b'/', rest @ ..] => 2 + rest.iter().position(|&byte| byte == b'\n')?,
            [quote @ (b'"' | b'\''), rest @ ..] => {
                let mut is_escaped = false;
                let mut line = rest.iter().take(LONGEST_STRING).take_while(|&&byte| byte != b'\n');
                let end = line.position(|byte| {
                    let is_end = byte == quote && !is_escaped;
                    is_escaped = *byte == b'\\' && !is_escaped;
                    is_end
                });
                end.map_or(1, |end| end + 2)
            }
            [byte, ..] => {
                depth = depth + usize::from(*byte == opener) - usize::from(*byte == closer);
                1
            }
            [] => return None,
        };
    }
    Some(at)
}

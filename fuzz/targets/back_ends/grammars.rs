//! Grammars that between them use every way of making a choice and of reading a token.
//!
//! Each has the entry point `top`, whose value is a `String`, and logs its actions.

use crate::forms::{Forms, Log, forms};

macro_rules! grammars {
    ($($name:ident { $($grammar:tt)* })*) => {
        $(mod $name {
            pub mod descent {
                use crate::grammars::*;
                ll1::grammar! { #[backend(descent)] $($grammar)* }
            }
            pub mod table {
                use crate::grammars::*;
                ll1::grammar! { #[backend(table)] $($grammar)* }
            }
        })*

        /// Each grammar on descent, and on the table.
        pub const ALL: &[[Forms; 2]] = &[$([forms!($name::descent), forms!($name::table)]),*];
    };
}

/// Logs a value and passes it on.
fn note(log: &Log, value: String) -> String {
    log.borrow_mut().push(value.clone());
    value
}

fn long_bracket(opener: &str, rest: &str) -> Option<usize> {
    rest.find(&opener.replace('[', "]")).map(|at| at + opener.len())
}

fn comment(_opener: &str, rest: &str) -> Option<usize> {
    rest.find("#}").map(|at| at + 2)
}

grammars! {
    operators {
        #[max_depth(12)]
        pub mod parser(log: &Log);

        skip r"\s+";
        skip COMMENT = r"(?s)/\*.*?\*/";
        token NUM = r"[0-9]+(\.[0-9]+)?";
        token NAME = r"[\p{L}_][\p{L}_0-9]*";
        token TEXT = r#""([^"\\\n]|\\["\\n])*""#;

        pub rule top -> String
            = #[right(1)]    c:top "?" a:top ":" b:top        { note(log, format!("({c}?{a}:{b})")) }
            | #[prefix(2)]   "not" a:top                      { note(log, format!("(not {a})")) }
            | #[nonassoc(3)] a:top op:("==" | ".." | "<") b:top { note(log, format!("({a}{op}{b})")) }
            | #[left(4)]     a:top op:("-" | "/") b:@top      { note(log, format!("({a}{op}{}@{:?})", b.value, b.span)) }
            | #[prefix(5)]   #[span(s)] "-" a:top             { note(log, format!("(-{a}@{s:?})")) }
            | #[postfix(6)]  f:top "(" all:top **? "," ")"    { note(log, format!("{f}({})", all.join(","))) }
            | #[postfix(6)]  a:top "." name:NAME              { note(log, format!("{a}.{name}")) }
            | "(" top ")"
            | #[text(text)] "[" top "]"                       { note(log, text.to_owned()) }
            | n:NUM                                           {? n.parse::<u8>().map(|n| note(log, n.to_string())) }
            | word:(NAME | TEXT)                              { note(log, word.to_owned()) }
            | error                                           { String::from("lost") };
    }

    rewriting {
        #[rewrite]
        #[ignore_case]
        pub mod parser(log: &Log);

        skip "[ \n]+";
        skip "--.*";
        token NAME = "[a-zA-Z]+";

        pub rule top -> String = all:stmt* { all.concat() };
        rule stmt -> String
            = p:place "=" v:value ";"                 { note(log, format!("set {p} {v};")) }
            | c:call ";"                              { note(log, format!("run {c};")) }
            | "if" v:value "then" a:stmt #[greedy] b:("else" stmt)? { note(log, format!("if {v} {a} {};", b.unwrap_or_default())) }
            | "begin" all:@top "end"                  { note(log, format!("{}@{:?}", all.value, all.span)) }
            | "let" all:(NAME ",")* last:NAME ";"     { note(log, format!("let {all:?} {last};")) };
        rule value -> String = place | call;
        rule place -> String
            = name:NAME                               { note(log, name.to_owned()) }
            | #[span(s)] v:value "." name:NAME        { note(log, format!("{v}.{name}@{s:?}")) }
            | v:value "[" i:value "]"                 { note(log, format!("{v}[{i}]")) };
        rule call -> String = v:value all:list<value> { note(log, format!("{v}({})", all.join(","))) };
        rule list<item -> T> -> Vec<T> = "(" item ** "," ")";
    }

    decisions {
        pub mod parser(log: &Log);

        skip " +";
        token NAME = "[a-z]+";
        token NUM = "[0-9]+";
        contextual "to", ">>";

        pub rule top -> String = all:stmt **? ";" { all.concat() };
        rule stmt -> String
            = #[when(next.starts_with('t'))] t:ty name:NAME { note(log, format!("{t} {name};")) }
            | field
            | "{" top "}";
        rule ty -> String = name:NAME inner:("<" ty ">")? { note(log, format!("{name}<{}>", inner.unwrap_or_default())) };
        #[lookahead(3)]
        rule field -> String
            = a:NAME "to" "=" b:atom  { note(log, format!("{a}={b};")) }
            | a:atom "to" b:atom      { note(log, format!("{a}..{b};")) }
            | a:NAME ">>" b:atom      { note(log, format!("{a}>>{b};")) };
        rule atom -> String
            = name:NAME               { note(log, name.to_owned()) }
            | "#" n:NUM               {? n.parse::<u8>().map(|n| note(log, n.to_string())) };
    }

    context {
        pub mod parser(log: &Log);

        skip r"\s+";
        #[extend(comment)]
        skip COMMENT = r"\{#";
        token NAME = "[a-z]+";
        #[extend(long_bracket)]
        token LONG = r"\[=*\[";
        #[raw]
        token CHARS = r"[^'$\\]+";
        #[raw]
        token ESCAPE = r"\\['$\\]";
        #[contextual]
        token UNIT = "px|[a-z]?m";
        token NUM = "[0-9]+";

        pub rule top -> String = all:(@item)* { all.iter().map(|each| format!("{}@{:?}", each.value, each.span)).collect() };
        rule item -> String
            = word:(NAME | LONG)      { note(log, word.to_owned()) }
            | n:NUM unit:UNIT?        { note(log, format!("{n}{unit:?}")) }
            | "[" top "]"
            | "'" parts:part* "'"     { note(log, parts.join("|")) };
        rule part -> String = text:(CHARS | ESCAPE) { note(log, text.to_owned()) } | "${" top "}";
    }
}

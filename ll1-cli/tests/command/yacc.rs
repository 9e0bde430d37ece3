//! yacc and Bison.

use ll1_cli::notation::Notation::Yacc;

use crate::readers::{Parser, file, refuses};
use crate::support::{feed, run};

#[track_caller]
fn read(text: &str) -> Parser {
    Parser::new(Yacc, text)
}

/// The tree with only its tokens, and brackets around each phrase of several parts.
#[track_caller]
fn grouping(parser: &Parser, input: &str) -> String {
    parser.tree(input).unwrap().replace("(e \"n\")", "n").replace("(e ", "(").replace('"', "")
}

#[test]
fn a_product_lies_inside_a_sum() {
    let path = file(
        "lines.y",
        r#"%{
#include <stdlib.h>
%}
%token INT EOL
%left '+'
%left '*'
%%
lines : lines line | line ;
line  : e EOL { puts("}"); } ;
e     : e '+' e { $$ = $1 + $3; } | e '*' e { $$ = $1 * $3; } | INT ;
%%
int main() { return yyparse(); } ' %%"#,
    );
    assert_eq!(
        run(&["parse", &path, "INT + INT * INT EOL", "--format", "sexp"]).says(0, &["#[rewrite]"]),
        "(lines (line (e (e \"INT\") \"+\" (e (e \"INT\") \"*\" (e \"INT\"))) \"EOL\"))\n"
    );
    run(&["check", &path]).says(1, &["left_recursion", "lines.y:8:"]);
}

#[test]
fn precedence_is_kept_where_an_operand_begins_with_its_rule() {
    let parser =
        read("%left '+'\n%left '*'\n%%\ne : e '+' e | e '*' e | call | 'n' ; call : e '(' ')' ;");
    assert_eq!(grouping(&parser, "n*n+n*n()"), "((n * n) + (n * ((call n ( )))))");
    parser.says(&[]);
}

#[test]
fn precedence_and_associativity_are_kept() {
    let parser = read(
        "%token MINUS \"-\"\n%right '?' ':'\n%nonassoc '<'\n%left MINUS\n%precedence NEG\n%right '^'\n%%
        e : e '?' e ':' e | e '<' e | e \"-\" e | MINUS e %prec NEG | e '^' e | e '[' e ']' | '@' e | 'n' ;",
    );
    for (input, grouped) in [
        ("n-n-n", "((n - n) - n)"),
        ("n^n^n", "(n ^ (n ^ n))"),
        ("-n-n", "((- n) - n)"),
        ("-n^n", "(- (n ^ n))"),
        ("n?n:n?n:n<n", "(n ? n : (n ? n : (n < n)))"),
        // Where there is no precedence, yacc shifts.
        ("n^n[n]", "(n ^ (n [ n ]))"),
        ("@n?n:n", "(@ (n ? n : n))"),
    ] {
        assert_eq!(grouping(&parser, input), grouped);
    }
    parser.takes(&[], &["n<n<n"]).says(&[]);
}

#[test]
fn bisons_additions_are_read() {
    read(
        r#"%require "3.2"
        %define api.value.type {struct value}
        %name-prefix="x"
        %code requires { /* } */ }
        %union { int n; }
        %token <std::pair<int, int>> NUM 300 _("number") ARROW "->" END 0 "end of file"
        %type <n> item.list
        %start all
        %%
        item.list[list] : %empty | item.list <n>{ $$ = '{'; } an-item[i] // no semicolon
        an-item : NUM ARROW | '\x41' '\102' '\'' '\n' ; | LATE | error ';'
        %token LATE ;
        all : item.list END"#,
    )
    .takes(&["", "NUM -> number ->", "AB'\nLATE"], &["AB' LATE", "NUM ARROW", ";"])
    .says(&["6: a yacc file has no lexer", "11: no text matches `error`"]);
}

#[test]
fn an_action_ends_at_its_own_brace() {
    for action in [r#""\"}""#, r"'\''", "'}'", "f::<'a>(|| {})", "/* } */ // }\n", "\"}\n"] {
        read(&format!("%%\na : 'x' {{{action}}} 'y' ;")).takes(&["xy"], &["x"]);
    }
}

#[test]
fn a_prologue_ends_outside_quotes_and_comments() {
    for code in [r#"char *end = "%}";"#, "/* %} */", "// %}\n", "#error don't é"] {
        read(&format!("%{{ {code} %}}\n%%\na : 'x' ;")).takes(&["x"], &[""]);
    }
}

#[test]
fn an_alternative_can_expect_conflicts() {
    read("%%\na : 'x' %expect 1 'y' | 'z' %expect-rr 2\n%start a ;")
        .takes(&["xy", "z"], &["x"])
        .says(&[]);
}

#[test]
fn comments_stay_with_their_rules() {
    let text = "%%\n/* The whole. */\na : b ;\n// A part.\nb : 'x' ;";
    let call = feed(&["rewrite", "-", "--notation", "bison", "--to", "rust"], text).with(0);
    assert!(
        call.contains("// The whole.\n    pub rule a") && call.contains("// A part.\n    rule b"),
        "{call}"
    );
}

#[test]
fn what_is_left_out_is_named() {
    read(
        "%nonassoc THEN\n%nonassoc 'e'\n%%
        s : 'i' s %prec THEN | 'i' s 'e' s
          | 'a' %dprec 1
          | 'b' %merge <pick>
          | %?{ is_new } 'c'
          | 'd' { if (bad)
                YYERROR; } ;",
    )
    .takes(&["i i a e b", "c"], &["e"])
    .says(&[
        "2: this token's precedence is left out",
        "4: this `%prec` is left out",
        "5: `%dprec` is left out",
        "6: `%merge` is left out",
        "7: this predicate is left out",
        "9: this action is left out, and with it what `YYERROR`",
    ]);
    read("%left '+'\n%left '*'\n%%\ne : e '+' e %prec '*'\n | e '-' e | 'n' ;")
        .says(&["4: yacc may bind", "5: this operator has no precedence"]);
}

#[test]
fn mistakes_are_named() {
    for (text, complaint) in [
        ("a : b ;", "1: a yacc file has `%%`"),
        ("%token A\n%%\n", "1: there is no rule"),
        ("%%\na : b ;", "2: `b` is not defined"),
        ("%token a\n%%\na : 'x' ;", "3: `a` is declared as a token"),
        ("%%\na : 'x' { ;", "2: "),
        ("%%\na : 'x' %prec ;", "2: `%prec` needs a token"),
        ("%%\na : '\\q' ;", "2: `\\q` is no escape"),
        ("%start b\n%%\na : 'x' ;", "1: `b` is to be the start"),
    ] {
        refuses(Yacc, text, complaint);
    }
}

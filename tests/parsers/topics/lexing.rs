//! How text is cut into tokens.

use ll1::ErrorKind;

use super::grammar;

/// Declares a grammar whose entry point `tokens` lists what it read, as `KIND(text)`.
macro_rules! lexer {
    ($(#[$attribute:ident])* $name:ident { $($item:tt)* } $($kind:tt)+) => {
        grammar! {
            $(#[$attribute])*
            mod $name;
            skip r"[ \r\n]+";
            $($item)*
            pub rule tokens -> Vec<String> = one*;
            rule one -> String = $(| text:$kind { describe(stringify!($kind), text) })+;
        }
    };
}

/// A literal shows as its text alone.
fn describe(kind: &str, text: &str) -> String {
    if kind.starts_with('"') { text.to_owned() } else { format!("{kind}({text})") }
}

#[track_caller]
fn check(tokens: fn(&str) -> Result<Vec<String>, ll1::Error>, input: &str, expected: &str) {
    assert_eq!(tokens(input).unwrap().join(" | "), expected);
}

lexer!(words { token NAME = "[a-z_]+"; } "if" "else" "else if" NAME);

#[test]
fn a_literal_wins_a_tie_but_not_against_a_longer_match() {
    check(words::tokens, "if iffy if_ i", "if | NAME(iffy) | NAME(if_) | NAME(i)");
}

#[test]
fn a_keyword_is_no_name_even_where_only_a_name_fits() {
    grammar! {
        mod binding;
        skip " +";
        token NAME = "[a-z]+";
        pub rule name -> &str = "let" NAME;
    }
    assert_eq!(binding::name("let lets"), Ok("lets"));
    assert_eq!(binding::name("let let").unwrap_err().span(), 4..7);
    assert_eq!(binding::name("letx").unwrap_err().span(), 0..4);
}

#[test]
fn the_earlier_pattern_wins_a_tie() {
    lexer!(tie { token HEX = "[a-f]+"; token NAME = "[a-z]+"; } NAME HEX);
    check(tie::tokens, "face facet", "HEX(face) | NAME(facet)");
}

#[test]
fn a_failed_longer_attempt_backs_up() {
    lexer!(numbers {
        token INT = "[0-9]+";
        token FLOAT = r"[0-9]+\.[0-9]+(e[0-9]+)?";
        token NAME = "[a-z]+";
    } INT FLOAT NAME "." "..");
    check(numbers::tokens, "1..2", "INT(1) | .. | INT(2)");
    check(numbers::tokens, "1.x", "INT(1) | . | NAME(x)");
    check(numbers::tokens, "2.3e", "FLOAT(2.3) | NAME(e)");
    check(numbers::tokens, "2.3e4", "FLOAT(2.3e4)");
    check(words::tokens, "else x", "else | NAME(x)");
    check(words::tokens, "else i", "else | NAME(i)");
    check(words::tokens, "else if x", "else if | NAME(x)");
}

#[test]
fn a_loop_gives_back_what_the_rest_of_its_pattern_needs() {
    lexer!(loops { token CODE = "[A-Z][A-Z]*[A-Z]"; token AB = "a|a*b"; } CODE AB);
    check(loops::tokens, "USD", "CODE(USD)");
    check(loops::tokens, "aa", "AB(a) | AB(a)");
    check(loops::tokens, "aab", "AB(aab)");
}

#[test]
fn a_lazy_comment_ends_at_its_first_closer() {
    lexer!(lazy { token C = r"(?s)/\*.*?\*/"; } C "x");
    check(lazy::tokens, "/**/", "C(/**/)");
    check(lazy::tokens, "/***/", "C(/***/)");
    check(lazy::tokens, "/*/\n*/", "C(/*/\n*/)");
    check(lazy::tokens, "/* a */ x /* b */", "C(/* a */) | x | C(/* b */)");
}

#[test]
fn skips_compete_with_tokens() {
    lexer!(slashes { token DOC = "///[^\n]*!"; skip COMMENT = "//[^\n]*"; } "/" DOC);
    check(slashes::tokens, "/ // a\n/", "/ | /");
    check(slashes::tokens, "/// a!?\n/ //", "/");
    check(slashes::tokens, "/// a!\n", "DOC(/// a!)");
}

#[test]
fn a_fragment_is_a_unit() {
    lexer!(pieces {
        token PAIRS = "(?&PAIR)+";
        fragment PAIR = "(?&BIT)(?&BIT)";
        fragment BIT = "0|1";
    } PAIRS "1");
    check(pieces::tokens, "01101", "PAIRS(0110) | 1");
}

#[test]
fn a_literal_is_not_a_pattern() {
    lexer!(signs {} "." "a*" "\\" "\"" "→");
    check(signs::tokens, r#".a*\"→"#, r#". | a* | \ | " | →"#);
    assert!(signs::tokens("aa").is_err());
}

#[test]
fn literals_can_ignore_case() {
    lexer!(#[ignore_case] sql { token NAME = "[a-z]+"; } "select" "été" "ask" NAME);
    check(sql::tokens, "SeLeCt selected select", "SeLeCt | NAME(selected) | select");
    check(sql::tokens, "ÉtÉ", "ÉtÉ");
    assert!(sql::tokens("X").is_err(), "patterns keep their case");
    assert!(sql::tokens("AS\u{212A}").is_err(), "the Kelvin sign is not an ASCII k");
}

#[test]
fn unicode_classes() {
    lexer!(identifiers { token ID = r"\p{XID_Start}\p{XID_Continue}*"; } ID "·" "€");
    check(identifiers::tokens, "größe_1€変数 𐐀x", "ID(größe_1) | € | ID(変数) | ID(𐐀x)");
    lexer!(letters { token L = r"\p{L}{1,10}"; } L);
    check(letters::tokens, "αβγδεabcdeжз", "L(αβγδεabcde) | L(жз)");
}

#[test]
fn an_unknown_character_is_spanned_whole() {
    lexer!(accents { token NAME = "[a-zé]+"; } NAME);
    for (input, span) in [("éé Ω", 5..7), ("éé 😀x", 5..9), ("éé è", 5..7)] {
        let error = accents::tokens(input).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::UnknownCharacter, span));
        assert_eq!((error.line(), error.column()), (1, 4));
    }
}

lexer!(strings { token STRING = r#""([^"\\]|\\["n])*""#; } STRING "x");

#[test]
fn an_unclosed_string_is_reported_at_its_opening_quote() {
    let error = strings::tokens("x \"one\" \"two\nx").unwrap_err();
    assert_eq!((error.kind(), error.span().start), (ErrorKind::UnclosedToken, 8));
    assert!(error.message().contains("closed"), "{error}");
}

#[test]
fn a_token_that_goes_wrong_midway_is_malformed() {
    let error = strings::tokens(r#"x "a\qb""#).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::MalformedToken);
    assert!(error.message().contains("STRING"), "{error}");
}

#[test]
fn a_run_ends_at_the_right_byte_whatever_its_length() {
    // Runs are scanned in blocks, so try every alignment of the end.
    for length in 0..70 {
        for filler in ["a", "é", "😀"] {
            let string = format!("\"{}\\n\"", filler.repeat(length));
            let input = format!("{string}{}x", " ".repeat(length));
            check(strings::tokens, &input, &format!("STRING({string}) | x"));
        }
        let name = "z".repeat(length + 1);
        check(words::tokens, &name, &format!("NAME({name})"));
    }
}

#[test]
fn a_byte_order_mark_and_crlf_change_nothing() {
    for (mark, newline) in [("", "\n"), ("\u{feff}", "\n"), ("", "\r\n"), ("\u{feff}", "\r\n")] {
        check(words::tokens, &format!("{mark}if{newline}x{newline}"), "if | NAME(x)");
        let first = words::tokens(&format!("{mark}if ?")).unwrap_err();
        assert_eq!((first.line(), first.column()), (1, 4));
        let third = words::tokens(&format!("{mark}if{newline}{newline} x?")).unwrap_err();
        assert_eq!((third.line(), third.column()), (3, 3));
    }
}

#[test]
fn only_a_leading_byte_order_mark_is_skipped() {
    assert_eq!(words::tokens("if \u{feff}").unwrap_err().span(), 3..6);
}

#[test]
fn a_pattern_whose_cycle_has_two_ways_in_is_followed() {
    lexer!(quotes { token S = "'[^']*'"; token BLOCK = r"(?s)'''(\\'''|.)*?'''"; } S BLOCK);
    check(quotes::tokens, "'a' ''''é''b''' ''", "S('a') | BLOCK(''''é''b''') | S('')");
    check(quotes::tokens, r"'''a\'''b'''", r"BLOCK('''a\'''b''')");
    check(quotes::tokens, r"'''a\''' 'b'", r"BLOCK('''a\''') | S('b')");
    check(quotes::tokens, "'''a'", "S('') | S('a')");
}

ll1::grammar! {
    // Names and texts that Rust could take amiss.
    #[ignore_case]
    #[lookahead(*)]
    #[allow(ambiguous)]
    pub mod awkward;

    // Where it starts.
    pub rule type = (r_self_2 | r_error | "begin" words "end" | INDENT)* EOF;
    rule r_self_2
        // tightest
        = #[right(3)] r_self_2 "^" r_self_2
        | #[prefix(2)] MINUS r_self_2
        // Two operators
        // of one level
        | #[left(1)] r_self_2 ("+" | MINUS) r_self_2
        | NUMBER
        | (GRAMMAR_1 | GRAMMAR_2);
    rule r_error = "<" error_fewest ">" | "!" error_other_token+ "!";
    rule error_fewest = () | any_token error_fewest;
    rule words
        = rule token skip mod use r_pub r_mut fn r_crate true match contextual include
            r_self kind number;
    rule rule = "a";
    rule token = "b";
    rule skip = "c";
    rule mod = "d";
    rule use = "e";
    rule r_pub = "f";
    rule r_mut = "g";
    rule fn = "h";
    rule r_crate = "i";
    rule true = "j";
    rule match = "k";
    rule contextual = "l";
    rule include = "m";
    rule r_self = "n";
    rule kind = "\"#";
    rule number = "\\";

    // This pattern only holds the token's place: no lexer rule gives `INDENT`.
    token INDENT = r"\x{FFFF}INDENT\x{FFFF}";
    token MINUS = "-";
    token NUMBER = "(?&DIGIT_TEXT)+";
    fragment DIGIT_TEXT = "[0-9]";
    token GRAMMAR_1 = r"'[^'\n]*'";
    token GRAMMAR_2 = "(?s)'''.*?'''";

    // may span lines
    skip NOTE = r"(?s)\(\*.*?\*\)";
    skip BLANK = r"[ \t\r\n]+";

    rule any_token
        = "begin"
        | "end"
        | "+"
        | "<"
        | ">"
        | "!"
        | "a"
        | "b"
        | "c"
        | "d"
        | "e"
        | "f"
        | "g"
        | "h"
        | "i"
        | "j"
        | "k"
        | "l"
        | "m"
        | "n"
        | "\"#"
        | "\\"
        | INDENT
        | MINUS
        | "^"
        | NUMBER
        | GRAMMAR_1
        | GRAMMAR_2;
    rule error_other_token
        = "begin"
        | "end"
        | "+"
        | "<"
        | ">"
        | "a"
        | "b"
        | "c"
        | "d"
        | "e"
        | "f"
        | "g"
        | "h"
        | "i"
        | "j"
        | "k"
        | "l"
        | "m"
        | "n"
        | "\"#"
        | "\\"
        | INDENT
        | MINUS
        | "^"
        | GRAMMAR_1
        | GRAMMAR_2;
}

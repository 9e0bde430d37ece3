ll1::grammar! {
    mod habits;
    token NUM = "[0-9]+";
    token DIGIT -> u8 = "[0-9]x";
    pub rule bnf ::= NUM;
    pub rule peg() -> u8 = "a" { 1 } / "b" { 2 };
    pub rule pest = "a" ~ "b";
    pub rule yacc = NUM '+' NUM;
    pub rule lalrpop: u8 = "a" => 1;
    pub rule bound = <n:NUM>;
    pub rule ebnf = "a" ["b"];
    pub rule negated = !"a" NUM;
    bare = "a";
    pub rule textbook -> "a" textbook | ();
}

fn main() {}

ll1::grammar! {
    mod g;
    token WORD = "[a-z]+";
    pub rule file = (WORD* ("\n" | EOF))*;
    pub rule recursive = "a" | EOF recursive;
}

fn main() {}

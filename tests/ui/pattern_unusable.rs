// Each pattern gets an error of its own.
ll1::grammar! {
    mod g;
    token NOTHING = r"[^\s\S]";
    token EMPTY = "a*";
    token ANCHOR = "^b";
    token BOUNDARY = r"\bc";
    token BROKEN = "(d";
    token MISSING = "(?&DIGIT)+";
    pub rule s = NOTHING EMPTY ANCHOR BOUNDARY BROKEN MISSING;
}

fn main() {}

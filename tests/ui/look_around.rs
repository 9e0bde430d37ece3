// Each gets an error that says what is possible.
ll1::grammar! {
    mod g;
    fragment WORD_END = r"[a-z]\b";
    token BEHIND = "(?<=a)b";
    token LONG = "c(?!de)";
    token INSIDE = "f(?=g)g";
    token REPEATED = "(h$)+";
    token IN_FRAGMENT = "(?&WORD_END)!";
    token IN_CLASS = "[0-9(?&WORD_END)]";
    pub rule s = BEHIND LONG INSIDE REPEATED IN_FRAGMENT IN_CLASS;
}

fn main() {}

ll1::grammar! {
    mod lists;
    skip " +";
    token NUM = "[0-9]+";
    pub rule plain = "[" NUM ("," NUM)* ","? "]";
    pub rule separated = "{" NUM ** "," ","? "}";
    pub rule last = "<" (NUM ";")* NUM ">";
    pub rule grouped = "(" ("a" "b" | "a" "c") ")";
    pub rule twice = "!" ("a"?)? "!";
}

fn main() {}

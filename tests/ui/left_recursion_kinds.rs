ll1::grammar! {
    mod kinds;
    skip " +";
    token NUM = "[0-9]+";
    pub rule expr
        = expr "+" expr
        | expr "*" expr
        | "-" expr
        | NUM;

    pub rule value = index | NUM;
    rule index = value "[" NUM "]";

    pub rule hidden = "!"? hidden "?" | "x";
}

fn main() {}

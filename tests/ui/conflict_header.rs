ll1::grammar! {
    mod many;
    skip " +";

    pub rule list = list "," value | value;
    rule value = "[" "]" | "[" list "]" | path;
    rule path = path "." "x" | "x";
}

fn main() {}

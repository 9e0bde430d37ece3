// A loop that could spin without reading anything.
ll1::grammar! {
    mod g;
    pub rule s = ("x"?)*;
}

fn main() {}

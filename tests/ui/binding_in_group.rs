// Groups take no bindings.
ll1::grammar! {
    mod g;
    pub rule s = ("+" sign:"-")*;
}

fn main() {}

// No function can have this name, even with `r#`.
ll1::grammar! {
    mod g;
    pub rule self = "x";
}

fn main() {}

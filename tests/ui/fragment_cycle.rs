// Expanding it would never end.
ll1::grammar! {
    mod g;
    fragment A = "a(?&B)?";
    fragment B = "b(?&A)";
    token T = "(?&A)";
    pub rule s = T;
}

fn main() {}

// The error lists the back ends.
ll1::grammar! {
    #[backend(lalr)]
    mod g;
    pub rule s = "x";
}

fn main() {}

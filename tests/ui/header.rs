ll1::grammar! {
    pub rule a = "a";
}

ll1::grammar! {
    mod one;
    mod two;
    pub rule a = "a";
}

fn main() {}

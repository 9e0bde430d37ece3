// A cycle that derives nothing.
ll1::grammar! {
    mod g;
    pub rule a = a;
}

fn main() {}

// The error suggests `()`.
ll1::grammar! {
    mod g;
    pub rule tail = "+" tail | ;
}

fn main() {}

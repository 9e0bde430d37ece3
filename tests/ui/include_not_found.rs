mod common {
    ll1::rules! { mod private; token WORD = "[a-z]+"; }
}

ll1::grammar! { mod missing; include common::absent; pub rule a = WORD; }
ll1::grammar! { mod hidden; include common::private; pub rule a = WORD; }

fn main() {}

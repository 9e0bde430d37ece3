// Direct, indirect, behind a binding and behind a nullable prefix.
ll1::grammar! {
    mod g;
    pub rule sum -> u8 = left:sum "+" "1" { left + 1 } | "1" { 1 };
    pub rule ping = pong "a" | "b";
    rule pong = ping "c";
    pub rule hidden = "-"? hidden "!" | "x";
}

fn main() {}

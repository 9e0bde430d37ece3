// All are reported at once.
ll1::grammar! {
    mod g;
    token NUMBER = "[0-9]+";
    pub rule s = NUMBR twice NUMBER;
    rule twice = "a";
    rule twice = "b";
}

fn main() {}
